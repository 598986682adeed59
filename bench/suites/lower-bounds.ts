/** The states that each method reaches in a minute with its defaults, beside the papers' figures. */
import { sharedPath } from '../../src/testing/shared.ts';
import { expectRight, ringside, type Suite, table } from '../harness.ts';

interface Published {
  /** All the reachable states, where that is known, to the digits given. */
  readonly exact?: number;
  /** By strategy: the most that its paper reached. */
  readonly reached: Readonly<Record<string, number>>;
}

/** The papers' s5378 is the BLIF file, with 164 latches. */
const CIRCUITS: Record<string, Published> = {
  'iscas/s1423.bench': {
    reached: { 'high-density': 1.67e14, pobdd: 1.4787e15, disjunctive: 3.0011e14, partitioned: 1.7945e11 },
  },
  'blif/s5378.blif': { reached: { 'high-density': 1.13e15 } },
  'iscas/s3271.bench': { exact: 1.3177e31, reached: { pobdd: 9.3374e24, partitioned: 1.3177e31, meta: 1.31e31 } },
  'iscas/s3330.bench': { exact: 7.2778e17, reached: { pobdd: 7.2778e17, partitioned: 7.2778e17, meta: 7.27e17 } },
};

export const suite: Suite = {
  title: 'States reached within a time limit',
  async run({ wants, seconds = 60, strategies }) {
    const row = table('Circuit', 'Strategy', 'States', 'Paper', 'Ended', 'Steps', 'Nodes', 'Seconds', 'MB');
    for (const [file, { exact = Infinity, reached }] of Object.entries(CIRCUITS).filter(([file]) => wants(file))) {
      for (const strategy of strategies ?? new Set(['high-density', 'pobdd', ...Object.keys(reached)])) {
        const limits = ['--time-limit', String(seconds), '--workers', '2'];
        const run = await ringside([
          'reach',
          sharedPath('circuits', file),
          '--init',
          '0',
          '--strategy',
          strategy,
          ...limits,
        ]);
        const { states, stopped, steps } = run.json;
        expectRight(Number(states) <= 1.0001 * exact, `${strategy} reached more states of ${file} than there are`);
        const figures = [
          Number(states).toExponential(4),
          reached[strategy]?.toExponential(),
          stopped,
          steps.length - 1,
        ];
        row(file, strategy, ...figures, steps.at(-1)?.nodes, run.seconds.toFixed(1), run.megabytes?.toFixed(0));
      }
    }
  },
};
