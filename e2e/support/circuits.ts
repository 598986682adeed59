/** Netlists made to measure, so that the journeys need no files from elsewhere. */
import { range } from '../../src/support/numbers.ts';

/** Reaches all 2^bits states, one in each step; with forty bits, it never ends. */
export function counter(bits: number): string {
  const stages = range(bits).map(
    (bit) => `q[${bit}] = DFF(d${bit})\nd${bit} = XOR(q[${bit}], c${bit})\nc${bit + 1} = AND(q[${bit}], c${bit})\n`,
  );
  return `INPUT(c0)\nOUTPUT(c${bits})\n${stages.join('')}`;
}

/** Reaches all 2^bits states in one step. */
export function register(bits: number): string {
  return range(bits)
    .map((bit) => `INPUT(d[${bit}])\nOUTPUT(q[${bit}])\nq[${bit}] = DFF(d[${bit}])\n`)
    .join('');
}
