import { around, benchText, each, incrementer } from './bench-text.ts';

export function comparator(bits: number): string {
  return benchText(
    ['# Two registers load the same word, so', '# the reachable states are a == b.'],
    [...each(bits, (bit) => `INPUT(word[${bit}])`), 'OUTPUT(differ)'],
    each(bits, (bit) => `a[${bit}] = DFF(word[${bit}])`),
    each(bits, (bit) => `b[${bit}] = DFF(word[${bit}])`),
    [
      ...each(bits, (bit) => `off[${bit}] = XOR(a[${bit}], b[${bit}])`),
      `differ = OR(${each(bits, (bit) => `off[${bit}]`).join(', ')})`,
    ],
  );
}

export function twoFifos(addressBits: number): string {
  const slots = 2 ** addressBits;
  const addressOf = (at: number): string[] =>
    each(addressBits, (bit) => ((at >> bit) & 1 ? `slot[${bit}]` : `not_slot[${bit}]`));
  return benchText(
    [
      `# The last ${slots} bits pushed, kept twice:`,
      '# by shifting them, and in a ring with',
      '# a pointer to the oldest.',
    ],
    ['INPUT(push)', 'INPUT(data)', 'OUTPUT(differ)'],
    [
      '# The shift register',
      ...each(slots, (at) => [
        `shift[${at}] = DFF(s${at})`,
        `s${at} = MUX(push, ${at === 0 ? 'data' : `shift[${at - 1}]`}, shift[${at}])`,
      ]),
    ],
    [
      '# The pointer',
      ...each(addressBits, (bit) => [`slot[${bit}] = DFF(slot_next[${bit}])`, `not_slot[${bit}] = NOT(slot[${bit}])`]),
      ...incrementer('slot', addressBits, 'push'),
    ],
    [
      '# The ring',
      ...each(slots, (at) => [
        `ring[${at}] = DFF(r${at})`,
        `at${at} = AND(${addressOf(at).join(', ')})`,
        `write${at} = AND(push, at${at})`,
        `r${at} = MUX(write${at}, data, ring[${at}])`,
        `read${at} = AND(at${at}, ring[${at}])`,
      ]),
    ],
    [
      '# Do they agree on the oldest bit?',
      `oldest = OR(${each(slots, (at) => `read${at}`).join(', ')})`,
      `differ = XOR(oldest, shift[${slots - 1}])`,
    ],
  );
}

export function rotator(stages: number): string {
  const bits = 2 ** stages;
  const wire = (stage: number, bit: number): string => (stage === 0 ? `held[${bit}]` : `by${2 ** (stage - 1)}[${bit}]`);
  return benchText(
    ['# Holds a word for one cycle, then keeps', '# it rotated by any amount.'],
    [
      ...each(bits, (bit) => `INPUT(word[${bit}])`),
      ...each(stages, (stage) => `INPUT(amount[${stage}])`),
      'OUTPUT(turned[0])',
    ],
    each(bits, (bit) => `held[${bit}] = DFF(word[${bit}])`),
    ...Array.from({ length: stages }, (_, stage) => [
      `# Rotate by ${2 ** stage}, or not`,
      ...each(
        bits,
        (bit) =>
          `${wire(stage + 1, bit)} = MUX(amount[${stage}], ${wire(stage, around(bit, -(2 ** stage), bits))}, ${wire(stage, bit)})`,
      ),
    ]),
    each(bits, (bit) => `turned[${bit}] = DFF(${wire(stages, bit)})`),
  );
}
