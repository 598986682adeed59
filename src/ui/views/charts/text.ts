import type { SetSize } from '../../../machine/state-set.ts';
import { formatCount } from '../../../support/format-count.ts';

/** Of the monospaced face at the size of labels, in pixels. */
export const CHARACTER_WIDTH = 6.6;

/** Long names mostly differ at their ends, so the cut is in the middle. */
export function shortened(name: string, most: number): string {
  if (name.length <= most) return name;
  const head = Math.floor((most - 1) / 3);
  return `${name.slice(0, head)}…${name.slice(head + 1 - most)}`;
}

/** For text in a picture, where `Count` cannot go. */
export function sizeText({ states, is }: SetSize): string {
  return { exact: '', 'at-most': '≤ ', 'at-least': '≥ ' }[is] + formatCount(states);
}

export const statesNoun = (count: bigint): string => (count === 1n ? 'state' : 'states');
