/** Which clauses of an invariant the induction of each one leans on, so that a few can be proved without the rest. */
import { negate } from '../../circuit/circuit.ts';
import { unrollingFrom } from '../../machine/clauses/set-clauses.ts';
import type { Unrolling } from '../../machine/clauses/unrolling.ts';
import type { Environment } from '../../machine/environment.ts';
import type { Clause, StateSet } from '../../machine/state-set.ts';
import { not, type SatLiteral } from '../../sat/literal.ts';

/** A larger core is not worth a query for each of its clauses. */
const MOST_TO_MINIMISE = 12;

export class Supports {
  private readonly step: Unrolling;
  private readonly guards = new Map<Clause, SatLiteral>();
  private readonly known = new Map<Clause, Clause[]>();

  /** The clauses of `invariant` are inductive together inside `bound`. */
  constructor(
    environment: Environment,
    bound: StateSet,
    private readonly invariant: readonly Clause[],
  ) {
    this.step = unrollingFrom(environment, bound);
    this.step.constrain(0);
  }

  get ticks(): number {
    return this.step.solver.ticks;
  }

  /** The goals, which the invariant and the bound must imply, and after them all that their proof takes. */
  closureOf(goals: readonly Clause[]): Clause[] {
    const needed = new Set(goals);
    for (const clause of needed) for (const support of this.supportOf(clause)) needed.add(support);
    return [...needed];
  }

  private guardOf(clause: Clause): SatLiteral {
    const { step, guards } = this;
    const known = guards.get(clause);
    if (known !== undefined) return known;
    const guard = step.solver.newLiteral();
    step.solver.addClause([not(guard), ...step.literals(clause, 0)]);
    guards.set(clause, guard);
    return guard;
  }

  private supportOf(clause: Clause): Clause[] {
    const known = this.known.get(clause);
    if (known) return known;
    const { step } = this;
    const breach = [this.guardOf(clause), ...step.literals(clause.map(negate), 1)];
    const coreAmong = (others: readonly Clause[]): Clause[] | undefined => {
      const guards = others.map((other) => this.guardOf(other));
      if (step.solver.solve([...breach, ...guards], { local: true }) !== 'unsat') return undefined;
      const core = new Set(step.solver.core);
      return others.filter((other, at) => other !== clause && core.has(guards[at]));
    };
    let support = coreAmong([]) ?? coreAmong(this.invariant);
    if (!support) throw new Error('an invariant is not inductive');
    for (const other of support.length > 1 && support.length <= MOST_TO_MINIMISE ? support.toReversed() : [])
      if (support.includes(other)) support = coreAmong(support.filter((one) => one !== other)) ?? support;
    this.known.set(clause, support);
    return support;
  }
}
