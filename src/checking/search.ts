/**
 * Both verbs from one forward search. The search knows nothing of properties: it says which states each
 * step added, and for `check` those are watched for bad states and kept for the trace.
 */
import type { Bdd } from '../bdd/edge.ts';
import type { State } from '../circuit/circuit.ts';
import type { Finding } from '../evidence/finding.ts';
import { choice, type OptionValues } from '../framework/options.ts';
import type { Reached, Step, Steps } from '../framework/step.ts';
import type { CheckContext, Context, Strategy } from '../framework/strategy.ts';
import type { Machine } from '../machine/machine.ts';
import { buildRelation, type Relation, type RelationOptions } from '../machine/relation.ts';
import { countStates } from '../machine/set-measures.ts';
import type { StateSet } from '../machine/state-set.ts';
import { range } from '../support/numbers.ts';
import { imageOptions, orderedMachine } from '../traversal/options.ts';
import { coneLatches } from './cone.ts';
import { SafetyWatch } from './safety-watch.ts';
import { inTurns } from './turns.ts';

export const searchOptions = {
  schedule: imageOptions.schedule,
  'cluster-size': imageOptions['cluster-size'],
  reorder: imageOptions.reorder,
  order: imageOptions.order,
};

/** For a search that goes through the clusters by itself. */
export const stagedSearchOptions = {
  ...searchOptions,
  schedule: choice(['iwls95', 'geist-beer'], imageOptions.schedule.help),
};

export type SearchOptions = OptionValues<typeof searchOptions>;

export interface Ground {
  readonly machine: Machine;
  readonly relation: Relation;
  /** Whether `layers` or `pathInto` will be called. */
  readonly isChecking: boolean;
}

export interface SearchStep extends Omit<Step, 'reached' | 'findings'> {
  /** Some or all of the states found so far. */
  readonly reached: StateSet;
  /** The states that this step added, each with a predecessor in an earlier layer. BDDs must be held. */
  readonly layers?: () => readonly (Bdd | StateSet)[];
  /** In place of layers, for a search that leaps: the states from reset to one of the goal, if that has been reached. */
  readonly pathInto?: (goal: Bdd) => readonly State[] | undefined;
}

export interface Fixpoint {
  readonly says: string;
  readonly reached: StateSet;
  readonly depth?: number;
}

export type SearchSteps = AsyncGenerator<SearchStep, Fixpoint, undefined>;
type Table = typeof searchOptions;
type Search<Options extends Table> = (context: Context<Options>, ground: Ground) => SearchSteps;

export function bothVerbs<Options extends Table>(search: Search<Options>): Pick<Strategy<Options>, 'reach' | 'check'> {
  return {
    reach: (context) => reach(context, search),
    check: (context) => inTurns(context, (attempt) => check(attempt, search), { together: true }),
  };
}

export function relationOptionsOf(options: SearchOptions): RelationOptions {
  return { schedule: options.schedule, clusterSize: options['cluster-size'] };
}

/** What a search of some latches has reached is reachable only as far as those latches tell. */
export function reachedOn(latches: readonly number[], all: number, set: StateSet, bound: 'under' | 'exact'): Reached {
  if (latches.length === all) return { set, bound };
  return { set, bound: 'over', provisional: bound === 'under' };
}

/** The latches outside a cone are free in every set that is found on it. */
export function asSupersets(sets: Step['sets']): Step['sets'] {
  return sets && (() => sets().map((published) => ({ ...published, bound: 'over' })));
}

export const beginning = (reached: Reached): Step => ({
  says: 'The run begins with the initial states.',
  reached,
  line: 0,
});

function groundOf(context: Context<Table>, latches: readonly number[], isChecking: boolean): Ground {
  const machine = orderedMachine(context, latches);
  return { machine, relation: buildRelation(machine, relationOptionsOf(context.options)), isChecking };
}

async function* reach<Options extends Table>(context: Context<Options>, search: Search<Options>): Steps {
  const ground = groundOf(context, range(context.circuit.latches.length), false);
  const { machine } = ground;
  yield { ...beginning({ set: machine.publish(machine.initial), bound: 'under' }), distance: 0 };
  const steps = search(context, ground);
  let last = machine.publish(machine.initial);
  for (;;) {
    const { done, value } = await steps.next();
    if (!done) {
      last = value.reached;
      yield { ...value, reached: { set: last, bound: 'under' }, order: () => machine.bdd.order() };
      continue;
    }
    const conclusion = { ...value, reached: { set: value.reached, bound: 'exact' } } as const;
    // The last steps may have repeated an older copy of a large set.
    const isStale =
      value.depth === undefined && countStates(context, last).states < countStates(context, value.reached).states;
    if (isStale) yield conclusion;
    return conclusion;
  }
}

async function* check<Options extends Table>(context: CheckContext<Options>, search: Search<Options>): Steps {
  const { circuit, properties } = context;
  const ground = groundOf(context, coneLatches(circuit, properties), true);
  const { machine } = ground;
  const onCone = (set: StateSet, bound: 'under' | 'exact'): Reached =>
    reachedOn(machine.latches, circuit.latches.length, set, bound);
  const steps = search(context, ground);
  try {
    const watch = new SafetyWatch(machine, ground.relation, properties);
    const bad = context.watched ? [watch.published()] : [];
    const findings = await watch.add(machine.initial);
    yield { ...beginning(onCone(machine.publish(machine.initial), 'under')), findings, sets: () => bad };
    while (!watch.isDone) {
      const { done, value } = await steps.next();
      if (done) {
        return { says: value.says, reached: onCone(value.reached, 'exact'), findings: watch.proved(value.reached) };
      }
      const news = await inspect(value, watch, machine);
      const reached = onCone(value.reached, 'under');
      const distance = reached.provisional ? undefined : value.distance;
      const sets = reached.provisional ? asSupersets(value.sets) : value.sets;
      yield { ...value, reached, distance, sets, findings: news.length > 0 ? news : undefined };
    }
    return { says: 'A bad state was reached for every property.' };
  } finally {
    // Lets a search that is left in the middle dismiss its workers. Nobody reads the value.
    await steps.return(undefined as never);
    machine.dispose();
  }
}

async function inspect(step: SearchStep, watch: SafetyWatch, machine: Machine): Promise<Finding[]> {
  const { bdd } = machine;
  const findings: Finding[] = [];
  for (const layer of step.layers?.() ?? []) findings.push(...(await watch.add(layer)));
  const nextPath = (): readonly State[] | undefined => bdd.scope(() => step.pathInto?.(watch.badStates()));
  for (let path = nextPath(); path; path = nextPath()) {
    for (const state of path)
      findings.push(...(await watch.add(bdd.scope(() => machine.publish(machine.stateBdd(state))))));
  }
  return step.distance === undefined ? findings : [...findings, ...watch.cleared(step.distance)];
}
