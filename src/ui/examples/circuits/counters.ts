import { around, benchText, each, incrementer } from './bench-text.ts';

export function binaryCounter(bits: number): string {
  return benchText(
    [`# Counts in ${bits} bits while tick is 1.`, '# Each ring holds one new state.'],
    ['INPUT(tick)', `OUTPUT(count[${bits - 1}])`],
    each(bits, (bit) => `count[${bit}] = DFF(count_next[${bit}])`),
    ['# A bit flips when all below it are 1.', ...incrementer('count', bits, 'tick')],
  );
}

export function johnsonCounter(bits: number): string {
  return benchText(
    [
      '# A shift register that takes back its',
      '# last bit inverted: a run of ones',
      '# goes in, and then a run of zeros.',
    ],
    [`OUTPUT(q[${bits - 1}])`],
    [`back = NOT(q[${bits - 1}])`, ...each(bits, (bit) => `q[${bit}] = DFF(${bit === 0 ? 'back' : `q[${bit - 1}]`})`)],
  );
}

export function oneHotRing(places: number): string {
  return benchText(
    [
      '# A single 1 goes round. No gate says',
      '# that there is only one: that is a',
      '# fact about the reachable states.',
    ],
    ['OUTPUT(hot[0])'],
    each(places, (at) => `hot[${at}] = ${at === 0 ? 'DFF1' : 'DFF'}(hot[${around(at, -1, places)}])`),
  );
}
