/** Checking with no choice of method: simplify the circuit, then race a portfolio until every property is decided. */

import { goalsOf } from '../../checking/goals.ts';
import { renumbered } from '../../checking/turns.ts';
import { Reduction } from '../../evidence/reduction.ts';
import type { Conclusion, Steps } from '../../framework/step.ts';
import type { CheckContext } from '../../framework/strategy.ts';
import { findLeaders } from '../../machine/reduce/correspondence.ts';
import type { RaceEvent } from '../../parallel/race.ts';
import { createStopFlag, Interrupted, raise, rationed, type StopReason } from '../../support/budget.ts';
import { counted } from '../../support/format-count.ts';
import { range } from '../../support/numbers.ts';
import { checkByBfs, entriesFor, OPENING, portfolio } from './portfolio.ts';
import { autoCode } from './pseudocode.ts';
import { Scoreboard } from './scoreboard.ts';

/** In checks of the budget, of which there are about 2,000 a second. */
const OPENING_WORK = 200;
const BFS_OPENING = { work: 1000, steps: 1000 };
const LATCH_MERGING_WORK = 2000;

export async function* check(context: CheckContext): Steps {
  const { properties } = context;
  if (goalsOf(properties).length > 0) return yield* race(context);
  if (properties.every(({ kind }) => kind !== 'justice'))
    return { ...(yield* checkByBfs(context, properties)), by: 'bfs' };
  const open = new Set(properties.keys());
  const conclusion = yield* openByBfs(context, open);
  if (conclusion) return conclusion;
  return yield* renumbered(race({ ...context, properties: [...open].map((index) => properties[index]) }), [...open]);
}

/** With no safety property, `bfs` begins alone, and shows its rings and fixpoints. It takes what it decides out of `open`. */
async function* openByBfs(context: CheckContext, open: Set<number>): Steps<Conclusion | undefined> {
  const isLate = createStopFlag();
  const budget = rationed(context.budget, BFS_OPENING.work).until(isLate);
  const steps = renumbered(checkByBfs({ ...context, budget }, context.properties), [...open], open);
  try {
    for (let count = 0; ; count++) {
      const next = await steps.next();
      if (next.done) return { ...next.value, by: 'bfs' };
      yield { ...next.value, findings: next.value.findings?.map((finding) => ({ ...finding, by: 'bfs' })) };
      if (count === BFS_OPENING.steps) raise(isLate, 'step-limit');
    }
  } catch (error) {
    if (!(error instanceof Interrupted) || context.budget.spent) throw error;
    return undefined;
  }
}

async function* race(context: CheckContext): Steps {
  const { circuit, properties } = context;
  const goals = goalsOf(properties);
  const at = autoCode.marker(context);
  at('cone');
  yield { says: 'Nothing is decided yet.' };
  const cone = Reduction.toCone(
    circuit,
    goals.map(({ bad }) => bad),
  );
  const everyLatch = range(cone.circuit.latches.length);
  const reduction = cone.merged(findLeaders({ ...context, circuit: cone.circuit }, everyLatch, LATCH_MERGING_WORK));
  at('merge');
  const left = reduction.circuit.latches.length;
  yield { says: `Simplifying left ${left} of ${counted(circuit.latches.length, 'latch', 'latches')}.` };

  const verdicts = new Scoreboard(context, goals, reduction);
  if (goals.length > 0 && context.workers.size > 1)
    yield* follow(portfolio.run(context, OPENING, verdicts.problem, { work: OPENING_WORK }), verdicts);
  if (verdicts.undecided.size > 0) {
    const entries = entriesFor(verdicts.openSafety, verdicts.problem.temporal);
    const stopped = yield* follow(portfolio.run(context, entries, verdicts.problem), verdicts);
    if (stopped) throw new Interrupted(stopped);
  }
  const by = [...verdicts.deciders].join(', ');
  return { says: by ? `Decided by ${by}.` : 'Nothing was decided.', by: by || undefined };
}

/** Returns the limit that kept the race from deciding everything, if one did. */
async function* follow(race: AsyncIterable<RaceEvent>, verdicts: Scoreboard): Steps<StopReason | undefined> {
  let stopped: StopReason | undefined;
  for await (const event of race) {
    const step = verdicts.take(event);
    if (step) yield step;
    if (verdicts.undecided.size === 0) return undefined;
    if ('stopped' in event) stopped = event.stopped;
  }
  return stopped;
}
