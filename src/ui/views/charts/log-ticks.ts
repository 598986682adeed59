import { range, tickStep } from 'd3';
import { allDigits, superscript } from '../../../support/format-count.ts';

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** About `count` ticks for an axis of base-10 logarithms, which may lie far beyond what a double holds. */
export function logTicks(low: number, high: number, count: number): Tick[] {
  const span = high - low;
  const step = Math.max(1, tickStep(low, Math.max(high, low + 1), count));
  const hasRoomBetween = span * 3 <= count && low >= -3 && high <= 4;
  const powers = range(Math.floor(low / step) * step, high + 1e-9, step);
  const isPlain = high < 5 && low > -4;
  return powers
    .flatMap((power) =>
      (hasRoomBetween ? [1, 2, 5] : [1]).map((factor) => ({
        value: power + Math.log10(factor),
        label: isPlain || power === 0 ? plain(factor, power) : `10${superscript(power)}`,
      })),
    )
    .filter(({ value }) => value >= low - 1e-9 && value <= high + 1e-9);
}

const plain = (factor: number, power: number): string =>
  power < 0 ? (factor * 10 ** power).toFixed(-power) : allDigits(factor * 10 ** power);

/** The number with a given base-10 logarithm, to three digits. */
export function formatLog10(logarithm: number): string {
  if (logarithm === -Infinity) return '0';
  if (logarithm >= 2 && logarithm < 6) return allDigits(Math.round(10 ** logarithm));
  if (logarithm > -3 && logarithm < 2) return String(Number((10 ** logarithm).toPrecision(3)));
  const whole = Math.floor(logarithm);
  const [mantissa, carry] = (10 ** (logarithm - whole)).toExponential(2).split('e');
  return `${mantissa} × 10${superscript(whole + Number(carry))}`;
}
