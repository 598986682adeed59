/**
 * Repairs of a finished over-approximation: further blocks, each traversed once inside it, and then clauses, proved
 * by induction inside the result. They need nothing but the set, so the debugger measures a repair from the fixpoint
 * at hand, and a run with the same repair in its options ends with the very same set.
 */
import type { PackedBdd } from '../bdd/packed.ts';
import type { Evidence, SearchContext } from '../framework/search.ts';
import type { Step } from '../framework/step.ts';
import type { Context } from '../framework/strategy.ts';
import type { Environment } from '../machine/environment.ts';
import { alternativesOf, factorsOf } from '../machine/factoring/conjuncts.ts';
import { FactoredSet } from '../machine/factoring/factored-set.ts';
import { modelStatesOf } from '../machine/model-states.ts';
import { countStates } from '../machine/set-measures.ts';
import { bddSet, type Clause, type CountedSet, type SetPart, type StateSet } from '../machine/state-set.ts';
import { counted } from '../support/format-count.ts';
import { type Conjunction, UNCONSTRAINED, withLoaded } from './conjunction.ts';
import { provedLemmas } from './lemmas.ts';
import { type Block, blockName, type Plan, planDetail } from './plan.ts';
import { PlanText } from './plan-text.ts';
import { Submachine } from './submachine.ts';

export interface Change {
  readonly blocks: readonly Block[];
  readonly clauses: readonly Clause[];
}

const FIXPOINT = 'fixpoint';
const LATE_CLAUSES = 'late clauses';

/** One more step of a run, if there is anything to change. Returns the set that the run ends with. */
export function* repairSteps(
  context: SearchContext,
  fixpoint: StateSet,
  change: Change,
  plan?: Plan,
  allowance = 0,
): Generator<Step & Evidence, StateSet> {
  if (change.blocks.length + change.clauses.length === 0) return fixpoint;
  // The debugger sees only a model's own states. A certificate must hold of the encoding's others too.
  const seen = context.bad.length > 0 ? fixpoint : modelStatesOf(context, fixpoint);
  const bound = RepairedBound.of(context, { ...seen, size: countStates(context, seen) });
  const withBlocks = bound.withBlocks(change.blocks, plan?.blocks.length ?? 0, allowance);
  const proved = new Set(provedLemmas(context, change.clauses, withBlocks.set));
  warnOfUnproved(
    context,
    change.clauses.filter((clause) => !proved.has(clause)),
  );
  const set = withBlocks.withProved([...proved]).counted();
  yield {
    says: `The repairs add ${counted(change.blocks.length, 'block')} and ${counted(proved.size, 'proved clause')}.`,
    mark: 'repairs',
    reached: { set, bound: 'over' },
    invariant: { states: set },
    details: () => (plan ? [planDetail.of(planWith(plan, { ...change, clauses: [...proved] }))] : []),
  };
  return set;
}

export function planWith(plan: Plan, { blocks, clauses }: Change): Plan {
  return { blocks: [...plan.blocks, ...blocks], clauses: [...plan.clauses, ...clauses] };
}

export function warnOfUnproved({ circuit, warn }: Context, unproved: readonly Clause[]): void {
  const text = unproved.length > 0 ? new PlanText(circuit) : undefined;
  for (const clause of unproved) warn(`the clause "${text?.printClauses([clause])}" was not proved, and is left out`);
}

export class RepairedBound {
  private constructor(
    private readonly environment: Environment,
    private readonly fixpoint: StateSet,
    private readonly projections: readonly SetPart[],
    readonly clauses: readonly Clause[],
    /** Shared by all the repairs of one fixpoint, and filled in when first needed. */
    private readonly cache: { factored?: FactoredSet },
  ) {}

  /** `set` contains every reachable state. It may have been repaired before. */
  static of(environment: Environment, set: StateSet): RepairedBound {
    if (set.kind !== 'conjunction' || set.parts[0]?.name !== FIXPOINT)
      return new RepairedBound(environment, set, [], [], {});
    const [fixpoint, ...rest] = set.parts;
    const clauses = rest.flatMap((part) => (part.set.kind === 'clauses' ? part.set.clauses : []));
    const projections = rest.filter((part) => part.set.kind === 'bdd');
    return new RepairedBound(environment, fixpoint.set, projections, clauses, {});
  }

