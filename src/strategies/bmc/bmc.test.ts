import { describe, expect, it } from 'vitest';
import { literalValue } from '../../circuit/simulator.ts';
import { traceLength } from '../../evidence/trace.ts';
import { ENCODINGS } from '../../machine/clauses/bdd-clauses.ts';
import { contains } from '../../machine/state-set.ts';
import { range, sum } from '../../support/numbers.ts';
import { checkHere, isValidCertificate } from '../../testing/checking.ts';
import { wrappingCounter } from '../../testing/counters.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { GUIDES } from './guide.ts';

const conflictsOf = ({ steps }) => sum(steps.map(({ metrics }) => metrics.conflicts));

describe('bmc', () => {
  it.each(GUIDES)('finds shortest traces, and else says what depth it cleared, with guide %s', async (guide) => {
    for (const seed of range(10)) {
      const graph = new ExplicitGraph(randomCircuit(seed));
      const options = { guide, depth: 7, 'block-size': 2, 'ring-size': 4 + seed, encoding: ENCODINGS[seed % 3] };
      const { findings } = await checkHere(graph.circuit, 'bmc', options);
      for (const [property, { literal }] of graph.circuit.bad.entries()) {
        const distance = graph.distanceTo(literal);
        if (distance <= 7) expect(traceLength(findings[property].trace)).toBe(distance);
        else expect(findings[property]).toMatchObject({ verdict: 'unknown', depthCleared: 7 });
      }
    }
  });

  it.each(['forward', 'backward', 'both'])('has far fewer conflicts on a counter with %s rings', async (guide) => {
    const circuit = wrappingCounter(6, 63, 45);
    const [plain, guided] = [
      await checkHere(circuit, 'bmc'),
      await checkHere(circuit, 'bmc', { guide, 'backward-rings': 50 }),
    ];
    expect(traceLength(guided.findings[0].trace)).toBe(45);
    expect(conflictsOf(guided)).toBeLessThan(conflictsOf(plain) / 4);
  });

  it('keeps backward rings from above when they are cut down to a few nodes', async () => {
    let loose = 0;
    for (const seed of range(20)) {
      const graph = new ExplicitGraph(randomCircuit(seed, { bad: 1 }));
      const { history } = await checkHere(
        graph.circuit,
        'bmc',
        { guide: 'backward', 'ring-size': 3, depth: 4 },
        { history: true },
      );
      let exact = graph.moves.map((moves) =>
        moves.some(({ values }) => literalValue(values, graph.circuit.bad[0].literal)),
      );
      for (const { set } of history.all.at(-1).sets) {
        const inside = graph.states.map((state) => contains(graph.circuit, set, state));
        expect(exact.every((isIn, code) => !isIn || inside[code])).toBe(true);
        if (inside.some((isIn, code) => isIn && !exact[code])) loose++;
        exact = graph.moves.map((moves) => moves.some(({ to }) => exact[to]));
      }
    }
    expect(loose).toBeGreaterThan(3);
  });

  it('proves a property by its forward rings only when asked to', async () => {
    const circuit = wrappingCounter(4, 9, 12);
    expect((await checkHere(circuit, 'bmc', { guide: 'forward', depth: 20 })).findings[0].verdict).toBe('unknown');
    const [{ invariant }] = (await checkHere(circuit, 'bmc', { guide: 'forward', prove: true })).findings;
    expect(isValidCertificate(circuit, 0, invariant)).toBe(true);
  });
});
