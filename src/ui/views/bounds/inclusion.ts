import type { Difference } from '../../../engine/queries/sets/difference.ts';

/** Undefined where it is not known. */
export function isEmpty({ size, samples }: Difference): boolean | undefined {
  if (samples.length > 0 || (size.is !== 'at-most' && size.states > 0n)) return false;
  return size.is !== 'at-least' && size.states === 0n ? true : undefined;
}

/** How two sets lie to each other, from what each has alone. It claims no more than is known. */
export function inclusionSentence(labels: readonly string[], differences: readonly Difference[]): string {
  const inside = differences.map(isEmpty);
  if (inside[0] && inside[1]) return 'They are the same set.';
  if (inside[0] === false && inside[1] === false) return 'Neither lies inside the other.';
  for (const [one, other] of [
    [0, 1],
    [1, 0],
  ]) {
    if (inside[one] && inside[other] === false) return `${labels[one]} lies strictly inside ${labels[other]}.`;
    if (inside[one]) return `${labels[one]} lies inside ${labels[other]}; whether they are equal is not known.`;
    if (inside[one] === false && inside[other] === undefined)
      return `${labels[one]} does not lie inside ${labels[other]}; the converse is not known.`;
  }
  return 'Whether one lies inside the other is not known.';
}
