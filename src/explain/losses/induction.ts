/** Proving that cubes are unreachable, by induction relative to a bound and to each other. */
import { negate } from '../../circuit/circuit.ts';
import { WordSimulator } from '../../circuit/word-simulator.ts';
import { ascending, type Cube, clauseAgainst, contradictsReset, hasInitialState } from '../../machine/clauses/cube.ts';
import { unrollingFrom } from '../../machine/clauses/set-clauses.ts';
import type { Unrolling } from '../../machine/clauses/unrolling.ts';
import type { Environment } from '../../machine/environment.ts';
import type { Clause, SetPart, StateSet } from '../../machine/state-set.ts';
import { ALWAYS, not } from '../../sat/literal.ts';
import { Prover } from '../../strategies/pdr/prover.ts';
import { sum } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';
import { without } from '../cubes.ts';
import { nameOf } from '../sentences.ts';
import type { StateTable } from '../state-table.ts';

/** A query that takes more counts as failed. */
const CONFLICTS = 1000;
/** How far a state that breaks one candidate is simulated, to break others. */
const CYCLES = 4;
/** More are worth a solver of their own, to find the redundant ones. */
const FEW_CLAUSES = 32;
/** The clauses must fit in one argument of a command, for which Linux allows 128 kB. */
const CHARACTERS = { most: 100_000, perLiteral: 6 };

/** PDR, with a bound on the reachable states and clauses that are inductive inside it in every frame. */
export function proverInside({ circuit, budget }: Environment, bound: StateSet, clauses: readonly Clause[]): Prover {
  const parts: SetPart[] = [
    { name: 'bound', set: bound },
    { name: 'proved', set: { kind: 'clauses', clauses: [...clauses] } },
  ];
  return new Prover(circuit, budget, { known: { states: { kind: 'conjunction', parts } } });
}

function isImplied(frame: Unrolling, clause: Clause, guard = ALWAYS): boolean {
  const breach = [guard, ...frame.literals(clause.map(negate), 0)];
  return frame.solver.solve(breach, { conflicts: CONFLICTS, local: true }) === 'unsat';
}

export class Induction {
  /** They hold at reset and are inductive together inside the bound. None follows from the bound and those before it. */
  readonly proved: Clause[] = [];
  private readonly step: Unrolling;
  private readonly simulator: WordSimulator;
  private otherTicks = 0;
  private characters = 0;

  /** `bound` contains every reachable state. */
  constructor(
    private readonly environment: Environment,
    private readonly bound: StateSet,
    random: Random,
  ) {
    this.step = unrollingFrom(environment, bound);
    this.simulator = new WordSimulator(environment.circuit, random);
    for (const latch of environment.circuit.latches.keys()) this.step.latch(latch, 0);
  }

  /** The work done, in the solver's ticks. */
  get ticks(): number {
    return this.step.solver.ticks + this.otherTicks;
  }

  /** The clauses must be inductive together with those that are proved. False if there is no room for them. */
  adopt(clauses: readonly Clause[]): boolean {
    const { step } = this;
    const { circuit } = step;
    const needed = clauses.length > FEW_CLAUSES ? this.irredundant(clauses) : clauses;
    const characters = sum(needed.flat().map((literal) => nameOf(circuit, literal).length + CHARACTERS.perLiteral));
    if (this.characters + characters > CHARACTERS.most) return false;
    this.characters += characters;
    for (const clause of needed) {
      if (isImplied(step, clause)) continue;
      step.solver.addClause(step.literals(clause, 0));
      this.proved.push(clause);
    }
    return true;
  }

