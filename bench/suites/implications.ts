/** The fraction of all states that `implications` leaves in 60 s, beside the paper's in two minutes. */
import { log2 } from '../../src/support/numbers.ts';
import { sharedPath } from '../../src/testing/shared.ts';
import { type ReachJson, ringside, type Suite, table } from '../harness.ts';

/** Case, Mishchenko and Brayton, Table I, with k = 1. */
const PUBLISHED = {
  s298: 3.1e-2,
  s382: 6.71e-2,
  s641: 4.2e-3,
  s1238: 5.684e-1,
  s1423: 3.761e-1,
  s13207: 1.876e-1,
  s15850: 3.1e-3,
};
const SLACK = 1.05;
const MOST_LATCHES_FOR_IDEAL = 32;

const fractionOf = ({ states, latches }: ReachJson): number => 2 ** (log2(BigInt(states)) - latches);
const shown = (json: ReachJson): string => `${json.statesExact ? '' : '≤ '}${fractionOf(json).toExponential(2)}`;

export const suite: Suite = {
  title: 'Implications',
  async run({ wants, seconds = 60 }) {
    const print = table(
      'Circuit',
      'Published',
      'Ours',
      'Within 5%',
      'Seconds',
      'Stopped',
      'Latches only',
      'k = 2',
      'Ideal',
    );
    for (const [name, published] of Object.entries(PUBLISHED).filter(([one]) => wants(one))) {
      const reach = async (...settings: string[]): Promise<ReachJson> => {
        const file = sharedPath('circuits/iscas', `${name}.bench`);
        const flags = ['--time-limit', String(seconds), ...settings.flatMap((one) => ['--set', one])];
        return (await ringside(['reach', file, '--strategy', 'implications', ...flags])).json;
      };
      const ours = await reach();
      print(
        name,
        published.toExponential(2),
        shown(ours),
        fractionOf(ours) <= SLACK * published ? 'yes' : 'no',
        ours.seconds.toFixed(1),
        ours.stopped,
        shown(await reach(`max-window=${ours.latches}`)),
        shown(await reach('k=2')),
        ours.latches <= MOST_LATCHES_FOR_IDEAL ? shown(await reach('ideal=true')) : '',
      );
    }
  },
};
