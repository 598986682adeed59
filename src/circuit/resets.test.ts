import { expect, test } from 'vitest';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { messagesFor } from '../testing/readings.ts';
import { loadCircuit, readCircuit } from './load.ts';

const DESIGN = `INPUT(rst_n)\nINPUT(d)\nrst = NOT(rst_n)
cleared = DFF(c)\nc = AND(rst_n, d)
set = DFF(s)\ns = OR(rst, set)
late = DFF(set)
loaded = DFF(d)
held = DFF1(held)
blinking = DFF0(b)\nb = NOT(blinking)`;
const resetsOf = (options) => readCircuit('t.bench', DESIGN, options).latches.map(({ reset }) => reset);

test('a reset lasts as long as it takes, and what it does not fix stays free', () => {
  expect(resetsOf({ reset: 'rst_n=0' })).toEqual([0, 1, 1, 'free', 1, 'free']);
  expect(resetsOf({ reset: 'rst_n=0', init: 0 })).toEqual([0, 1, 1, 0, 1, 0]);
});

test('the reset is never active again', () => {
  const text = 'INPUT(rst)\nq = DFF(go)\ngo = NOT(rst)\nagain = DFF(a)\na = AND(rst, q)';
  const graph = new ExplicitGraph(readCircuit('t.bench', text, { reset: 'rst' }));
  expect([...graph.distances.keys()]).toEqual([0b00, 0b01]);
});

test('a reset input is suggested with its level, and a wrong name or level is pointed out', async () => {
  expect((await loadCircuit([{ name: 't.bench', content: DESIGN }])).suggestedReset).toBe('rst_n=0');
  expect(await messagesFor('t.bench', DESIGN, { reset: 'rstn' })).toEqual([
    expect.stringContaining("did you mean 'rst_n'?"),
  ]);
  const text = 'INPUT(r)\nINPUT(d)\nq = DFF(n)\nn = AND(r, d)';
  expect(await messagesFor('t.bench', text, { reset: 'r' })).toEqual([expect.stringContaining('--reset r=0')]);
});
