import { Interrupted } from '../support/budget.ts';

type Numbers = Int8Array | Uint8Array | Int32Array | Float64Array;

/** Positions in an array are stored doubled in 32 bits, and a browser tab has little more to give. */
const MOST_ELEMENTS = 2 ** 28;

/** The array itself if it has room for `length` elements, else a copy that is twice as long or more. */
export function grown<Array extends Numbers>(array: Array, length: number): Array {
  if (length <= array.length) return array;
  if (length > MOST_ELEMENTS) throw new Interrupted('memory-limit');
  const Kind = array.constructor as new (length: number) => Array;
  try {
    const larger = new Kind(Math.min(MOST_ELEMENTS, Math.max(length, 2 * array.length)));
    larger.set(array);
    return larger;
  } catch {
    throw new Interrupted('memory-limit');
  }
}
