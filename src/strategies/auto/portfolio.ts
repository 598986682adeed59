/** The checkers that `auto` races. Their strengths differ, and which one suits a circuit cannot be told beforehand. */

import { type Goal, goalsOf, type Settled } from '../../checking/goals.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { type Property, propertiesOf } from '../../evidence/property.ts';
import type { Steps } from '../../framework/step.ts';
import { type CheckContext, type Context, withOptions } from '../../framework/strategy.ts';
import { Race } from '../../parallel/race.ts';
import type { Contestant, Entry } from '../../parallel/time-slicer.ts';
import { bfs } from '../bfs.ts';
import { searchByBmc } from '../bmc/search.ts';
import type { ProverOptions } from '../pdr/prover.ts';
import { searchByPdr } from '../pdr/search.ts';
import { certifiedInduction } from './certified-induction.ts';
import { searchForLiveness } from './liveness.ts';
import { checkBackward, checkForward } from './resumed-traversals.ts';
import { simplifyThenProve } from './simplify.ts';

export const VERDICTS = [undefined, 'holds', 'fails'] as const;

export interface Problem {
  /** The simplified circuit. Its bad states are the safety properties, and number their findings. */
  readonly reduced: Circuit;
  /** The justice and CTL properties, on the run's own circuit. */
  readonly temporal: readonly Property[];
  /** In shared memory: an index into `VERDICTS` for each safety property, and then for each temporal one. */
  readonly settled: Uint8Array;
  readonly wantsCertificate: boolean;
}

const DEEPEST_UNROLLING = 4096;

const goalsIn = (circuit: Circuit): Goal[] => goalsOf(propertiesOf(circuit));
const settledIn =
  ({ settled }: Problem, first = 0): Settled =>
  (property) =>
    VERDICTS[Atomics.load(settled, first + property)];

export async function* checkByBfs(context: Context, properties: readonly Property[]): Steps {
  if (!bfs.check) throw new Error('bfs cannot check');
  return yield* bfs.check({ ...withOptions(context, bfs.options), properties, wantsCertificate: false });
}

function onReduced(context: Context, { reduced, wantsCertificate }: Problem): CheckContext {
  return { ...context, circuit: reduced, watched: false, properties: propertiesOf(reduced), wantsCertificate };
}

function pdrWith(options: ProverOptions): Contestant<Problem> {
  return (context, problem) =>
    searchByPdr(onReduced(context, problem), goalsIn(problem.reduced), options, settledIn(problem));
}

export const portfolio = new Race<Problem>('portfolio', {
  pdr: pdrWith({ ctg: 1, eliminate: true }),
  signals: pdrWith({ ctg: 1, signals: true }),
  bmc: (context, problem) =>
    searchByBmc(onReduced(context, problem), goalsIn(problem.reduced), DEEPEST_UNROLLING, settledIn(problem)),
  induction: (context, problem) => certifiedInduction(onReduced(context, problem), settledIn(problem)),
  simplified: (context, problem) => simplifyThenProve(onReduced(context, problem), settledIn(problem)),
  bfs: (context, problem) => checkForward(onReduced(context, problem)),
  backward: (context, problem) => checkBackward(onReduced(context, problem)),
  temporal: (context, { temporal }) => checkByBfs(context, temporal),
  liveness: (context, problem) =>
    searchForLiveness(context, problem.temporal, settledIn(problem, problem.reduced.bad.length)),
});

/** For the first moments, on one thread: most properties are decided before another worker could have started. */
export const OPENING: readonly Entry[] = [
  { name: 'pdr', worker: 0, share: 2, isComplete: false },
  { name: 'bmc', worker: 0, share: 1, isComplete: false },
  { name: 'induction', worker: 0, share: 1, isComplete: false },
];

/** About a second in all. On a worker of their own, the contestants that have this delay do not wait. */
const DELAY = 250;

export function entriesFor(openSafety: number, temporal: readonly Property[]): Entry[] {
  const hasSafety = openSafety > 0;
  const isComplete = temporal.length === 0;
  const safety: Entry[] = [
    { name: 'pdr', worker: 0, share: 6, isComplete },
    { name: 'simplified', worker: 1, share: 3, delay: DELAY, isComplete: false },
    { name: 'bmc', worker: 2, share: 2, isComplete: false },
    { name: 'bfs', worker: 3, share: 1, delay: DELAY, isComplete },
    { name: 'backward', worker: 3, share: 1, delay: DELAY, isComplete },
    // Induction is at its best on assertions that support each other.
    { name: 'induction', worker: 4, share: openSafety > 1 ? 8 : 0.5, isComplete: false },
    { name: 'signals', worker: 5, share: 3, delay: DELAY, isComplete },
  ];
  const byBdds: Entry = { name: 'temporal', worker: 3, share: 6, isComplete: !hasSafety };
  const bySat: Entry = { name: 'liveness', worker: 0, share: 4, isComplete: false };
  const hasJustice = temporal.some(({ kind }) => kind === 'justice');
  return [...(hasSafety ? safety : []), ...(isComplete ? [] : [byBdds]), ...(hasJustice ? [bySat] : [])];
}

export const isTemporal = (contestant: string): boolean => contestant === 'temporal' || contestant === 'liveness';

/** The id of the strategy that a contestant runs, where its findings name none. */
export function strategyOf(contestant: string): string {
  return { simplified: 'pdr', signals: 'pdr', temporal: 'bfs', liveness: 'bmc' }[contestant] ?? contestant;
}
