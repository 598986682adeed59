/** The fraction of all states that `tmbm` leaves in 60 s, beside the papers' best, and what each refinement adds. */
import { log2 } from '../../src/support/numbers.ts';
import { sharedPath } from '../../src/testing/shared.ts';
import { type ReachJson, ringside, type Suite, table } from '../harness.ts';

/** The tightest fraction in any of the papers. */
const PUBLISHED = {
  s1423: 3.3e-4,
  s3271: 4.52e-2,
  s3330: 1.98e-5,
  s4863: 2.25e-6,
  s13207: 1.241e-117,
  s15850: 3.918e-103,
  s38584: 1.198e-58,
};

/** Each with the setting that turns it off. They are turned on one after another, and the last run has the defaults. */
const REFINEMENTS = {
  'Early frames': 'frames=0',
  'Equal latches': 'equal-latches=false',
  Overlap: 'overlap=0',
  Iteration: 'refine=0',
  Clauses: 'strengthen=none',
};

const bitsOf = ({ states, latches }: ReachJson): number => latches - log2(BigInt(states));

/** A double cannot hold the smallest of these fractions. */
function fractionText(json: ReachJson): string {
  const log10 = -bitsOf(json) * Math.log10(2);
  const exponent = Math.floor(log10);
  return `${json.statesExact ? '' : '≤ '}${(10 ** (log10 - exponent)).toFixed(2)}e${exponent}`;
}

export const suite: Suite = {
  title: 'Over-approximations by projections',
  async run({ wants, seconds = 60 }) {
    const reach = async (name: string, settings: readonly string[] = []): Promise<ReachJson> => {
      const flags = ['--time-limit', String(seconds), ...settings.flatMap((one) => ['--set', one])];
      return (await ringside(['reach', sharedPath('circuits/iscas', `${name}.bench`), '--strategy', 'tmbm', ...flags]))
        .json;
    };

    const defaults = new Map<string, ReachJson>();
    const print = table('Circuit', 'Best published', 'Ours', 'As tight', 'Seconds', 'Stopped');
    for (const [name, published] of Object.entries(PUBLISHED).filter(([one]) => wants(one))) {
      const ours = await reach(name);
      defaults.set(name, ours);
      const isMet = bitsOf(ours) >= -Math.log2(published);
      print(
        name,
        published.toExponential(2),
        fractionText(ours),
        isMet ? 'yes' : 'no',
        ours.seconds.toFixed(1),
        ours.stopped,
      );
    }

    // In bits: each halves the bound. `--only 's\d+$'` leaves these rows out.
    const offs = Object.values(REFINEMENTS);
    const printShares = table(
      'Bits gained',
      'Disjoint blocks',
      ...Object.keys(REFINEMENTS),
      'Defaults',
      'Auxiliary too',
      'Clauses without iteration',
    );
    for (const name of Object.keys(PUBLISHED).filter((one) => wants(`${one} shares`))) {
      const totals: number[] = [];
      for (const on of offs.keys()) totals.push(bitsOf(await reach(name, offs.slice(on))));
      const whole = bitsOf(defaults.get(name) ?? (await reach(name)));
      const auxiliary = bitsOf(await reach(name, ['auxiliary=auto'])) - whole;
      const clausesAlone =
        bitsOf(await reach(name, [REFINEMENTS.Iteration])) - totals[offs.indexOf(REFINEMENTS.Iteration)];
      totals.push(whole);
      const shares = totals.map((total, at) => (total - (totals[at - 1] ?? 0)).toFixed(1));
      printShares(name, ...shares, ...[whole, auxiliary, clausesAlone].map((bits) => bits.toFixed(1)));
    }
  },
};
