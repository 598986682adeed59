/** Small cubes that are common among some states and absent from others. */
import { type Circuit, type Literal, latchOf, negate } from '../../circuit/circuit.ts';
import { combinationalCone } from '../../circuit/cone.ts';
import { ascending, type Cube } from '../../machine/clauses/cube.ts';
import type { Environment } from '../../machine/environment.ts';
import type { Random } from '../../support/random.ts';
import { without } from '../cubes.ts';
import { removeFrom, type Selection, type StateTable, selected } from '../state-table.ts';

export interface CommonCube {
  readonly cube: Cube;
  /** Of the states that it was looked for in. */
  readonly share: number;
}

const LONGEST_CUBE = 10;
/** A literal is chosen from the counts in so many rows. Whether a cube is absent is asked of all. */
const ROWS_TALLIED = 48;
/** The search ends after so many walks in a row that find nothing new. */
const IDLE_WALKS = 48;

export class CubeMiner {
  private readonly circuit: Circuit;
  /** By latch, the literals of the latches and inputs that its next value depends on. */
  private readonly sources: Literal[][] = [];
  /** The other way round. */
  private readonly readers = new Map<Literal, Literal[]>();

  constructor(
    private readonly environment: Environment,
    private readonly random: Random,
  ) {
    const { circuit, budget } = environment;
    this.circuit = circuit;
    for (const { literal, next } of circuit.latches) {
      budget.check();
      const { latches, inputs } = combinationalCone(circuit, [next]);
      const read = [...latches.map((one) => circuit.latches[one]), ...inputs.map((one) => circuit.inputs[one])];
      this.sources.push(read.map((signal) => signal.literal));
      for (const signal of read)
        if (!this.readers.get(signal.literal)?.push(literal)) this.readers.set(signal.literal, [literal]);
    }
  }

  /** Cubes of one literal or two that `among` has and `lacking` has not, unless a part of one is such a cube too. */
  shortCubes(among: StateTable, lacking: StateTable, most: number): CommonCube[] {
    const literals = this.circuit.latches.flatMap(({ literal }) => [literal, negate(literal)]);
    const [all, allLacking] = [among.matching([]), lacking.matching([])];
    const unseen = new Set(lacking.absent(literals, allLacking));
    const cubes: Cube[] = [...unseen].map((literal) => [literal]);
    const varying = literals.filter((literal) => !unseen.has(literal) && !unseen.has(negate(literal)));
    for (const [at, literal] of varying.entries()) {
      this.environment.budget.check();
      const later = varying.slice((at | 1) + 1);
      const excluded = new Set(among.absent(later, among.matching([literal], all)));
      const open = later.filter((other) => !excluded.has(other));
      for (const other of lacking.absent(open, lacking.matching([literal], allLacking))) cubes.push([literal, other]);
    }
    return withShares(among, cubes).slice(0, most);
  }

  /**
   * Longer ones, by walks that add the literal which best tells the two tables apart (the gain of Quinlan, "Learning
   * Logical Definitions from Relations"). Each walk looks among the states that earlier ones have not covered.
   */
  longCubes(among: StateTable, lacking: StateTable, work: number): CommonCube[] {
    const found = new Map<string, Cube>();
    const end = among.work + lacking.work + work;
    const total = among.count([]);
    let open = among.matching([]);
    for (let idle = 0; idle < IDLE_WALKS && among.work + lacking.work < end; idle++) {
      this.environment.budget.check();
      const cube = this.walk(among, lacking, open);
      if (!cube || found.has(cube.join())) continue;
      idle = -1;
      found.set(cube.join(), cube);
      removeFrom(open, among.matching(cube));
      if (selected(open) < total / 8) open = among.matching([]);
    }
    return withShares(among, [...found.values()]);
  }

  /** The first literals are of related latches, taken at random: no single literal hints at an exclusive or. */
  private walk(among: StateTable, lacking: StateTable, open: Selection): Cube | undefined {
    const { random } = this;
    const cube: Literal[] = [];
    let [inside, outside] = [open, lacking.matching([])];
    for (let guesses = random.below(4); cube.length < LONGEST_CUBE; guesses--) {
      const literal = guesses > 0 ? this.relatedTo(cube) ^ random.bit() : this.best(among, inside, lacking, outside);
      if (literal === undefined) return undefined;
      cube.push(literal);
      [inside, outside] = [among.matching([literal], inside), lacking.matching([literal], outside)];
      if (!inside.some(Boolean)) return undefined;
      if (!outside.some(Boolean)) return shortened(lacking, ascending([...new Set(cube)]), random);
    }
    return undefined;
  }

  private best(among: StateTable, inside: Selection, lacking: StateTable, outside: Selection): Literal | undefined {
    const [wanted, unwanted] = [among.tally(inside, ROWS_TALLIED), lacking.tally(outside, ROWS_TALLIED)];
    let best: Literal | undefined;
    let bestGain = 0;
    for (const [latch, { literal }] of this.circuit.latches.entries()) {
      for (let sign = 0; sign < 2; sign++) {
        const kept = (sign ? wanted.total - wanted.ones[latch] : wanted.ones[latch]) / wanted.total;
        const left = sign ? unwanted.total - unwanted.ones[latch] : unwanted.ones[latch];
        // A literal that leaves none may end the walk, which is worth far more than leaving few.
        const gain = kept * Math.log(kept / (left > 0 ? left / unwanted.total : 1e-6));
        if (gain > bestGain) [best, bestGain] = [literal ^ sign, gain];
      }
    }
    return best;
  }

  /** A latch that one of the cube's reads, is read by, or shares a source with; any latch if there is none. */
  private relatedTo(cube: Cube): Literal {
    const { circuit, random } = this;
    const anyLatch = random.pick(circuit.latches).literal;
    if (cube.length === 0) return anyLatch;
    const own = random.pick(cube) & ~1;
    const source = random.pick([own, ...this.sources[latchOf(circuit, own)]]);
    if (source !== own && latchOf(circuit, source) >= 0 && random.chance(1 / 3)) return source;
    return random.pick(this.readers.get(source) ?? [anyLatch]);
  }
}

/** Drops every literal that it can while the table lacks the cube. */
function shortened(lacking: StateTable, cube: Cube, random: Random): Cube {
  const drop = (kept: Cube, literal: Literal): Cube =>
    lacking.has(without(kept, literal)) ? kept : without(kept, literal);
  return random.shuffled(cube).reduce(drop, cube);
}

/** Those that have any share, the commonest first. */
export function withShares(among: StateTable, cubes: readonly Cube[]): CommonCube[] {
  const all = among.matching([]);
  const total = selected(all);
  return cubes
    .map((cube) => ({ cube, share: among.count(cube, all) / total }))
    .filter(({ share }) => share > 0)
    .sort((one, other) => other.share - one.share || one.cube.length - other.cube.length);
}
