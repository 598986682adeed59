/** The checkers that `auto` races. Their strengths differ, and which one suits a circuit cannot be told beforehand. */

import { type Goal, goalsOf, type Settled } from '../../checking/goals.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { type Property, propertiesOf } from '../../evidence/property.ts';
import { Reduction } from '../../evidence/reduction.ts';
import type { PausingSteps, Steps } from '../../framework/step.ts';
import { type Context, type Strategy, withOptions } from '../../framework/strategy.ts';
import { Correspondence } from '../../machine/reduce/correspondence.ts';
import { Race } from '../../parallel/race.ts';
import type { Entry } from '../../parallel/time-slicer.ts';
import { counted } from '../../support/format-count.ts';
import { mapYields } from '../../support/generators.ts';
import { backward } from '../backward.ts';
import { bfs } from '../bfs.ts';
import { searchByBmc } from '../bmc/search.ts';
import { searchByPdr } from '../pdr/search.ts';

export interface Problem {
  /** The simplified circuit. Its bad states are the safety properties, and number their findings. */
  readonly reduced: Circuit;
  /** In shared memory: 1 for each of those that is decided. */
  readonly settled: Uint8Array;
  /** The justice and CTL properties, on the run's own circuit. */
  readonly temporal: readonly Property[];
  readonly wantsCertificate: boolean;
}

const DEEPEST_UNROLLING = 4096;

const goalsIn = (circuit: Circuit): Goal[] => goalsOf(propertiesOf(circuit));
const settledIn =
  ({ settled }: Problem): Settled =>
  (property) =>
    Atomics.load(settled, property) === 1;

export async function* checkWith(
  strategy: Strategy,
  context: Context,
  properties: readonly Property[],
  wantsCertificate: boolean,
): Steps {
  if (!strategy.check) throw new Error(`${strategy.id} cannot check`);
  return yield* strategy.check({ ...withOptions(context, strategy.options), properties, wantsCertificate });
}

function onReduced(strategy: Strategy): (context: Context, problem: Problem) => Steps {
  return (context, { reduced, wantsCertificate }) =>
    checkWith(strategy, { ...context, circuit: reduced, watched: false }, propertiesOf(reduced), wantsCertificate);
}

/** Merging all equal signals can cost more than a whole proof, so it runs beside the others and not before them. */
function* mergeThenPdr(context: Context, problem: Problem): PausingSteps {
  const cone = Reduction.toCone(
    problem.reduced,
    goalsIn(problem.reduced).map(({ bad }) => bad),
  );
  const reduction = cone.merged(
    yield* new Correspondence(cone.circuit, 'signals', context.budget, context.random).prove(),
  );
  const { circuit } = reduction;
  yield { says: `Merging equal signals left ${counted(circuit.latches.length, 'latch', 'latches')}.`, mark: 'merged' };
  const search = searchByPdr({ ...context, circuit }, goalsIn(circuit), { ctg: 3 }, settledIn(problem));
  return yield* mapYields(
    search,
    (step) => step && { says: step.says, findings: step.findings?.map((finding) => reduction.restore(finding)) },
  );
}

export const portfolio = new Race<Problem>('portfolio', {
  pdr: (context, problem) =>
    searchByPdr({ ...context, circuit: problem.reduced }, goalsIn(problem.reduced), {}, settledIn(problem)),
  bmc: (context, problem) =>
    searchByBmc(
      { ...context, circuit: problem.reduced },
      goalsIn(problem.reduced),
      DEEPEST_UNROLLING,
      settledIn(problem),
    ),
  'merged pdr': mergeThenPdr,
  bfs: onReduced(bfs),
  backward: onReduced(backward),
  temporal: (context, { temporal }) => checkWith(bfs, context, temporal, false),
});

/** For the first moments, on one thread: most properties are decided before another worker could have started. */
export const OPENING: readonly Entry[] = [
  { name: 'pdr', worker: 0, share: 3, isComplete: false },
  { name: 'bmc', worker: 0, share: 1, isComplete: false },
];

export function entriesFor(hasSafety: boolean, hasTemporal: boolean): Entry[] {
  const isComplete = !hasTemporal;
  const safety: Entry[] = [
    { name: 'pdr', worker: 0, share: 3, isComplete },
    { name: 'merged pdr', worker: 1, share: 3, isComplete },
    { name: 'bmc', worker: 2, share: 2, isComplete: false },
    { name: 'bfs', worker: 3, share: 1, isComplete },
    { name: 'backward', worker: 3, share: 1, isComplete },
  ];
  const temporal: Entry = { name: 'temporal', worker: 3, share: 6, isComplete: !hasSafety };
  return [...(hasSafety ? safety : []), ...(hasTemporal ? [temporal] : [])];
}

/** The id of the strategy that a contestant runs. */
export function strategyOf(contestant: string): string {
  return { 'merged pdr': 'pdr', temporal: 'bfs' }[contestant] ?? contestant;
}
