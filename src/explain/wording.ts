/** Words that the page and the terminal share. */
import { allDigits, formatCount } from '../support/format-count.ts';
import type { Repair } from './explanation.ts';

export const TIGHTENING_ENDINGS = {
  exact: 'No spurious state is left: the set is exact.',
  proved: 'No bad state is left: the property holds.',
  fails: 'A bad state is reachable: the property fails.',
  stuck: 'No repair that was tried gains anything.',
} as const;

/** "96 states, +12 nodes" */
export function gainOf({ size, nodesAdded }: Repair): string {
  const states = `${size.is === 'exact' ? '' : 'at most '}${formatCount(size.states)} ${size.states === 1n ? 'state' : 'states'}`;
  return `${states}, ${nodesAdded < 0 ? '−' : '+'}${allDigits(Math.abs(nodesAdded))} ${Math.abs(nodesAdded) === 1 ? 'node' : 'nodes'}`;
}
