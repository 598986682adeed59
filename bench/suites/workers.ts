/** What a second worker gains `partitioned` on the first steps of s1423, as whole processes. */
import { matchesCount, sharedPath } from '../../src/testing/shared.ts';
import { expectRight, ringside, type Suite, table } from '../harness.ts';

const STATES_WITHIN_STEPS = { 10: '1682875721', 11: '7.99e9' };
const RUNS = 3;

async function bestSeconds(steps: string, states: string, workers: string): Promise<number> {
  const flags = ['--strategy', 'partitioned', '--max-steps', steps, '--workers', workers];
  let best = Infinity;
  for (let run = 0; run < RUNS; run++) {
    const { json, seconds } = await ringside(['reach', sharedPath('circuits', 'iscas/s1423.bench'), ...flags]);
    expectRight(matchesCount(json.states, states), `${workers} workers reached ${json.states} states`);
    best = Math.min(best, seconds);
  }
  return best;
}

export const suite: Suite = {
  title: `Partitioned traversal on one worker and on two, best of ${RUNS}`,
  async run() {
    const row = table('Steps', 'One worker (s)', 'Two workers (s)', 'Speed-up');
    for (const [steps, states] of Object.entries(STATES_WITHIN_STEPS)) {
      const [one, two] = [await bestSeconds(steps, states, '1'), await bestSeconds(steps, states, '2')];
      row(steps, one.toFixed(2), two.toFixed(2), (one / two).toFixed(2));
    }
  },
};
