/** Machines that one variable order cannot hold, as .bench text. */
import { range } from '../support/numbers.ts';

/**
 * Two queues of 2^`pointerBits` one-bit items that take in the same items: a shift register and a ring buffer. Which
 * cells of the two are equal depends on the buffer's head, so no one order keeps all the pairs together.
 */
export function queuesBench(pointerBits: number): string {
  const head = range(pointerBits).flatMap((bit) => [
    `head${bit} = DFF(moved${bit})`,
    `moved${bit} = XOR(head${bit}, carry${bit})`,
    `carry${bit + 1} = AND(head${bit}, carry${bit})`,
    `not_head${bit} = NOT(head${bit})`,
  ]);
  const cells = range(2 ** pointerBits).flatMap((cell) => [
    `shift${cell} = DFF(shifted${cell})`,
    `shifted${cell} = MUX(push, ${cell === 0 ? 'item' : `shift${cell - 1}`}, shift${cell})`,
    `write${cell} = AND(push, ${range(pointerBits).map((bit) => `${(cell >> bit) & 1 ? '' : 'not_'}head${bit}`)})`,
    `ring${cell} = DFF(written${cell})`,
    `written${cell} = MUX(write${cell}, item, ring${cell})`,
  ]);
  return ['INPUT(push)', 'INPUT(item)', 'carry0 = BUF(push)', 'OUTPUT(shift0)', ...head, ...cells, ''].join('\n');
}

/** A register of 2^`amountBits` bits that loads from the inputs, and one that stores it rotated by any amount. */
export function rotatorBench(amountBits: number): string {
  const width = 2 ** amountBits;
  const stage = (level: number, bit: number): string => (level === 0 ? `a${bit % width}` : `r${level}_${bit % width}`);
  const lines = range(width).flatMap((bit) => [
    `INPUT(in${bit})`,
    `a${bit} = DFF(in${bit})`,
    `b${bit} = DFF(${stage(amountBits, bit)})`,
    ...range(amountBits).map(
      (level) => `${stage(level + 1, bit)} = MUX(by${level}, ${stage(level, bit + 2 ** level)}, ${stage(level, bit)})`,
    ),
  ]);
  return [...range(amountBits).map((level) => `INPUT(by${level})`), 'OUTPUT(b0)', ...lines, ''].join('\n');
}
