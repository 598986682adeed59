/** Of the monospaced face at the size of labels, in pixels. */
export const CHARACTER_WIDTH = 6.6;

/** About the mean of the proportional face at that size. */
export const TEXT_WIDTH = 6;

/** Long names mostly differ at their ends, so the cut is in the middle. */
export function shortened(name: string, most: number): string {
  if (name.length <= most) return name;
  const head = Math.floor((most - 1) / 3);
  return `${name.slice(0, head)}…${name.slice(head + 1 - most)}`;
}
