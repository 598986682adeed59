import { expect, it } from 'vitest';
import { range } from '../support/numbers.ts';
import { stateText } from './bus-values.ts';
import { loadCircuit, readCircuit } from './load.ts';
import { parseState } from './parse-state.ts';

const content = 'MODULE main\nVAR e : {a, 7, c, d}; n : -2..1; w : signed word[2]; b : boolean; one : {only};';
const { circuit } = await loadCircuit([{ name: 'm.smv', content }]);

it('reads back every state as it is shown', () => {
  for (const code of range(2 ** circuit.latches.length)) {
    const state = Uint8Array.from(circuit.latches, (_, latch) => (code >> latch) & 1);
    expect(parseState(circuit, `${stateText(circuit, state)}, one = only`)).toEqual(state);
  }
});

it('takes a bus of a netlist by value', () => {
  const netlist = readCircuit('q.bench', 'q[0] = DFF(r)\nq[1] = DFF(r)\nr = DFF(r)\nOUTPUT(r)');
  expect(parseState(netlist, 'r == 1 & q == 0x2').join('')).toBe('011');
});

it.each([
  ['e = a, n = 2', "'n' cannot be '2'; its type is -2..1"],
  ['w = 2', 'its type is signed word[2]'],
  ['e = b', "'e' cannot be 'b'"],
  ['e = a, e = c', "gives 'e' twice"],
  ['e = a, b = TRUE', "lacks a value for 'n'"],
  ['x = 1', "a state has no 'x'"],
  ['e = a, n', 'not of the form'],
  ['0101', 'one for each of the 7 latches'],
])('refuses %s', (typed, cause) => {
  expect(() => parseState(circuit, typed)).toThrow(cause);
});
