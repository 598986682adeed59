/**
 * PDR's frames. Frame 0 is the initial states; frame i contains every state within i transitions of
 * them, and every successor of frame i - 1. A lemma is kept once, at the last level where it is known
 * to hold, so frame i is all the lemmas of levels i and up. Each frame has a solver of its own.
 */
import type { Circuit, Literal } from '../../circuit/circuit.ts';
import type { Invariant } from '../../evidence/finding.ts';
import { type Cube, clauseAgainst, covers, signatureOf } from '../../machine/clauses/cube.ts';
import { requireSet } from '../../machine/clauses/set-clauses.ts';
import { Unrolling } from '../../machine/clauses/unrolling.ts';
import { definitionsOf } from '../../machine/clauses/variable-elimination.ts';
import type { Clause } from '../../machine/state-set.ts';
import { not, type SatLiteral } from '../../sat/literal.ts';
import { Solver } from '../../sat/solver.ts';
import type { Budget } from '../../support/budget.ts';
import { sum } from '../../support/numbers.ts';

export interface Lemma {
  /** The states that it excludes. */
  readonly cube: Cube;
  readonly signature: number;
  /** Its level's `version` when it last failed to move up. */
  stuckAt?: number;
}

interface Level {
  lemmas: Lemma[];
  /** Counts the times that the frame became smaller. */
  version: number;
  /** Lemmas in the solver that stronger ones have replaced. */
  stale: number;
  unrolling?: Unrolling;
}

const MOST_STALE_LEMMAS = 1000;

export class Frames {
  /** Lemmas that hold in every reachable state, and are inductive together. */
  readonly inductive: Lemma[] = [];
  /** Work done, as the solver counts it. */
  ticks = 0;
  queries = 0;
  private readonly levels: Level[] = [];
  private readonly assumed: Clause[] = [];

  constructor(
    readonly circuit: Circuit,
    readonly budget: Budget,
    /** True of every reachable state, and part of every frame. */
    private readonly known?: Invariant,
    private readonly eliminates = false,
  ) {}

  level(level: number): Level {
    while (this.levels.length <= level) this.levels.push({ lemmas: [], version: 0, stale: 0 });
    return this.levels[level];
  }

  lemmasOf(level: number): Lemma[] {
    return [...this.levels.slice(level).flatMap(({ lemmas }) => lemmas), ...this.inductive];
  }

  clausesOf(level: number): Clause[] {
    return this.lemmasOf(level).map(({ cube }) => clauseAgainst(cube));
  }

  get bytes(): number {
    return sum(this.levels.map(({ unrolling }) => unrolling?.bytes ?? 0));
  }

  /** One transition out of a frame. */
  unrollingAt(level: number): Unrolling {
    const own = this.level(level);
    own.unrolling ??= this.build(level);
    return own.unrolling;
  }

  /** Whether a frame has a state that meets some assumptions. Its solver then holds the model or the core. */
  admits(level: number, assumptions: readonly SatLiteral[], clause?: readonly SatLiteral[]): boolean {
    const { solver } = this.unrollingAt(level);
    const before = solver.ticks;
    const answer = solver.solve(assumptions, { clause, local: true });
    this.ticks += solver.ticks - before;
    this.queries++;
    return answer === 'sat';
  }

  /**
   * If no state of frame `level - 1` outside a cube has a successor in it, gives those of the literals
   * that the proof used, which favours the first.
   */
  blockingCore(level: number, literals: readonly Literal[]): Literal[] | undefined {
    const unrolling = this.unrollingAt(level - 1);
    const outside = literals.map((literal) => not(unrolling.literal(literal, 0)));
    const next = unrolling.literals(literals, 1);
    if (this.admits(level - 1, [unrolling.constraints(0), ...next], outside)) return undefined;
    const { core } = unrolling.solver;
    return literals.filter((_, at) => core.includes(next[at]));
  }

  /** The last level, from `level` up, with a lemma that excludes the whole cube. */
  levelExcluding(cube: Cube, level: number): number | undefined {
    if (this.lemmaCovering(cube, this.inductive)) return Infinity;
    for (let at = this.levels.length - 1; at >= level; at--) {
      if (this.lemmaCovering(cube, this.levels[at].lemmas)) return at;
    }
    return undefined;
  }

  lemmaCovering(cube: Cube, lemmas: readonly Lemma[]): Lemma | undefined {
    const signature = signatureOf(cube);
    this.ticks += lemmas.length >> 2;
    return lemmas.find((lemma) => (lemma.signature & ~signature) === 0 && covers(lemma.cube, cube));
  }

  /** Excludes a cube from the frames up to `level`. */
  add(cube: Cube, level: number): void {
    const signature = signatureOf(cube);
    const isWeaker = (lemma: Lemma): boolean => (signature & ~lemma.signature) === 0 && covers(cube, lemma.cube);
    let replaced = 0;
    for (let at = level; at >= 1; at--) {
      const own = this.level(at);
      const weaker = own.lemmas.filter(isWeaker);
      this.ticks += own.lemmas.length >> 2;
      if (weaker.length > 0) own.lemmas = own.lemmas.filter((lemma) => !weaker.includes(lemma));
      // A lemma that only moves up is in the frames below already.
      if (weaker.some((lemma) => lemma.cube.length === cube.length)) break;
      replaced += weaker.length;
      own.version++;
      own.stale += replaced;
      if (own.stale > MOST_STALE_LEMMAS) own.unrolling = undefined;
      if (own.unrolling) exclude(own.unrolling, cube);
    }
    this.levels[level].lemmas.push({ cube, signature });
  }

  /** Takes a literal to be true in every reachable state, under every input that meets the constraints. Invariants then need it too. */
  assume(literal: Literal): void {
    this.assumed.push([literal]);
    for (const own of this.levels.slice(1)) {
      own.version++;
      if (own.unrolling) requireNets(own.unrolling, [literal]);
    }
  }

  /** For a level with no lemmas of its own: its frame equals the next, and so is closed under transitions. */
  makeInductive(level: number): void {
    for (let at = level + 1; at < this.levels.length; at++) {
      for (const lemma of this.levels[at].lemmas) this.inductive.push(lemma);
      this.levels[at] = { lemmas: [], version: this.levels[at].version + 1, stale: 0 };
    }
  }

  private build(level: number): Unrolling {
    const { circuit, budget } = this;
    const definitions = this.eliminates && level > 0 ? definitionsOf(circuit, budget) : undefined;
    const unrolling = new Unrolling(circuit, new Solver(budget), level === 0 ? 'initial' : 'anywhere', definitions);
    this.levels[level].stale = 0;
    if (level === 0) return unrolling;
    if (this.known) requireSet(unrolling, this.known.states, 0);
    for (const clause of [...(this.known?.netClauses ?? []), ...this.assumed]) requireNets(unrolling, clause);
    for (const { cube } of this.lemmasOf(level)) exclude(unrolling, cube);
    this.ticks += 20 * unrolling.solver.ticks + 5000;
    return unrolling;
  }
}

function requireNets(unrolling: Unrolling, clause: Clause): void {
  unrolling.solver.addClause([not(unrolling.constraints(0)), ...unrolling.literals(clause, 0)]);
}

function exclude(unrolling: Unrolling, cube: Cube): void {
  unrolling.solver.addClause(cube.map((literal) => not(unrolling.literal(literal, 0))));
}
