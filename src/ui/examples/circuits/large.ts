/** Circuits of 50 to 500 latches, each of which one method does at once and breadth-first search cannot. */
import { around, benchText, each } from './bench-text.ts';

export function gears(teeth: readonly number[]): string {
  return benchText(
    [
      '# Gears with different prime numbers of',
      '# teeth turn together, each a ring with',
      '# a single 1. Every alignment comes,',
      '# but only one in each cycle.',
    ],
    ['INPUT(turn)', 'OUTPUT(aligned)', `aligned = AND(${teeth.map((count) => `gear${count}[0]`).join(', ')})`],
    ...teeth.map((count) =>
      each(count, (at) => [
        `gear${count}[${at}] = ${at === 0 ? 'DFF1' : 'DFF'}(next${count}_${at})`,
        `next${count}_${at} = MUX(turn, gear${count}[${around(at, -1, count)}], gear${count}[${at}])`,
      ]),
    ),
  );
}

export function multiplier(bits: number): string {
  const sum = (row: number, column: number): string => (row < 0 ? 'zero' : `sum${Math.min(row, column)}_${column}`);
  const adder = (row: number, column: number): string[] => {
    const [at, carry] = [`${row}_${column}`, column === row ? 'zero' : `carry${row}_${column - 1}`];
    return [
      `term${at} = AND(a[${row}], b[${column - row}])`,
      `half${at} = XOR(term${at}, ${sum(row - 1, column)})`,
      `sum${at} = XOR(half${at}, ${carry})`,
      `carry${at} = MUX(half${at}, ${carry}, term${at})`,
    ];
  };
  return benchText(
    [
      '# Loads two words, multiplies them, and',
      '# sends the product, or reports that it',
      '# is zero. It never sends while it loads.',
    ],
    [
      'INPUT(start)',
      ...each(bits, (bit) => [`INPUT(x[${bit}])`, `INPUT(y[${bit}])`]),
      'OUTPUT(send)',
      'OUTPUT(report)',
    ],
    [
      '# The controller',
      'load   = DFF1(load_next)',
      'work   = DFF(loaded)',
      'test   = DFF(work)',
      'send   = DFF(passes)',
      'report = DFF(fails)',
      'loaded = AND(load, start)',
      'waits  = XOR(load, loaded)',
      'load_next = OR(waits, send, report)',
      `some   = OR(${each(bits, (bit) => `product[${bit}]`).join(', ')})`,
      'passes = AND(test, some)',
      'fails  = XOR(test, passes)',
    ],
    [
      '# The registers',
      ...each(bits, (bit) => [
        `a[${bit}] = DFF(a_next${bit})`,
        `a_next${bit} = MUX(load, x[${bit}], a[${bit}])`,
        `b[${bit}] = DFF(b_next${bit})`,
        `b_next${bit} = MUX(load, y[${bit}], b[${bit}])`,
        `product[${bit}] = DFF(${sum(bit, bit)})`,
      ]),
    ],
    [
      '# The array of adders',
      'zero = gnd',
      ...each(bits, (row) => each(bits - row, (offset) => adder(row, row + offset))),
    ],
  );
}

const KEY_SPACING = 8;

const keyInputs = (bytes: number): string[] => each(bytes, (at) => `INPUT(key[${at}])`);

/** With `isInverted`, each latch holds the negation of its bit. */
function scramblerRing(name: string, bytes: number, isInverted = false): string[] {
  const bits = KEY_SPACING * bytes;
  const bit = (at: number): string => `${name}[${around(at, 0, bits)}]`;
  return each(bits, (at) => [
    `${bit(at)} = ${isInverted ? 'DFF1' : 'DFF'}(${name}_next${at})`,
    `${name}_mix${at} = ${isInverted ? 'NOR' : 'AND'}(${bit(5 * at + 3)}, ${bit(11 * at + 6)})`,
    `${name}_next${at} = XOR(${bit(at - 1)}, ${name}_mix${at}${at % KEY_SPACING === 0 ? `, key[${at / KEY_SPACING}]` : ''})`,
  ]);
}

export function scrambler(bytes: number): string {
  return benchText(
    [
      '# A ring of bits, mixed with distant',
      '# ones and with a key. No variable order',
      '# keeps all that meet close together.',
    ],
    [...keyInputs(bytes), 'OUTPUT(s[0])'],
    scramblerRing('s', bytes),
  );
}

export function lockstep(bytes: number): string {
  return benchText(
    [
      '# A scrambler, and a copy of it that',
      '# stores every bit inverted. The alarm',
      '# compares just one bit of each.',
    ],
    [...keyInputs(bytes), 'OUTPUT(alarm)', 'alarm = XNOR(s[7], copy[7])'],
    scramblerRing('s', bytes),
    scramblerRing('copy', bytes, true),
  );
}
