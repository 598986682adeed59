import { benchText, each } from './bench-text.ts';

export function multiplier(bits: number): string {
  const sums = each(2 * bits, () => 'zero');
  const rows = Array.from({ length: bits }, (_, row) => {
    let carry = 'zero';
    const adders = each(bits, (bit) => {
      const at = `${row}_${bit}`;
      const lines = [
        `term${at} = AND(a[${bit}], b[${row}])`,
        `half${at} = XOR(term${at}, ${sums[row + bit]})`,
        `sum${at} = XOR(half${at}, ${carry})`,
        `carry${at} = MUX(half${at}, ${carry}, term${at})`,
      ];
      [sums[row + bit], carry] = [`sum${at}`, `carry${at}`];
      return lines;
    });
    sums[row + bits] = carry;
    return [`# Add a, shifted by ${row}, if b[${row}]`, ...adders];
  });
  return benchText(
    ['# Stores the product of two numbers.'],
    [...each(bits, (bit) => `INPUT(a[${bit}])`), ...each(bits, (bit) => `INPUT(b[${bit}])`), 'OUTPUT(product[0])'],
    each(2 * bits, (bit) => `product[${bit}] = DFF(${sums[bit]})`),
    ['zero = gnd'],
    ...rows,
  );
}
