import { describe, expect, it } from 'vitest';
import { literalValue } from '../../circuit/simulator.ts';
import { traceFault, traceLength } from '../../evidence/trace.ts';
import { contains } from '../../machine/state-set.ts';
import { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { Prover } from './prover.ts';

function expectInductive(graph, set) {
  const inside = graph.states.map((state) => contains(graph.circuit, set, state));
  expect([...graph.distances.keys()].every((code) => inside[code])).toBe(true);
  expect(graph.moves.every((moves, code) => !inside[code] || moves.every(({ to }) => inside[to]))).toBe(true);
  return inside;
}

describe('the PDR prover', () => {
  it.each([{}, { ctg: 3 }, { shortest: true }])('decides bad states as explicit search does, with %o', (options) => {
    for (const seed of range(80)) {
      const circuit = randomCircuit(seed, { bad: 3 });
      const graph = new ExplicitGraph(circuit);
      const prover = new Prover(circuit, Budget.unlimited, options);
      for (const { literal: bad } of circuit.bad) {
        const outcome = prover.decide({ literals: [bad], constrained: true });
        const distance = graph.distanceTo(bad);
        expect(outcome.verdict).toBe(distance === undefined ? 'unreachable' : 'reachable');
        if (outcome.verdict === 'reachable') {
          expect(traceFault(circuit, { kind: 'safety', bad }, outcome.trace)).toBeUndefined();
          if (options.shortest) expect(traceLength(outcome.trace)).toBe(distance);
        } else {
          const inside = expectInductive(graph, outcome.invariant.states);
          const moves = graph.moves.filter((_, code) => inside[code]).flat();
          expect(moves.some(({ values }) => literalValue(values, bad))).toBe(false);
        }
      }
    }
  });

  it('decides every single state in turn, also those with no way on, and gives cores that are unreachable', () => {
    let dropped = 0;
    for (const seed of range(25)) {
      const circuit = randomCircuit(seed, { latches: 5, constraints: seed % 3 });
      const graph = new ExplicitGraph(circuit);
      const prover = new Prover(circuit, Budget.unlimited);
      const literalsOf = (state) => circuit.latches.map(({ literal }, latch) => literal ^ state[latch] ^ 1);
      for (const [code, state] of graph.states.entries()) {
        const { verdict, core, invariant } = prover.decide({ literals: literalsOf(state) });
        expect(verdict).toBe(graph.distances.has(code) ? 'reachable' : 'unreachable');
        if (!core) continue;
        const inside = expectInductive(graph, invariant.states);
        const matches = (other) => core.every((literal) => literalsOf(other).includes(literal));
        expect(graph.states.some((other, at) => inside[at] && matches(other))).toBe(false);
        dropped += 5 - core.length;
      }
    }
    expect(dropped).toBeGreaterThan(500);
  });

  it('keeps its lemmas when the work runs out, so that small portions get there too', () => {
    let interruptions = 0;
    for (const seed of range(30)) {
      const circuit = randomCircuit(seed, { latches: 7 });
      const prover = new Prover(circuit, Budget.unlimited);
      const target = { literals: [circuit.bad[0].literal], constrained: true };
      const isReachable = new ExplicitGraph(circuit).distanceTo(target.literals[0]) !== undefined;
      let outcome = prover.decide(target, 0);
      for (let work = 2000; !outcome; work += 2000, interruptions++) outcome = prover.decide(target, work);
      expect(outcome.verdict).toBe(isReachable ? 'reachable' : 'unreachable');
    }
    expect(interruptions).toBeGreaterThan(30);
  });
});
