/**
 * Makes a lemma exclude as much as it can, by dropping literals while it stays inductive relative to
 * the frame before (Bradley and Manna, "Checking Safety by Inductive Generalization of Counterexamples
 * to Induction"). A counterexample to generalisation (CTG), the state that makes a drop fail, may itself
 * be unreachable; blocking it first lets the drop succeed (Hassan, Bradley and Somenzi, "Better Generalization in IC3").
 * So may its predecessors be (Su, Yang and Ci, "Extended CTG Generalization and Dynamic Adjustment of Generalization
 * Strategies in IC3").
 */
import { firstGateNode, type Literal, negate, nodeCount, nodeOf } from '../../circuit/circuit.ts';
import { ascending, type Cube, contradictsReset } from '../../machine/clauses/cube.ts';
import type { Frames } from './frames.ts';
import { InternalSignals } from './internal-signals.ts';
import { Lifter } from './lifting.ts';

const ACTIVITY_GROWTH = 1.01;

export class Generaliser {
  readonly lifter: Lifter;
  private readonly activity: Float64Array;
  private readonly signals?: InternalSignals;
  private readonly ctgDepth: number;
  private increment = 1;

  constructor(
    private readonly frames: Frames,
    { signals = false, ctgDepth = 1 }: { readonly signals?: boolean; readonly ctgDepth?: number } = {},
  ) {
    this.signals = signals ? new InternalSignals(frames.circuit) : undefined;
    this.ctgDepth = ctgDepth;
    this.activity = new Float64Array(nodeCount(frames.circuit));
    this.lifter = new Lifter(frames, this.activity);
  }

  /** If a cube with no initial state cannot be entered at a level, a part of it of which the same is true. */
  blocked(cube: Cube, level: number): Cube | undefined {
    const mostActiveFirst = this.byActivity(cube).reverse();
    const core = this.frames.blockingCore(level, mostActiveFirst);
    if (!core) return undefined;
    const nonInitial = this.isFalseAtReset;
    return ascending(core.some(nonInitial) ? core : [...core, mostActiveFirst.find(nonInitial) as Literal]);
  }

  /**
   * Generalises a blocked cube, and excludes it from as many frames up to `top` as it can; returns the last.
   * For each literal it may block up to `ctgs` counterexamples to generalisation.
   */
  learn(blocked: Cube, level: number, top: number, ctgs: number): number {
    let cube = this.generalise(blocked, level, top, ctgs);
    if (this.signals) cube = this.overSignals(cube, level, this.signals);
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

  /** Adds the signals that a minimal cube implies, and then tries again to drop its latches. */
  private overSignals(minimal: Cube, level: number, signals: InternalSignals): Cube {
    const implied = signals.impliedBy(minimal);
    if (implied.length === 0) return minimal;
    let [cube, isWider] = [ascending([...minimal, ...implied]), false];
    for (const literal of cube) {
      if (!isWider && !minimal.includes(literal)) break;
      const without = cube.filter((other) => other !== literal);
      const core = without.length < cube.length && without.some(this.isFalseAtReset) && this.blocked(without, level);
      if (core) [cube, isWider] = [core, true];
    }
    return isWider && cube.length <= minimal.length ? cube : minimal;
  }

  /** Each state that enters the cube from outside is either blocked or joined with the cube. */
  private inductivePart(start: Cube, needed: Set<Literal>, level: number, top: number, ctgs: number): Cube | undefined {
    let ctgsLeft = ctgs;
    for (let cube = start; cube.some(this.isFalseAtReset); ) {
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
    const chain = [this.lifter.predecessor(level, entered)];
    for (let left = this.ctgDepth - 1; chain.length > 0; ) {
      const [cube, at] = [chain[chain.length - 1], level + 1 - chain.length];
      if (!cube.some(this.isFalseAtReset)) return false;
      const core = this.blocked(cube, at);
      if (core) {
        this.learn(core, at, top, 0);
        chain.pop();
      } else if (at > 1 && left-- > 0) chain.push(this.lifter.predecessor(at - 1, cube));
      else return false;
    }
    return true;
  }

  private readonly isFalseAtReset = (literal: Literal): boolean =>
    this.signals?.initially.has(negate(literal)) ?? contradictsReset(this.frames.circuit, literal);

  /** Signals count as more active than any latch, so that cores prefer them. */
  private byActivity(cube: Cube): Literal[] {
    const { activity } = this;
    const firstGate = firstGateNode(this.frames.circuit);
    const signal = (literal: Literal): number => Math.max(firstGate - 1, nodeOf(literal));
    return cube.toSorted(
      (one, other) => signal(one) - signal(other) || activity[nodeOf(one)] - activity[nodeOf(other)],
    );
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
