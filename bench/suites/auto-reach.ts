/** `auto` on the circuits that took the papers hours, in a minute and 2 GB. */
import { matchesCount, sharedPath, sharedTable } from '../../src/testing/shared.ts';
import { expectRight, ringside, type Suite, table } from '../harness.ts';

export const suite: Suite = {
  title: 'The hard circuits under auto, on two workers',
  async run({ wants, seconds = 60 }) {
    const row = table('Circuit', 'Ended', 'States', 'Published', 'By', 'Seconds', 'MB');
    const flags = ['--strategy', 'auto', '--time-limit', String(seconds), '--memory', '2048', '--workers', '2'];
    const hard = sharedTable('circuits/reachable.tsv').filter(({ file, tier }) => tier === 'hard' && wants(file));
    for (const { file, states } of hard) {
      const { json, ...run } = await ringside(['reach', sharedPath('circuits', file), ...flags]);
      const isRight =
        matchesCount(json.states, states) || (json.bound === 'under' && Number(json.states) < Number(states));
      expectRight(isRight, `${file} has ${states} states, not ${json.states}`);
      const count = Number(json.states).toExponential(4);
      row(file, json.stopped, count, states, json.by, run.seconds.toFixed(1), run.megabytes?.toFixed(0));
    }
  },
};
