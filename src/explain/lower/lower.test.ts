import { expect, it } from 'vitest';
import { firstLatchNode, resetState } from '../../circuit/circuit.ts';
import { readCircuit } from '../../circuit/load.ts';
import { evaluate, meetsConstraints, nextState } from '../../circuit/simulator.ts';
import { contains } from '../../machine/state-set.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { contextOf } from '../../testing/explaining.ts';
import { ExplicitGraph, encode } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { KnownStates } from '../known-states.ts';
import { betterSplit } from './better-split.ts';
import { fairBiases } from './biased-runs.ts';
import { freeBits } from './free-bits.ts';
import { LowerSearch } from './lower-search.ts';
import { biasedInputs, pathThrough } from './path-mutations.ts';
import { ProductImage } from './product-image.ts';
import { asStateSet, initialProduct } from './product-set.ts';

/** A shift register of so many latches, which any of four inputs clears. */
function clearedRegister(length) {
  const stages = range(length).map((at) => `n${at} = AND(keep, ${at ? `r${at - 1}` : 'data'})\nr${at} = DFF(n${at})`);
  const inputs = ['data', 'c0', 'c1', 'c2', 'c3'].map((name) => `INPUT(${name})`);
  return readCircuit('register.bench', [...inputs, 'keep = NOR(c0, c1, c2, c3)', ...stages].join('\n'));
}

it('each value of the free bits of a path ends it in another state', () => {
  let found = 0;
  for (const seed of range(150)) {
    const circuit = randomCircuit(seed, { latches: 8, inputs: 3 });
    const random = new Random(seed);
    const path = pathThrough(circuit, resetState(circuit), biasedInputs(fairBiases(3), 1 + random.below(6), random));
    const { bits } = freeBits(contextOf(circuit), path);
    const ends = range(2 ** bits.length).map((code) => {
      const [initial, inputs] = [path.initial.slice(), path.inputs.map((values) => values.slice())];
      for (const [at, { cycle, node }] of bits.entries()) {
        if (node < firstLatchNode(circuit)) inputs[cycle][node - 1] = (code >> at) & 1;
        else initial[node - firstLatchNode(circuit)] = (code >> at) & 1;
      }
      const step = (state, values) => {
        const frame = evaluate(circuit, state, values);
        expect(meetsConstraints(circuit, frame)).toBe(true);
        return nextState(circuit, frame);
      };
      return encode(inputs.reduce(step, initial));
    });
    expect(new Set(ends).size).toBe(ends.length);
    found += bits.length;
  }
  expect(found).toBeGreaterThan(150);
});

it('the image of a product set holds only successors, and all of them unless a limit fixes some variable', () => {
  let partial = 0;
  for (const seed of range(100)) {
    const graph = new ExplicitGraph(randomCircuit(seed, { latches: 7, inputs: 3 }));
    const { circuit } = graph;
    const image = new ProductImage(contextOf(circuit), new Random(seed));
    const codesOf = (set) =>
      graph.states.filter((state) => contains(circuit, asStateSet(circuit, set), state)).map(encode);
    for (let [set, step] = [initialProduct(circuit), 0]; set && step < 5; step++) {
      const successors = new Set(codesOf(set).flatMap((code) => graph.moves[code].map(({ to }) => to)));
      const isWhole = (seed + step) % 2 === 0;
      set = image.of(set, [], isWhole ? { gate: 1e6, group: 1e6, factor: 1e6 } : { gate: 2, group: 6, factor: 3 });
      const codes = set ? codesOf(set) : [];
      expect(codes.every((code) => successors.has(code))).toBe(true);
      if (set) expect(asStateSet(circuit, set).size.states).toBe(BigInt(codes.length));
      if (isWhole) expect(codes.length).toBe(successors.size);
      else if (codes.length < successors.size) partial++;
    }
  }
  expect(partial).toBeGreaterThan(50);
});

it.each(['free input bits', 'product sets'])('%s never prove more states than are reachable', (method) => {
  let [proved, reachable] = [0, 0];
  for (const seed of range(12)) {
    const graph = new ExplicitGraph(randomCircuit(seed, { latches: 8, inputs: 3 }));
    const states = [...new LowerSearch(contextOf(graph.circuit), undefined, 0.01).bounds(method, 6)].at(-1) ?? 0n;
    expect(states).toBeLessThanOrEqual(graph.distances.size);
    proved += Math.log2(Number(states || 1n));
    reachable += Math.log2(graph.distances.size);
  }
  expect(proved).toBeGreaterThan(reachable / 3);
});

it('tuned biases fill a register that fair coins keep clearing, and symbolic simulation proves all its states', () => {
  const circuit = clearedRegister(40);
  const context = contextOf(circuit);
  expect(new KnownStates(context, context.random).has([circuit.latches[39].literal])).toBe(true);
  for (const method of ['free input bits', 'product sets'])
    expect([...new LowerSearch(context, undefined, 0.2).bounds(method, 10)].at(-1)).toBe(2n ** 40n);
});

it('suggests latches that split the reachable states evenly', () => {
  const text = 'INPUT(i)\nINPUT(j)\nzero = DFF(zero)\na = DFF(i)\ncopy = DFF(i)\nb = DFF(j)\n';
  expect(betterSplit(contextOf(readCircuit('split.bench', text)), 3).toSorted()).toEqual([1, 3]);
});
