import { expect, it } from 'vitest';
import { formatCount, formatSeconds } from './format-count.ts';
import { log2, log10 } from './numbers.ts';

it.each([
  [0n, '0'],
  [8865n, '8,865'],
  [999_999_999_999n, '999,999,999,999'],
  [13177n * 10n ** 27n, '1.32 × 10³¹'],
  [9996n * 10n ** 400n, '1.00 × 10⁴⁰⁴'],
])('writes the count %s', (count, text) => expect(formatCount(count)).toBe(text));

it.each([
  [0.0001, '1 ms'],
  [0.9999, '1.0 s'],
  [119.7, '2 min 0 s'],
])('writes %s seconds', (seconds, text) => expect(formatSeconds(seconds)).toBe(text));

it('takes logarithms of counts beyond a double', () => {
  expect(log2(3n << 5000n)).toBeCloseTo(5000 + Math.log2(3), 9);
  expect(log10(10n ** 999n)).toBeCloseTo(999, 9);
});
