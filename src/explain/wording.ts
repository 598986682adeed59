/** Words that the page and the terminal share. */
import type { OptionValues } from '../framework/options.ts';
import { counted, formatCount } from '../support/format-count.ts';
import { log2 } from '../support/numbers.ts';
import type { Repair, Subject } from './explanation.ts';
import type { LossReport } from './losses/report.ts';

export const TIGHTENING_ENDINGS = {
  exact: 'No spurious state is left: the set is exact.',
  proved: 'No bad state is left: the property holds.',
  fails: 'A bad state is reachable: the property fails.',
  stuck: 'No repair that was tried gains anything.',
} as const;

/** A smaller gain changes the count by less than 4%. */
export const NEGLIGIBLE_BITS = 0.05;

/** 0.42 bits, 1.0 bit or 167 bits */
export function formatBits(bits: number): string {
  const digits = bits.toFixed(Math.abs(bits) >= 99.95 ? 0 : Math.abs(bits) >= 0.995 ? 1 : 2);
  return `${digits} ${digits === '1.0' ? 'bit' : 'bits'}`;
}

/** What removing so large a share of a set gains. A share of all that were sampled counts as one short of that. */
export const bitsOfShare = (share: number): number => -Math.log2(Math.max(1 - share, 1 / 2048));

export const formatShare = (share: number): string => `${Number((100 * share).toPrecision(share < 0.995 ? 2 : 3))}%`;

/** The count with this base-2 logarithm, to about six digits. */
export function countOfBits(bits: number): bigint {
  const shift = Math.max(0, Math.floor(bits) - 20);
  return BigInt(Math.round(2 ** (bits - shift))) << BigInt(shift);
}

export const formatEstimate = (bits: number): string => `about ${formatCount(countOfBits(bits))}`;

/** How far a set is from the truth, as far as its report tells. */
export function loosenessSentence({ bound, size }: Pick<Subject, 'bound' | 'size'>, report: LossReport): string {
  const { exact, estimate, missedShare, together } = report;
  if (bound === 'exact' || (exact && exact.states === size.states)) return 'The set is exact, so nothing is lost.';
  const side = bound === 'over' ? 'above' : 'below';
  if (exact)
    return `It is ${formatBits(Math.abs(log2(size.states) - log2(exact.states)))} ${side} the ${formatCount(exact.states)} reachable states.`;
  if (bound === 'under')
    return missedShare === undefined
      ? 'Nothing was measured in time.'
      : `It lacks ${formatShare(missedShare)} of the states that simulation reached.`;
  const proved = together ? `It is at least ${formatBits(together.bitsGained)} too large.` : 'No loss was proved.';
  return estimate === undefined
    ? proved
    : `${proved} Estimate, not proved: ${formatEstimate(estimate)} states are reachable, which is ${formatBits(log2(size.states) - estimate)} fewer.`;
}

export const gainOf = (bits: number): string => (bits < NEGLIGIBLE_BITS ? 'a negligible gain' : formatBits(bits));

export const nodesAddedBy = ({ nodesAdded }: Pick<Repair, 'nodesAdded'>): string =>
  `${nodesAdded < 0 ? '−' : '+'}${counted(Math.abs(nodesAdded), 'node')}`;

/** Quoted for a POSIX shell. */
export function setFlags(set: OptionValues): string {
  const quote = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;
  return Object.entries(set)
    .map(([name, value]) => `--set ${quote(`${name}=${value}`)}`)
    .join(' ');
}
