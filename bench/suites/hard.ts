/** How far `bfs` gets on the circuits that took the papers hours, in a minute and 2 GB. */
import { formatCount } from '../../src/support/format-count.ts';
import { matchesCount, sharedPath, sharedTable } from '../../src/testing/shared.ts';
import { expectRight, ringside, type Suite, table } from '../harness.ts';

export const suite: Suite = {
  title: 'Breadth-first traversal of the hard circuits',
  async run({ wants, seconds = 60 }) {
    const row = table('Circuit', 'Stopped', 'Steps', 'States', 'Of', 'Seconds', 'MB');
    for (const { file, tier, states, depth } of sharedTable('circuits/reachable.tsv')) {
      if (tier !== 'hard' || !wants(file)) continue;
      const limits = ['--time-limit', String(seconds), '--memory', '2048', '--workers', '1'];
      const { json, ...run } = await ringside(['reach', sharedPath('circuits', file), '--init', '0', ...limits]);
      if (json.stopped === 'done') {
        expectRight(matchesCount(json.states, states), `${file} has ${states} states, not ${json.states}`);
        expectRight(depth === '' || json.depth === Number(depth), `${file} has depth ${depth}, not ${json.depth}`);
      } else
        expectRight(Number(json.states) <= 1.0001 * Number(states), `${file} has fewer than ${json.states} states`);
      const count = formatCount(BigInt(json.states));
      row(file, json.stopped, json.steps.length - 1, count, states, run.seconds.toFixed(1), run.megabytes?.toFixed(0));
    }
  },
};
