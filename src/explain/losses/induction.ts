/** Proving that cubes are unreachable, by induction relative to a bound and to each other. */
import { negate } from '../../circuit/circuit.ts';
import { WordSimulator } from '../../circuit/word-simulator.ts';
import { ascending, type Cube, clauseAgainst, contradictsReset, hasInitialState } from '../../machine/clauses/cube.ts';
import { unrollingFrom } from '../../machine/clauses/set-clauses.ts';
import type { Unrolling } from '../../machine/clauses/unrolling.ts';
import type { Environment } from '../../machine/environment.ts';
import type { Clause, SetPart, StateSet } from '../../machine/state-set.ts';
import { not } from '../../sat/literal.ts';
import { Prover } from '../../strategies/pdr/prover.ts';
import type { Random } from '../../support/random.ts';
import { without } from '../cubes.ts';
import type { StateTable } from '../state-table.ts';

/** A query that takes more counts as failed. */
const CONFLICTS = 1000;
/** How far a state that breaks one candidate is simulated, to break others. */
const CYCLES = 4;

/** PDR, with a bound on the reachable states and clauses that are inductive inside it in every frame. */
export function proverInside({ circuit, budget }: Environment, bound: StateSet, clauses: readonly Clause[]): Prover {
  const parts: SetPart[] = [
    { name: 'bound', set: bound },
    { name: 'proved', set: { kind: 'clauses', clauses: [...clauses] } },
  ];
  return new Prover(circuit, budget, { known: { states: { kind: 'conjunction', parts } } });
}

export class Induction {
  /** They hold at reset and are inductive together inside the bound. None follows from the bound and those before it. */
  readonly proved: Clause[] = [];
  private readonly step: Unrolling;
  private readonly simulator: WordSimulator;
  private simulated = 0;

  /** `bound` contains every reachable state. */
  constructor(
    private readonly environment: Environment,
    bound: StateSet,
    random: Random,
  ) {
    this.step = unrollingFrom(environment, bound);
    this.simulator = new WordSimulator(environment.circuit, random);
    for (const latch of environment.circuit.latches.keys()) this.step.latch(latch, 0);
  }

  /** The work done, in the solver's ticks. */
  get ticks(): number {
    return this.step.solver.ticks + this.simulated / 4;
  }

  /** The clauses must be inductive together with those that are proved. */
  adopt(clauses: readonly Clause[]): void {
    const { step } = this;
    for (const clause of clauses) {
      const breach = step.literals(clause.map(negate), 0);
      if (step.solver.solve(breach, { conflicts: CONFLICTS, local: true }) === 'unsat') continue;
      step.solver.addClause(step.literals(clause, 0));
      this.proved.push(clause);
    }
  }

  /**
   * Assumes that all the cubes are empty, and drops those that a transition can still enter, until none can
   * (Flanagan and Leino's Houdini). Adopts the rest and returns them; nothing if the ticks run out first.
   */
  proveTogether(cubes: readonly Cube[], ticks: number): Cube[] {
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
    this.adopt([...standing].map(clauseAgainst));
    return [...standing];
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
      this.simulated += simulator.words.length + 4 * standing.size;
      for (const cube of standing) {
        let runs = -1;
        for (const literal of cube) runs &= simulator.wordOf(literal);
        if (runs !== 0) standing.delete(cube);
      }
    }
  }
}
