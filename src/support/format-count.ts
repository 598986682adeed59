/** Counts and times as people read them, the same on the page and in the terminal. */

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
const MOST_DIGITS_IN_FULL = 12;

/** 1,048,576 */
export function allDigits(count: bigint | number): string {
  const digits = String(count);
  const lead = digits.length % 3 || 3;
  return digits.slice(0, lead) + digits.slice(lead).replace(/\d{3}/g, ',$&');
}

export function superscript(exponent: number): string {
  return String(exponent)
    .replace('-', '⁻')
    .replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)]);
}

/** 8,865 or 1.32 × 10³¹ */
export function formatCount(count: bigint): string {
  const digits = String(count);
  if (digits.length <= MOST_DIGITS_IN_FULL) return allDigits(count);
  const [mantissa, carry] = Number(`${digits[0]}.${digits.slice(1, 16)}`)
    .toExponential(2)
    .split('e');
  return `${mantissa} × 10${superscript(digits.length - 1 + Number(carry))}`;
}

/** 12 ms, 3.4 s or 2 min 5 s */
export function formatSeconds(seconds: number): string {
  if (seconds < 0.9995) return `${Math.max(1, Math.round(seconds * 1000))} ms`;
  if (seconds < 100) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

/** 1 step, 18 steps */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${allDigits(count)} ${count === 1 ? noun : plural}`;
}
