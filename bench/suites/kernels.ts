/** Each kernel and parallel mode of `bfs` on the rows of the speed benchmark, on two workers. */
import { matchesCount, sharedPath, sharedTable } from '../../src/testing/shared.ts';
import { expectRight, ringside, type Suite, table } from '../harness.ts';

const MODES = ['parallel=off', 'parallel=branches', 'kernel=breadth-first', 'parallel=levels', 'kernel=banded'];

export const suite: Suite = {
  title: 'The kernels, in seconds',
  async run({ wants, seconds }) {
    const row = table('Circuit', ...MODES.map((mode) => `\`${mode}\``));
    for (const { file, steps, states } of sharedTable('circuits/speed.tsv').filter(({ file }) => wants(file))) {
      const args = ['reach', sharedPath('circuits', file), '--init', '0', '--workers', '2'];
      const times: string[] = [];
      for (const mode of MODES) {
        const run = await ringside([...args, '--set', mode, ...(steps ? ['--max-steps', steps] : [])], seconds);
        expectRight(
          matchesCount(run.json.states, states),
          `${file} has ${states} states, not ${run.json.states} (${mode})`,
        );
        times.push(run.seconds.toFixed(2));
      }
      row(file, ...times);
    }
  },
};
