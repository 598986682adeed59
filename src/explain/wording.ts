/** Words that the page and the terminal share. */
import type { OptionValues } from '../framework/options.ts';
import { counted } from '../support/format-count.ts';
import type { Repair } from './explanation.ts';

export const TIGHTENING_ENDINGS = {
  exact: 'No spurious state is left: the set is exact.',
  proved: 'No bad state is left: the property holds.',
  fails: 'A bad state is reachable: the property fails.',
  stuck: 'No repair that was tried gains anything.',
} as const;

export const nodesAddedBy = ({ nodesAdded }: Repair): string =>
  `${nodesAdded < 0 ? '−' : '+'}${counted(Math.abs(nodesAdded), 'node')}`;

/** Quoted for a POSIX shell. */
export function setFlags(set: OptionValues): string {
  const quote = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;
  return Object.entries(set)
    .map(([name, value]) => `--set ${quote(`${name}=${value}`)}`)
    .join(' ');
}
