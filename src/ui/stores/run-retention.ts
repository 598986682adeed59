/** Which runs make room, so that memory stays level however many are started. */

import type { Run } from '../../engine/run.ts';
import { sum } from '../../support/numbers.ts';

interface Listed {
  readonly id: number;
  readonly isPinned: boolean;
  readonly isStale: boolean;
  readonly run: Pick<Run, 'status' | 'steps' | 'history'>;
}

const MOST_RUNS = 24;
/** In BDD nodes, of about 12 bytes each. */
const MOST_WEIGHT = 24_000_000;
const WEIGHT_OF_A_STEP = 30;

/** Pinned, active and current runs stay. Of the others go those of an older netlist, then the oldest. */
export function runsToDrop<Entry extends Listed>(state: { runs: readonly Entry[]; currentId?: number }): Entry[] {
  const { runs, currentId } = state;
  const isCurrentStale = runs.find(({ id }) => id === currentId)?.isStale;
  let [count, weight] = [0, 0];
  return runs.toReversed().filter(({ id, isPinned, isStale, run }) => {
    if (isPinned || id === currentId || (run.status !== 'ended' && run.status !== 'failed')) return false;
    if (isStale && !isCurrentStale) return true;
    weight +=
      WEIGHT_OF_A_STEP * run.steps.length + sum(run.history.all.flatMap(({ sets }) => sets.map(({ nodes }) => nodes)));
    return ++count > MOST_RUNS || weight > MOST_WEIGHT;
  });
}
