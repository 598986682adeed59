import { describe, expect, it } from 'vitest';
import { nodeCount } from '../../circuit/circuit.ts';
import { readCircuit } from '../../circuit/load.ts';
import { evaluate, literalValue, nextState } from '../../circuit/simulator.ts';
import { runHere } from '../../engine/run-here.ts';
import { contains } from '../../machine/state-set.ts';
import { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { checkHere, isValidCertificate } from '../../testing/checking.ts';
import { twinCounters, wrappingCounter } from '../../testing/counters.ts';
import { decode, ExplicitGraph, encode } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { hasShared, sharedCircuit } from '../../testing/shared.ts';
import { Candidates, implicationsOf } from './candidates.ts';
import { roundDetail } from './details.ts';
import { windowOrder } from './window.ts';

const reach = (circuit, options = {}, rest = {}) =>
  runHere({ circuit, verb: 'reach', strategy: 'implications', options, ...rest });
const statesOf = async (circuit, options) => Number((await reach(circuit, options)).answer.size.states);

function follows(implications, [from, to]) {
  const arcs = implications.flatMap(([a, b]) => [
    [a, b],
    [b ^ 1, a ^ 1],
  ]);
  const implied = new Set([from, 1]);
  for (const literal of implied) for (const [a, b] of arcs) if (a === literal) implied.add(b);
  return implied.has(to) || implied.has(0);
}

describe('the candidate graph', () => {
  it('says just what the patterns allow, with no edge that the others imply, also after a net is dropped', () => {
    for (const seed of range(30)) {
      const random = new Random(seed);
      const nodes = range(18).slice(1);
      const words = Int32Array.from(range(18), (node) => (node === 0 ? 0 : random.word() & random.word()));
      const runs = 2 ** (2 + (seed % 6)) - 1;
      const candidates = new Candidates(nodes, Budget.unlimited);
      candidates.refute(words, runs & 5);
      candidates.refute(words, runs);
      const dropped = seed % 2 ? random.pick(nodes) : -1;
      if (dropped > 0) candidates.drop(2 * dropped);

      const trueIn = (literal) =>
        literal >> 1 === dropped ? undefined : (words[literal >> 1] ^ -(literal & 1)) & runs;
      const holds = ([from, to]) => ((trueIn(from) ?? runs) & ~(trueIn(to) ?? 0)) === 0;
      const pairs = range(36)
        .flatMap((from) => range(36).map((to) => [from, to]))
        .filter(([from, to]) => from > 1 && from >> 1 < to >> 1);
      const graph = candidates.reduce();
      const all = implicationsOf(graph);
      expect(pairs.filter((pair) => follows(all, pair))).toEqual(pairs.filter(holds));
      expect(candidates.count).toBe(pairs.filter(holds).length + graph.constants.length);
      for (const edge of graph.edges)
        expect(
          follows(
            all.filter((other) => other !== edge),
            edge,
          ),
        ).toBe(false);
    }
  });
});

describe('implications', () => {
  it('gains from internal nets over latches alone', async () => {
    expect(await statesOf(twinCounters(4), { 'max-window': 8 })).toBeGreaterThan(16);
    expect(await statesOf(twinCounters(4))).toBe(16);
  });

  it('gains from a larger k', async () => {
    // Two frames on, `late` is the parity of x, y and z twice over; no two nets say so of one frame.
    const circuit = readCircuit(
      'late.bench',
      `INPUT(i)\nINPUT(j)\nOUTPUT(late)\nx = DFF(i)\ny = DFF(j)\nz = DFF(both)\nboth = XOR(i, j)
       xy = XOR(x, y)\nxyz = XOR(xy, z)\nlate = DFF(xyz)`,
    );
    expect([await statesOf(circuit, { 'max-window': 4 }), await statesOf(circuit, { 'max-window': 4, k: 2 })]).toEqual([
      16, 8,
    ]);
    expect(await statesOf(circuit, { 'max-window': 4, ideal: true })).toBe(8);
  });

  it('tightens window by window, and a run cut short has the last proved set', async () => {
    const circuit = twinCounters(5);
    const { steps } = await reach(circuit, { window: 2 });
    const counts = steps.map(({ reached }) => Number(reached.size.states));
    expect(counts).toEqual(counts.toSorted((one, other) => other - one));
    expect(new Set(counts).size).toBeGreaterThan(2);
    const last = counts.lastIndexOf([...new Set(counts)].at(-2));
    const { answer } = await reach(circuit, { window: 2 }, { limits: { steps: last } });
    expect([answer.bound, Number(answer.size.states)]).toEqual(['over', counts[last]]);
  });

  it('has as its ideal the states that break no implication true of the reachable ones', async () => {
    for (const seed of range(12)) {
      const graph = new ExplicitGraph(randomCircuit(seed, { latches: 5, inputs: 1 }));
      const { circuit } = graph;
      const nodes = [0, ...windowOrder(circuit, 'latches-first', new Random(0))];
      const clausesBrokenIn = (state) =>
        range(2).flatMap((input) => {
          const values = evaluate(circuit, state, decode(input, 1));
          const low = nodes.map((node) => 2 * node + values[node]);
          return low.flatMap((one) => low.map((other) => one * 2 * nodeCount(circuit) + other));
        });
      const untrue = new Set([...graph.distances.keys()].flatMap((code) => clausesBrokenIn(graph.states[code])));
      const ideal = graph.states.filter((state) => clausesBrokenIn(state).every((clause) => untrue.has(clause))).length;
      expect(await statesOf(circuit, { ideal: true })).toBe(ideal);
    }
  });

  it('gives for a fallen candidate a state that breaks it, which is reachable unless the inductive step found it', async () => {
    const phases = new Set();
    for (const seed of range(30)) {
      const graph = new ExplicitGraph(randomCircuit(seed));
      const { steps } = await reach(graph.circuit, {}, { history: true });
      for (const { phase, refutations } of steps.flatMap(({ details }) => roundDetail.findIn(details) ?? [])) {
        for (const { implication, state, inputs } of refutations) {
          const values = evaluate(graph.circuit, state, inputs);
          expect(implication.map((literal) => literalValue(values, literal))).toEqual([1, 0]);
          if (phase !== 'step') expect(graph.distances.has(encode(state))).toBe(true);
          phases.add(phase);
        }
      }
    }
    expect([...phases]).toEqual(expect.arrayContaining(['simulation', 'step']));
  });

  it('proves a property with a certificate, and never says that one fails', async () => {
    const circuit = wrappingCounter(4, 11, 14, 7);
    const { findings } = await checkHere(circuit, 'implications');
    expect(findings.map(({ verdict }) => verdict)).toEqual(['holds', 'unknown']);
    expect(isValidCertificate(circuit, 0, findings[0].invariant)).toBe(true);
  });

  it.runIf(hasShared).each(['s1423', 's13207'])('holds every state of a long random simulation of %s', async (name) => {
    const circuit = await sharedCircuit(`iscas/${name}.bench`);
    const { set, size } = (await reach(circuit, { 'max-window': 192 })).answer;
    expect(size.states).toBeLessThan(1n << BigInt(circuit.latches.length - 6));
    const random = new Random(99);
    let state = new Uint8Array(circuit.latches.length);
    const outside = range(3000).filter((step) => {
      const bias = [0.5, 0.1, 0.9][Math.floor(step / 250) % 3];
      state = nextState(
        circuit,
        evaluate(
          circuit,
          state,
          circuit.inputs.map(() => +random.chance(bias)),
        ),
      );
      return !contains(circuit, set, state);
    });
    expect(outside).toEqual([]);
  });
});