  /** Without those that follow from the others, as most pairs of a chain of implications do. The last go first. */
  private irredundant(clauses: readonly Clause[]): Clause[] {
    const frame = unrollingFrom(this.environment, this.bound);
    const { solver } = frame;
    for (const clause of this.proved) solver.addClause(frame.literals(clause, 0));
    // Guard i puts all the clauses before clause i in force.
    const guards = [ALWAYS];
    for (const [at, clause] of clauses.entries()) {
      guards.push(solver.newLiteral());
      solver.addClause([not(guards[at + 1]), guards[at]]);
      solver.addClause([not(guards[at + 1]), ...frame.literals(clause, 0)]);
    }
    const kept: Clause[] = [];
    for (let at = clauses.length - 1; at >= 0; at--) {
      solver.addClause([not(guards[at + 1])]);
      if (isImplied(frame, clauses[at], guards[at])) continue;
      solver.addClause(frame.literals(clauses[at], 0));
      kept.unshift(clauses[at]);
    }
    this.otherTicks += solver.ticks;
    return kept;
  }

  /**
   * Assumes that all the cubes are empty, and drops those that a transition can still enter, until none can
   * (Flanagan and Leino's Houdini). Adopts the rest, or nothing if the ticks run out first.
   */
  proveTogether(cubes: readonly Cube[], ticks: number): void {
    const { step } = this;
    const { solver, circuit } = step;
    const end = this.ticks + ticks;
    const standing = new Set(cubes.filter((cube) => !hasInitialState(circuit, cube)));
    for (let before = Infinity; standing.size < before; ) {
      before = standing.size;
      const round = solver.newLiteral();
      for (const cube of standing) solver.addClause([not(round), ...step.literals(clauseAgainst(cube), 0)]);
      for (const cube of standing) {
        if (this.ticks > end) standing.clear();
        const entry = [round, step.constraints(0), ...step.literals(cube, 1)];
        const answer = solver.solve(entry, { conflicts: CONFLICTS, local: true });
        if (answer !== 'unsat') standing.delete(cube);
        if (answer === 'sat') this.dropEntered(standing);
      }
      solver.addClause([not(round)]);
    }
    if (!this.adopt([...standing].map(clauseAgainst)))
      this.proveTogether([...standing].slice(0, standing.size / 2), ticks);
  }

  /**
   * If no transition enters a cube from outside, drops its literals from the last while that stays so, as PDR does.
   * `reachable` spares the solver the cubes that cannot be proved.
   */
  generalise(literals: Cube, reachable: StateTable): Cube | undefined {
    let cube = this.blockedPart(literals);
    if (!cube) return undefined;
    for (const literal of cube.toReversed()) {
      const wider: Cube = without(cube, literal);
      if (wider.length < cube.length && !reachable.has(wider)) cube = this.blockedPart(wider) ?? cube;
    }
    return ascending(cube);
  }

  private blockedPart(cube: Cube): Cube | undefined {
    const { step } = this;
    const { solver, circuit } = step;
    const nonInitial = cube.find((literal) => contradictsReset(circuit, literal));
    if (nonInitial === undefined) return undefined;
    const next = step.literals(cube, 1);
    const clause = step.literals(clauseAgainst(cube), 0);
    if (solver.solve([step.constraints(0), ...next], { clause, conflicts: CONFLICTS, local: true }) !== 'unsat')
      return undefined;
    const core = new Set(solver.core);
    const needed = cube.filter((_, at) => core.has(next[at]));
    return hasInitialState(circuit, needed) ? cube.filter((one) => one === nonInitial || needed.includes(one)) : needed;
  }

  /** The state of the solver's model is outside all the cubes, so what follows it is outside those that can be proved. */
  private dropEntered(standing: Set<Cube>): void {
    const { simulator, step } = this;
    simulator.setState(step.firstState(), false);
    for (let cycle = 0; cycle < CYCLES; cycle++) {
      this.environment.budget.check();
      simulator.evaluate(cycle === 0 ? step.inputs(0) : undefined);
      simulator.advance();
      this.otherTicks += simulator.words.length / 4 + standing.size;
      for (const cube of standing) {
        let runs = -1;
        for (const literal of cube) runs &= simulator.wordOf(literal);
        if (runs !== 0) standing.delete(cube);
      }
    }
  }
}
