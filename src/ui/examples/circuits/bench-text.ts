import { range } from '../../../support/numbers.ts';

/** Paragraphs of lines, with a blank line between them. */
export const benchText = (...paragraphs: readonly (readonly string[])[]): string =>
  `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;

export const each = (count: number, lines: (index: number) => string | string[]): string[] =>
  range(count).flatMap(lines);

/** The index so many places on, in a ring. */
export const around = (index: number, places: number, count: number): number =>
  (((index + places) % count) + count) % count;

/** The gates that add one to a bus, whose next value they call `NAME_next`. */
export function incrementer(name: string, bits: number, enable: string): string[] {
  const carry = (bit: number): string => (bit === 0 ? enable : `carry[${bit}]`);
  return each(bits, (bit) => [
    `${name}_next[${bit}] = XOR(${name}[${bit}], ${carry(bit)})`,
    ...(bit + 1 < bits ? [`${carry(bit + 1)} = AND(${name}[${bit}], ${carry(bit)})`] : []),
  ]);
}
