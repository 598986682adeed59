/** Checking with no choice of method: simplify the circuit, then race a portfolio until every property is decided. */

import { goalsOf } from '../../checking/goals.ts';
import { Reduction } from '../../evidence/reduction.ts';
import type { Steps } from '../../framework/step.ts';
import type { CheckContext } from '../../framework/strategy.ts';
import { equalLatches } from '../../machine/reduce/correspondence.ts';
import type { News } from '../../parallel/race.ts';
import { Interrupted, type StopReason } from '../../support/budget.ts';
import { counted } from '../../support/format-count.ts';
import { bfs } from '../bfs.ts';
import { checkWith, lineUp, portfolio, SPRINT } from './portfolio.ts';
import { Scoreboard } from './scoreboard.ts';

/** In checks of the budget, of which there are about 2,000 a second. */
const SPRINT_WORK = 200;
const LATCH_MERGING_WORK = 2000;

export async function* check(context: CheckContext): Steps {
  const { circuit, properties, wantsCertificate } = context;
  const goals = goalsOf(properties);
  if (goals.length === 0) return { ...(yield* checkWith(bfs, context, properties, wantsCertificate)), by: 'bfs' };

  yield { says: 'Nothing is decided yet.', line: 0 };
  const cone = Reduction.toCone(
    circuit,
    goals.map(({ bad }) => bad),
  );
  const leaders = equalLatches(cone.circuit, context.budget, context.random, LATCH_MERGING_WORK);
  const reduction = leaders ? cone.merged(leaders) : cone;
  const left = reduction.circuit.latches.length;
  yield { says: `Simplifying left ${left} of ${counted(circuit.latches.length, 'latch', 'latches')}.`, line: 1 };

  const board = new Scoreboard(context, goals, reduction);
  yield* follow(portfolio.run(context, SPRINT, board.problem, { work: SPRINT_WORK }), board);
  if (board.undecided.size > 0) {
    const entries = lineUp(board.hasOpenSafety, board.problem.temporal.length > 0);
    const stopped = yield* follow(portfolio.run(context, entries, board.problem), board);
    if (stopped) throw new Interrupted(stopped);
  }
  const by = [...board.deciders].join(', ');
  return { says: by ? `Decided by ${by}.` : 'Nothing was decided.', by: by || undefined };
}

/** Returns the limit that kept the race from deciding everything, if one did. */
async function* follow(race: AsyncIterable<News>, board: Scoreboard): Steps<StopReason | undefined> {
  let stopped: StopReason | undefined;
  for await (const news of race) {
    const step = board.take(news);
    if (step) yield step;
    if (board.undecided.size === 0) return undefined;
    if ('stopped' in news) stopped = news.stopped;
  }
  return stopped;
}
