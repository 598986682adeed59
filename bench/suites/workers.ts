/** What a second worker gains `partitioned` on ten steps of s1423, as whole processes. */
import { sharedPath } from '../../src/testing/shared.ts';
import { expectRight, ringside, type Suite, table } from '../harness.ts';

const STATES_WITHIN_TEN_STEPS = '1682875721';
const RUNS = 3;

export const suite: Suite = {
  title: `Partitioned traversal on one worker and on two, best of ${RUNS}`,
  async run() {
    const row = table('Workers', 'Seconds', 'Speed-up');
    const args = [
      'reach',
      sharedPath('circuits', 'iscas/s1423.bench'),
      '--strategy',
      'partitioned',
      '--max-steps',
      '10',
    ];
    let alone: number | undefined;
    for (const workers of ['1', '2']) {
      let best = Infinity;
      for (let run = 0; run < RUNS; run++) {
        const { json, seconds } = await ringside([...args, '--workers', workers]);
        expectRight(json.states === STATES_WITHIN_TEN_STEPS, `${workers} workers reached ${json.states} states`);
        best = Math.min(best, seconds);
      }
      alone ??= best;
      row(workers, best.toFixed(2), (alone / best).toFixed(2));
    }
  },
};
