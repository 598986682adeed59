import { expect, it } from 'vitest';
import { ringside, scratchFolder } from '../../testing/cli.ts';
import { arbiterBench } from '../../testing/netlists.ts';

const arbiter = scratchFolder()('arbiter.bench', arbiterBench(3));

it.each(['1', '2'])('ends when the bounds meet, on %s workers', (workers) => {
  const { states } = JSON.parse(ringside('reach', arbiter, '--json').stdout);
  const { status, stdout } = ringside('bound', arbiter, '--json', '--workers', workers, '--time-limit', '600');
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({
    status: 0,
    latches: 6,
    lower: states,
    upper: states,
    gapBits: 0,
    stopped: 'done',
  });
});

it('gives the trivial bounds when there is no time', () => {
  const { status, stdout } = ringside('bound', arbiter, '--json', '--time-limit', '0.001');
  expect({ status, ...JSON.parse(stdout) }).toMatchObject({
    status: 3,
    lower: '1',
    upper: '64',
    gapBits: 6,
    stopped: 'time-limit',
  });
});
