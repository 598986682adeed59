import { expect, it } from 'vitest';
import { readCircuit } from '../circuit/load.ts';
import { contains } from '../machine/state-set.ts';
import { range } from '../support/numbers.ts';
import { contextOf, reach, SMALL_BLOCKS } from '../testing/explaining.ts';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { rerun } from './rerun.ts';
import { boundByLosses } from './upper.ts';

const RUNS = [
  ['tmbm', { ...SMALL_BLOCKS, frames: 2 }],
  ['mbm', { blocks: 'q0 q7; q1 q6; q2 q5; q3 q4' }],
];

it('conjoins bounds and proves losses of the result, and keeps every reachable state', async () => {
  for (const seed of range(8)) {
    const graph = new ExplicitGraph(randomCircuit(seed, { latches: 8 }));
    const { circuit } = graph;
    const bounds = [];
    for (const run of RUNS) bounds.push((await reach(circuit, ...run)).answer);
    const results = [...boundByLosses(contextOf(circuit), bounds, 1)];
    for (const { set, size } of results) {
      expect([...graph.distances.keys()].every((code) => contains(circuit, set, graph.states[code]))).toBe(true);
      expect(size.states).toBeGreaterThanOrEqual(graph.states.filter((state) => contains(circuit, set, state)).length);
    }
  }
});

it('gains from each of two runs what the other has lost', async () => {
  const circuit = readCircuit('copies.bench', 'INPUT(i)\nINPUT(j)\na = DFF(i)\nb = DFF(i)\nc = DFF(j)\nd = DFF(j)\n');
  const bounds = [];
  for (const blocks of ['a b; c; d', 'a; b; c d']) bounds.push((await reach(circuit, 'mbm', { blocks })).answer);
  const [conjoined] = boundByLosses(contextOf(circuit), bounds, 1);
  expect([...bounds, conjoined].map(({ size }) => size.states)).toEqual([8n, 8n, 4n]);
});

it('gives each bound of a run with options that end a run just there', async () => {
  let cutShort = 0;
  for (const seed of range(3)) {
    const circuit = randomCircuit(seed, { latches: 8 });
    for await (const { options, size } of rerun(contextOf(circuit), 'tmbm', { 'block-size': 2, refine: 1 }, 0)) {
      const { answer, steps } = await reach(circuit, 'tmbm', options);
      expect(answer.size).toEqual(size);
      if (options.steps === steps.length - 1) cutShort++;
    }
  }
  expect(cutShort).toBeGreaterThan(5);
});
