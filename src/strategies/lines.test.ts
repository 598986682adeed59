/** Stepping line by line. */
import { describe, expect, it } from 'vitest';
import { readCircuit } from '../circuit/load.ts';
import { runHere } from '../engine/run-here.ts';
import { propertiesOf } from '../evidence/property.ts';
import { Pseudocode } from '../framework/pseudocode.ts';
import { range } from '../support/numbers.ts';
import { counterBench } from '../testing/netlists.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { strategies } from './registry.ts';

const counter = readCircuit('counter.bench', counterBench(2));
const linesOf = ({ history, lastLines = [] }) => [...history.all.flatMap(({ lines = [] }) => lines), ...lastLines];
const stepped = (request) => runHere({ verb: 'reach', history: true, keepsLines: true, ...request });

/** Small enough that subsetting, splitting, squaring and probing happen on a few latches. */
const TINY = {
  'high-density': { threshold: 2, 'probe-size': 3 },
  partitioned: { 'lambda-threshold': 1 },
  pobdd: { threshold: 4 },
  disjunctive: { patience: 1, allowance: 15 },
  fbf: { 'block-size': 2 },
  mbm: { 'block-size': 2 },
  'forward-backward': { 'block-size': 1 },
  inbound: { 'block-size': 1, 'inbound-size': 0 },
  'bdd-bmc': { mode: 'fwd-bwd-fwd', depth: 4 },
  'edge-refinement': { threshold: 2 },
  induction: { steps: 1 },
  bmc: { depth: 3 },
};

it.each(strategies.filter(({ check }) => check).map((strategy) => [strategy.id, strategy]))(
  '%s lights every line of its pseudo-code',
  async (id, strategy) => {
    const unlit = new Set(strategy.pseudocode.keys());
    for (let seed = 0; seed < 200 && unlit.size > 0; seed++) {
      const circuit = randomCircuit(seed);
      const verb = strategy.reach && seed % 2 ? 'reach' : 'check';
      const run = await stepped({ circuit, verb, strategy: id, options: TINY[id], properties: propertiesOf(circuit) });
      for (const { line } of linesOf(run)) unlit.delete(line);
    }
    expect([...unlit].map((line) => strategy.pseudocode[line])).toEqual([]);
  },
);

describe('bfs, line by line', () => {
  it('shows the frontier, the image and the subtraction, and at last the empty ring', async () => {
    const run = await stepped({ circuit: counter, strategy: 'bfs', options: { frontier: 'ring' } });
    const shown = (lines) =>
      lines.map(({ line, sets }) => [line, ...sets.map(({ name, size }) => `${name} ${size.states}`)]);
    expect(shown(run.history.at(1).lines)).toEqual([
      [1],
      [2, 'frontier 1'],
      [3, 'image 2'],
      [4, 'ring 1'],
      [5],
      [6, 'reached 2'],
    ]);
    expect(shown(run.lastLines)).toEqual([[1], [2, 'frontier 1'], [3, 'image 2'], [4, 'ring 0'], [5]]);
  });

  it('takes the same steps as a run that nobody steps, which keeps no line', async () => {
    const request = { circuit: counter, verb: 'reach', strategy: 'bfs', history: true };
    const [plain, slow] = [await runHere(request), await stepped(request)];
    expect(linesOf(plain)).toEqual([]);
    for (const { steps } of [plain, slow]) expect(steps.map(({ line }) => line)).toEqual([0, 6, 6, 6]);
  });
});

it('makes no set for a mark unless lines are kept, nor for a strategy that runs inside another', () => {
  const [outer, inner] = range(2).map(() => new Pseudocode({ first: 'a', second: 'b' }));
  const costly = { set: () => expect.unreachable() };
  const lineLog = { pseudocode: outer.lines, isRecording: false, record: () => expect.unreachable() };
  outer.marker({ lineLog })('second', costly);
  inner.marker({ lineLog: Object.assign(lineLog, { isRecording: true }) })('first', costly);
  expect(lineLog.last).toBe(1);
});
