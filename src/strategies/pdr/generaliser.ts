/**
 * Makes a lemma exclude as much as it can, by dropping literals while it stays inductive relative to
 * the frame before (Bradley and Manna, "Checking Safety by Inductive Generalization of Counterexamples
 * to Induction"). A counterexample to generalisation (CTG), the state that makes a drop fail, may itself
 * be unreachable; blocking it first lets the drop succeed (Hassan, Bradley and Somenzi, "Better Generalization in IC3").
 */
import { type Literal, nodeCount, nodeOf } from '../../circuit/circuit.ts';
import { ascending, type Cube, contradictsReset, hasInitialState } from '../../machine/clauses/cube.ts';
import type { Frames } from './frames.ts';
import { Lifter } from './lifting.ts';

const ACTIVITY_GROWTH = 1.01;

export class Generaliser {
  readonly lifter: Lifter;
  private readonly activity: Float64Array;
  private increment = 1;

  constructor(private readonly frames: Frames) {
    this.activity = new Float64Array(nodeCount(frames.circuit));
    this.lifter = new Lifter(frames, this.activity);
  }

  /** If a cube with no initial state cannot be entered at a level, a part of it of which the same is true. */
  blocked(cube: Cube, level: number): Cube | undefined {
    const { circuit } = this.frames;
    const mostActiveFirst = this.byActivity(cube).reverse();
    const core = this.frames.blockingCore(level, mostActiveFirst);
    if (!core) return undefined;
    const nonInitial = (literal: Literal): boolean => contradictsReset(circuit, literal);
    return ascending(core.some(nonInitial) ? core : [...core, mostActiveFirst.find(nonInitial) as Literal]);
  }

  /**
   * Generalises a blocked cube, and excludes it from as many frames up to `top` as it can; returns the last.
   * For each literal it may block up to `ctgs` counterexamples to generalisation.
   */
  learn(blocked: Cube, level: number, top: number, ctgs: number): number {
    let cube = this.generalise(blocked, level, top, ctgs);
    let last = level;
    for (; last < top; last++) {
      const further = this.blocked(cube, last + 1);
      if (!further) break;
      cube = further;
    }
    this.frames.add(cube, last);
    this.bump(cube);
    return last;
  }

  private generalise(blocked: Cube, level: number, top: number, ctgs: number): Cube {
    const { frames } = this;
    // A lemma like one of the frame before is likely to move up in its turn, so those literals stay.
    const needed = new Set(frames.lemmaCovering(blocked, frames.level(level - 1).lemmas)?.cube);
    let cube = blocked;
    for (const literal of this.byActivity(blocked)) {
      if (needed.has(literal) || !cube.includes(literal)) continue;
      const without = cube.filter((other) => other !== literal);
      const wider = this.inductivePart(without, needed, level, top, ctgs);
      if (wider) cube = wider;
      else needed.add(literal);
    }
    return cube;
  }

  /** Each state that enters the cube from outside is either blocked or joined with the cube. */
  private inductivePart(start: Cube, needed: Set<Literal>, level: number, top: number, ctgs: number): Cube | undefined {
    let ctgsLeft = ctgs;
    for (let cube = start; !hasInitialState(this.frames.circuit, cube); ) {
      const core = this.blocked(cube, level);
      if (core) return core;
      const found = this.frames.unrollingAt(level - 1);
      const joined = cube.filter((literal) => found.valueOf(literal, 0));
      if (level > 1 && ctgsLeft-- > 0 && this.blockCtg(cube, level - 1, top)) continue;
      if (cube.some((literal) => needed.has(literal) && !joined.includes(literal))) break;
      cube = joined;
    }
    return undefined;
  }

  private blockCtg(entered: Cube, level: number, top: number): boolean {
    const ctg = this.lifter.predecessor(level, entered);
    const core = !hasInitialState(this.frames.circuit, ctg) && this.blocked(ctg, level);
    if (core) this.learn(core, level, top, 0);
    return Boolean(core);
  }

  private byActivity(cube: Cube): Literal[] {
    const { activity } = this;
    return cube.toSorted((one, other) => activity[nodeOf(one)] - activity[nodeOf(other)]);
  }

  private bump(cube: Cube): void {
    const { activity } = this;
    for (const literal of cube) activity[nodeOf(literal)] += this.increment;
    this.increment *= ACTIVITY_GROWTH;
    if (this.increment < 1e100) return;
    for (let node = 0; node < activity.length; node++) activity[node] /= this.increment;
    this.increment = 1;
  }
}
