/**
 * Tightening by clauses (Cabodi, Pasini, Quer and Vendraminetto, "Tightening BDD-based Approximate
 * Reachability with SAT-based Clause Generalization"). A state outside an approximate image has no
 * predecessor. The solver sees the whole circuit at once, so it can drop most of that state's literals and
 * still show this, and the cube that is left may reach across the blocks into the approximation. We also try
 * states inside the approximation: they are less often without a predecessor, and then they always gain.
 */
import { type Circuit, type Literal, negate } from '../circuit/circuit.ts';
import { type Cube, clauseAgainst } from '../machine/clauses/cube.ts';
import { setLiteral, unrollingFrom } from '../machine/clauses/set-clauses.ts';
import { Unrolling } from '../machine/clauses/unrolling.ts';
import type { Environment } from '../machine/environment.ts';
import type { Clause, StateSet } from '../machine/state-set.ts';
import { not, type SatLiteral } from '../sat/literal.ts';
import { Solver } from '../sat/solver.ts';
import type { Random } from '../support/random.ts';
import type { ProjectionSettings } from './options.ts';

/** A query that takes more counts as failed. */
const CONFLICTS = 2000;
/** The solver's ticks that one strengthening may take for each unit of the option `effort`. */
const TICKS_PER_EFFORT = 8e6;

type Allowance = Pick<ProjectionSettings, 'cubes' | 'effort'>;

/** Finds clauses that every successor of a set meets. */
export class Strengthener {
  private readonly circuit: Circuit;
  private readonly step: Unrolling;
  private readonly start?: Unrolling;

  /**
   * With `start`, `from` bounds all that paths from there reach so far. A clause that holds in `start` may then
   * assume itself in the state before, which is inductive generalisation.
   */
  constructor(
    private readonly environment: Environment,
    from: StateSet,
    start?: StateSet,
  ) {
    this.circuit = environment.circuit;
    this.step = unrollingFrom(environment, from);
    this.step.constrain(0);
    this.start = start && unrollingFrom(environment, start);
  }

  /** The clauses of the frame before that still hold. */
  push(clauses: readonly Clause[]): Clause[] {
    return clauses.filter((clause) => this.unreachedPart(clause.map(negate)));
  }

  /** New clauses over some latches that each cut states out of `to`. */
  generalise(to: StateSet, latches: readonly number[], { cubes, effort }: Allowance, random: Random): Clause[] {
    const picker = new Unrolling(this.circuit, new Solver(this.environment.budget), 'anywhere');
    const inside = setLiteral(picker, to, 0);
    const literals = latches.map((latch) => this.circuit.latches[latch].literal);
    const variables = picker.literals(literals, 0);
    const clauses: Clause[] = [];
    const ticks = (): number => picker.solver.ticks + this.step.solver.ticks + (this.start?.solver.ticks ?? 0);
    const end = ticks() + Math.max(effort, 1) * TICKS_PER_EFFORT;
    for (let attempt = 0; attempt < cubes && ticks() < end; attempt++) {
      for (const variable of variables) picker.solver.prefer(variable ^ random.bit());
      if (picker.solver.solve([attempt % 2 ? inside : not(inside)], { conflicts: CONFLICTS }) !== 'sat') continue;
      const state = literals.map((literal, at) => literal ^ (1 - picker.solver.value(variables[at])));
      const cube = this.widen(random.shuffled(state));
      if (!cube) continue;
      const clause = clauseAgainst(cube);
      const gains = picker.solver.solve([inside, ...picker.literals(cube, 0)], { conflicts: CONFLICTS }) !== 'unsat';
      picker.solver.addClause(picker.literals(clause, 0));
      if (!gains) continue;
      clauses.push(clause);
      if (this.start) this.step.solver.addClause(this.step.literals(clause, 0));
    }
    return clauses;
  }

  private widen(state: Cube): Cube | undefined {
    let cube = this.unreachedPart(state);
    for (const literal of cube ?? []) {
      if (cube?.includes(literal)) cube = this.unreachedPart(cube.filter((other) => other !== literal)) ?? cube;
    }
    return cube;
  }

  /** If no state of a cube is reached, the literals that were needed to show it. */
  private unreachedPart(cube: readonly Literal[]): Cube | undefined {
    const { step, start } = this;
    const atStart = start ? neededFor(start, cube, 0) : [];
    const afterStep = atStart && neededFor(step, cube, 1, start && step.literals(clauseAgainst(cube), 0));
    return afterStep && cube.filter((literal) => atStart.includes(literal) || afterStep.includes(literal));
  }
}

function neededFor(unrolling: Unrolling, cube: Cube, frame: number, clause?: SatLiteral[]): Literal[] | undefined {
  const assumed = unrolling.literals(cube, frame);
  if (unrolling.solver.solve(assumed, { clause, conflicts: CONFLICTS, local: true }) !== 'unsat') return undefined;
  const core = new Set(unrolling.solver.core);
  return cube.filter((_, at) => core.has(assumed[at]));
}
