/** From a plan to its jobs: circuits × runs × values of options × seeds. */

import type { LoadOptions } from '../circuit/sources.ts';
import type { Limits } from '../engine/protocol.ts';
import type { PropertyText } from '../evidence/prepare.ts';
import type { StrategyDescription } from '../framework/description.ts';
import { type OptionValues, resolveOptions } from '../framework/options.ts';
import { canonical } from '../support/canonical.ts';
import { allDigits } from '../support/format-count.ts';
import { isUsageError } from '../support/usage-error.ts';
import type { Path, Plan } from './plan.ts';
import { PROPERTY_KINDS, type SWEEP_VERBS } from './schemas.ts';

export interface Job {
  /** As the plan names it: relative to the plan, with forward slashes. */
  readonly circuit: string;
  /** The name of its column in the tables. */
  readonly run: string;
  readonly verb: (typeof SWEEP_VERBS)[number];
  /** `bound` has none. */
  readonly strategy?: string;
  /** Those that the plan sets. */
  readonly options: OptionValues;
  readonly seed: number;
  readonly workers: number;
  readonly limits: Limits;
  readonly load: LoadOptions;
  /** In place of the file's own. */
  readonly properties: readonly PropertyText[];
}

type Setting = Pick<Job, 'run' | 'strategy' | 'options' | 'workers' | 'limits'>;
type PlannedRun = NonNullable<Plan['runs']>[number];

const DEFAULT_STRATEGIES = { reach: 'bfs', check: 'auto' };
const MOST_JOBS = 100_000;

/** `match` gives the circuits that a pattern names. */
export function jobsOf(
  plan: Plan,
  strategies: readonly StrategyDescription[],
  match: (pattern: string) => readonly string[],
): Job[] {
  const { verb, load = {}, seeds = [0] } = plan;
  if (plan.properties && verb !== 'check') throw plan.errorAt(['properties'], 'properties need "verb: check"');
  const properties = PROPERTY_KINDS.flatMap((kind) => (plan.properties?.[kind] ?? []).map((text) => ({ kind, text })));

  const settings = new Map<string, Setting>();
  for (const [index, run] of (plan.runs ?? [{}]).entries()) {
    for (const setting of settingsOf(plan, run, ['runs', index], strategies)) {
      const namesake = settings.get(setting.run);
      if (namesake && canonical(namesake) !== canonical(setting))
        throw plan.errorAt(['runs', index], `another run is also called "${setting.run}"; give each its own name`);
      settings.set(setting.run, setting);
    }
  }
  const circuits = circuitsOf(plan, match);
  requireFew(plan, ['runs'], circuits.length * settings.size * seeds.length);
  return circuits.flatMap((circuit) =>
    [...new Set(seeds)].flatMap((seed) =>
      Array.from(settings.values(), (setting) => ({ circuit, verb, ...setting, seed, load, properties })),
    ),
  );
}

/** All that decides a job's result, but for the circuit's content. Its name and the order of keys have no part in it. */
export function identityOf({ circuit, verb, strategy, options, seed, workers, limits, load, properties }: Job): string {
  return canonical({ circuit, verb, strategy, options, seed, workers, limits, load, properties });
}

/** In the order of the patterns. One that begins with `!` takes circuits away. */
function circuitsOf(plan: Plan, match: (pattern: string) => readonly string[]): string[] {
  const { compare } = new Intl.Collator('en', { numeric: true });
  const circuits = new Set<string>();
  for (const [index, pattern] of plan.circuits.entries()) {
    const isExclusion = pattern.startsWith('!');
    const found = match(isExclusion ? pattern.slice(1) : pattern).toSorted(compare);
    if (found.length === 0 && !isExclusion) throw plan.errorAt(['circuits', index], `no file matches "${pattern}"`);
    for (const name of found) circuits[isExclusion ? 'delete' : 'add'](name);
  }
  if (circuits.size === 0) throw plan.errorAt(['circuits'], 'the patterns leave no circuit');
  return [...circuits];
}

function settingsOf(plan: Plan, run: PlannedRun, path: Path, strategies: readonly StrategyDescription[]): Setting[] {
  const workerCounts = run.workers ?? plan.workers ?? [1];
  const limits = { ...plan.limits, ...run.limits };
  const chosen = strategiesOf(plan, run, path, strategies);
  // A name stands for what the run fixes, and is followed by what it varies.
  const isTold = (values: readonly unknown[]): boolean => run.name === undefined || values.length > 1;
  const nameOf = (strategy: string, options: OptionValues, workers: number): string =>
    [
      run.name,
      isTold(chosen) && strategy,
      ...Object.entries(options).map(([name, value]) => isTold(run.options?.[name] ?? []) && `${name}=${value}`),
      (workerCounts.length > 1 || (run.workers && isTold([]))) && `workers=${workers}`,
      ...Object.entries(run.limits ?? {}).map(([name, value]) => isTold([]) && `${name}=${value}`),
    ]
      .filter(Boolean)
      .join(' ');

  return chosen.flatMap((strategy) =>
    (strategy ? combinationsOf(plan, run, [...path, 'options'], strategy) : [{}]).flatMap((options) =>
      workerCounts.map((workers) => {
        const name = nameOf(strategy?.id ?? plan.verb, options, workers);
        return { run: name, strategy: strategy?.id, options, workers, limits };
      }),
    ),
  );
}

function strategiesOf(
  { verb, errorAt }: Plan,
  run: PlannedRun,
  path: Path,
  strategies: readonly StrategyDescription[],
): (StrategyDescription | undefined)[] {
  if (verb === 'bound') {
    if (run.strategy || run.options) throw errorAt(path, '"bound" chooses its own strategies and options');
    return [undefined];
  }
  const able = strategies.filter(({ verbs }) => verbs.includes(verb));
  return (run.strategy ?? [DEFAULT_STRATEGIES[verb]]).flatMap((wanted, index) => {
    const found = able.filter(({ id }) => id === wanted || wanted === 'all');
    if (found.length > 0) return found;
    const valid = able.map(({ id }) => id).join(', ');
    throw errorAt([...path, 'strategy', index], `there is no strategy "${wanted}" for ${verb}; they are ${valid}`);
  });
}

function combinationsOf(plan: Plan, run: PlannedRun, path: Path, strategy: StrategyDescription): OptionValues[] {
  const table = Object.fromEntries(strategy.options.map((option) => [option.name, option]));
  let combinations: OptionValues[] = [{}];
  for (const [name, given] of Object.entries(run.options ?? {})) {
    const values = given.map((value, index) => {
      try {
        return resolveOptions(table, { [name]: value })[name];
      } catch (error) {
        throw isUsageError(error) ? plan.errorAt([...path, name, index], `${strategy.id}: ${error.message}`) : error;
      }
    });
    requireFew(plan, [...path, name], combinations.length * values.length);
    combinations = combinations.flatMap((others) => values.map((value) => ({ ...others, [name]: value })));
  }
  return combinations;
}

function requireFew(plan: Plan, path: Path, jobs: number): void {
  if (jobs > MOST_JOBS) throw plan.errorAt(path, `this makes more than ${allDigits(MOST_JOBS)} jobs`);
}
