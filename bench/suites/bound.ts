/** The gap that `bound` leaves on circuits that no traversal finishes. */
import { log2 } from '../../src/support/numbers.ts';
import { sharedPath } from '../../src/testing/shared.ts';
import { expectRight, geometricMean, ringside, type Suite, table } from '../harness.ts';

interface BoundJson {
  readonly lower: string;
  readonly upper: string;
  readonly gapBits: number;
  readonly gains: readonly { readonly side: string; readonly by: string }[];
}

/** The bits that `tmbm` beside `high-density` leaves after 60 s. */
const PLAIN_GAPS: Record<string, number> = {
  s1423: 14,
  s5378: 20,
  's9234.1': 94,
  's13207.1': 167,
  's15850.1': 344,
  s38417: 1300,
};

export const suite: Suite = {
  title: 'Closing in',
  async run({ wants, seconds = 60 }) {
    const row = table('Circuit', 'Lower', 'Upper', 'Gap', 'Plain gap', 'Ratio', 'Lower bound by');
    const ratios: number[] = [];
    for (const [name, plain] of Object.entries(PLAIN_GAPS).filter(([one]) => wants(one))) {
      const file = sharedPath('circuits/iscas', `${name}.bench`);
      const { json } = await ringside<BoundJson>(['bound', file, '--workers', '2', '--time-limit', String(seconds)]);
      expectRight(BigInt(json.lower) <= BigInt(json.upper), `the bounds of ${name} cross`);
      const bits = [json.lower, json.upper].map((states) => log2(BigInt(states)).toFixed(1));
      ratios.push(json.gapBits / plain);
      row(
        name,
        ...bits,
        json.gapBits.toFixed(1),
        plain,
        (json.gapBits / plain).toFixed(2),
        json.gains.findLast(({ side }) => side === 'lower')?.by,
      );
    }
    console.log(`\nGeometric mean of the ratios: ${geometricMean(ratios).toFixed(2)}`);
  },
};