  /** Not counted. */
  get set(): StateSet {
    return { kind: 'conjunction', parts: [{ name: FIXPOINT, set: this.fixpoint }, ...this.added] };
  }

  /** The first gets the name of block `firstIndex`. `allowance` is in BDD steps, for each. */
  withBlocks(
    blocks: readonly Block[],
    firstIndex: number,
    allowance: number,
    budget = this.environment.budget,
  ): RepairedBound {
    const { environment, fixpoint, clauses, cache } = this;
    const projections = [...this.projections];
    const within = blocks.length > 0 ? conjunctionAround(environment, fixpoint) : { projections: [], clauses: [] };
    for (const [at, block] of blocks.entries()) {
      const machine = new Submachine({ ...environment, budget }, block, allowance);
      try {
        const known = { ...within, projections: [...within.projections, ...bddsIn(projections.map(({ set }) => set))] };
        const projection = machine.traverse(machine.initial(), UNCONSTRAINED, known);
        projections.push({ name: blockName(firstIndex + at), set: bddSet(projection) });
      } finally {
        machine.close();
      }
    }
    return new RepairedBound(environment, fixpoint, projections, clauses, cache);
  }

  /** Conjoined with the projections and clauses of another set that contains every reachable state. */
  withBound(set: StateSet): RepairedBound {
    const { environment, fixpoint, cache } = this;
    const other = RepairedBound.of(environment, set);
    const { projections, clauses } = conjunctionAround(environment, other.fixpoint);
    const parts = projections.map((projection, at) => ({
      name: `${blockName(at)} of another run`,
      set: bddSet(projection),
    }));
    const conjoined = new RepairedBound(
      environment,
      fixpoint,
      [...this.projections, ...parts, ...other.projections],
      this.clauses,
      cache,
    );
    return conjoined.withProved([...clauses, ...other.clauses]);
  }

  /** The caller has proved them. */
  withProved(proved: readonly Clause[]): RepairedBound {
    const { environment, fixpoint, projections, clauses, cache } = this;
    return new RepairedBound(environment, fixpoint, projections, distinctClauses([...clauses, ...proved]), cache);
  }

  factored(): FactoredSet {
    const { added, cache } = this;
    cache.factored ??= FactoredSet.of(this.environment, this.fixpoint);
    return added.length === 0 ? cache.factored : cache.factored.and({ kind: 'conjunction', parts: added });
  }

  counted(): CountedSet {
    const set = { ...this.set, size: this.factored().size };
    return { ...set, size: modelStatesOf(this.environment, set).size ?? set.size };
  }

  private get added(): SetPart[] {
    const { projections, clauses } = this;
    return clauses.length === 0
      ? [...projections]
      : [...projections, { name: LATE_CLAUSES, set: { kind: 'clauses', clauses } }];
  }
}

const keyOf = (clause: Clause): string => clause.toSorted((one, other) => one - other).join();

/** The first of each, in their order. */
export function distinctClauses(clauses: readonly Clause[]): Clause[] {
  const seen = new Set<string>();
  return clauses.filter((clause) => !seen.has(keyOf(clause)) && seen.add(keyOf(clause)));
}

const bddsIn = (sets: readonly StateSet[]): PackedBdd[] => sets.flatMap((set) => (set.kind === 'bdd' ? [set.bdd] : []));

/** A conjunction that contains the set. Of a union of frames: the union of each block's projections, and the clauses of all. */
function conjunctionAround(environment: Environment, set: StateSet): Conjunction {
  const frames = alternativesOf(set).map(factorsOf);
  const bdds = frames.map(bddsIn);
  const clauses = frames.map((factors) =>
    factors.flatMap((factor) => (factor.kind === 'clauses' ? factor.clauses : [])),
  );
  if (frames.length === 1) return { projections: bdds[0], clauses: clauses[0] };
  const keys = clauses.map((some) => new Set(some.map(keyOf)));
  const union = (at: number): PackedBdd =>
    withLoaded(environment, bdds.map((some) => some[at] ?? UNCONSTRAINED).reverse(), (bdd, functions) =>
      bdd.pack(bdd.orAll(functions)),
    );
  return {
    projections: bdds[0].map((_, at) => union(at)),
    clauses: clauses[0].filter((clause) => keys.every((some) => some.has(keyOf(clause)))),
  };
}
