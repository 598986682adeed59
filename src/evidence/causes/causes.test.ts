import { expect, it } from 'vitest';
import { nodeOf } from '../../circuit/circuit.ts';
import { readCircuit } from '../../circuit/load.ts';
import { runHere } from '../../engine/run-here.ts';
import { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { propertiesOf } from '../property.ts';
import { Replay } from '../replay.ts';
import { stateGoal } from '../state-goal.ts';
import { traceFault, traceLength } from '../trace.ts';
import { bitAt, frameOf, simulate } from './grid.ts';
import { justify } from './justify.ts';
import { relevantInputs } from './relevance.ts';
import { Why } from './why.ts';

const budget = Budget.unlimited;
const check = async (circuit) =>
  (await runHere({ circuit, verb: 'check', strategy: 'bfs', properties: propertiesOf(circuit) })).findings;

/** With the inputs that are not marked chosen anew. */
const scrambled = (trace, marked, random) => ({
  ...trace,
  inputs: trace.inputs.map((inputs, frame) =>
    inputs.map((value, input) => (bitAt(marked, 1 + input, frame) ? value : random.bit())),
  ),
});

it('marks inputs that force a value, whatever the others are', () => {
  for (const seed of range(40)) {
    const random = new Random(seed);
    const circuit = randomCircuit(seed, { inputs: 3 });
    const bits = (count) => Uint8Array.from(range(count), () => random.bit());
    const trace = { initial: bits(circuit.latches.length), inputs: range(70).map(() => bits(3)) };
    const values = simulate(circuit, trace, budget);
    const replay = new Replay(circuit, trace);
    for (const frame of [0, 31, 32, 69]) expect(frameOf(values, frame)).toEqual(replay.valuesAt(frame));
    const goal = { literal: random.pick(circuit.nets).literal, frame: random.below(70) };
    const other = scrambled(trace, justify(circuit, values, [goal], budget), random);
    expect(new Replay(circuit, other).valueOf(goal.literal, goal.frame)).toBe(replay.valueOf(goal.literal, goal.frame));
  }
});

it('greys only inputs without which the trace is still a counterexample', async () => {
  const counts = [0, 0];
  for (const seed of range(60)) {
    const circuit = randomCircuit(seed, { inputs: 3 });
    for (const { trace, property: index } of (await check(circuit)).filter(({ trace }) => trace)) {
      const property = propertiesOf(circuit)[index];
      const relevant = relevantInputs(circuit, property, trace, simulate(circuit, trace, budget), budget);
      for (const frame of trace.inputs.keys()) for (const node of [1, 2, 3]) counts[bitAt(relevant, node, frame)]++;
      for (const round of range(5))
        expect(traceFault(circuit, property, scrambled(trace, relevant, new Random(round)))).toBeUndefined();
    }
  }
  expect(counts[0]).toBeGreaterThan(counts[1]);
});

it('answers in the nets of the source, and skips the steps in which a latch only keeps its value', () => {
  const text =
    'INPUT(d)\nINPUT(load)\nINPUT(mute)\nOUTPUT(y)\nq = DFF(n)\nn2 = NOT(mute)\nn = MUX(load, d, q)\ny = AND(q, n2)';
  const circuit = readCircuit('hold.bench', text);
  const inputs = ['000', '110', '100', '000', '000'].map((frame) => Uint8Array.from(frame, Number));
  const values = simulate(circuit, { initial: Uint8Array.of(0), inputs }, budget);
  const why = new Why(circuit, values);
  const net = (name) => circuit.nets.find((other) => other.name === name);
  const causes = (name, frame) =>
    why
      .answer({ nets: [net(name)], frame })
      .causes.map(({ nets, frame }) => `${nets[0].name}@${frame}`)
      .sort();
  expect(causes('y', 4)).toEqual(['n2@4', 'q@4']);
  expect(causes('n2', 4)).toEqual(['mute@4']);
  expect(causes('q', 4)).toEqual(['n@3', 'q@2']);
  expect(causes('n', 2)).toEqual(['load@2', 'q@2']);
  expect(causes('q', 2)).toEqual(['n@1']);
  expect(causes('n', 1)).toEqual(['d@1', 'load@1']);
  expect(causes('q', 0)).toEqual([]);
  const marked = justify(circuit, values, [{ literal: net('y').literal, frame: 4 }], budget);
  expect(range(5).map((frame) => bitAt(marked, nodeOf(net('d').literal), frame))).toEqual([0, 1, 0, 0, 0]);
});

it('finds the path to any reachable state, also one in which the constraints cannot be met', async () => {
  for (const seed of range(12)) {
    const graph = new ExplicitGraph(randomCircuit(seed, { latches: 4, constraints: 2 }));
    for (const [code, state] of graph.states.entries()) {
      const [{ trace }] = await check(stateGoal(graph.circuit, state));
      expect(trace && traceLength(trace)).toBe(graph.distances.get(code));
    }
  }
});
