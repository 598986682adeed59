import { describe, expect, it } from 'vitest';
import { Reduction } from '../../evidence/reduction.ts';
import { traceLength } from '../../evidence/trace.ts';
import { Correspondence } from '../../machine/reduce/correspondence.ts';
import { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { checkHere, isValidCertificate } from '../../testing/checking.ts';
import { twinCounters, wrappingCounter } from '../../testing/counters.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { judgeFinding } from '../../testing/judge.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { hasShared, sharedCircuit, sharedTable } from '../../testing/shared.ts';

function merged(reduction, among) {
  const proof = new Correspondence(reduction.circuit, among, Budget.unlimited, new Random(1)).prove();
  for (let next = proof.next(); ; next = proof.next()) if (next.done) return reduction.merged(next.value);
}

describe('simplifying', () => {
  it('keeps every verdict, and traces and certificates carry over to the original', async () => {
    let gatesSaved = 0;
    for (const seed of range(50)) {
      const graph = new ExplicitGraph(randomCircuit(seed, { constraints: seed % 3 }));
      const bad = graph.circuit.bad.map(({ literal }) => literal);
      const cone = Reduction.toCone(graph.circuit, bad);
      const reduction = merged(merged(cone, 'latches'), 'signals');
      gatesSaved += (cone.circuit.gates.length - reduction.circuit.gates.length) / 2;
      const { findings } = await checkHere(reduction.circuit, seed % 2 ? 'pdr' : 'bfs', {}, { wantsCertificate: true });
      expect(findings.map(({ verdict }) => verdict)).not.toContain('unknown');
      for (const finding of findings) {
        judgeFinding(graph, { kind: 'safety', name: '', bad: bad[finding.property] }, reduction.restore(finding));
      }
    }
    expect(gatesSaved).toBeGreaterThan(300);
  });

  it('sees through another encoding by its signals, where the latches do not match', () => {
    const circuit = twinCounters(12);
    const cone = Reduction.toCone(circuit, [circuit.bad[0].literal]);
    expect(merged(cone, 'latches').circuit.latches).toHaveLength(23);
    expect(merged(cone, 'signals').circuit.latches).toHaveLength(0);
  });
});

describe('auto for check', () => {
  it('reports each property as it is decided, says by what, and gives shortest traces', async () => {
    const { findings, steps, by } = await checkHere(wrappingCounter(7, 99, 90, 3, 120), 'auto');
    expect(findings.map(({ verdict, trace }) => (trace ? traceLength(trace) : verdict))).toEqual([90, 3, 'holds']);
    expect(findings.every((finding) => by.includes(finding.by))).toBe(true);
    const decisions = steps.filter(({ mark }) => mark === 'decided').map(({ says }) => says);
    expect(decisions).toHaveLength(3);
    expect(decisions[0]).toContain('"at3"');
  });

  it.each([1, 3])('proves with a certificate what takes the whole portfolio, on %i workers', async (workers) => {
    const circuit = twinCounters(14);
    const { findings } = await checkHere(circuit, 'auto', {}, { workers, wantsCertificate: true });
    expect(isValidCertificate(circuit, 0, findings[0].invariant)).toBe(true);
  });

  it('repeats itself exactly on one worker', async () => {
    const story = async () => (await checkHere(twinCounters(12), 'auto')).steps.map(({ says }) => says);
    expect(await story()).toEqual(await story());
  });

  it('hands justice to the BDD engine beside the safety properties', async () => {
    for (const seed of range(8)) {
      const circuit = randomCircuit(seed, { justice: 2, fairness: 1 });
      const verdicts = async (strategy) =>
        (await checkHere(circuit, strategy, {}, { workers: 1 + (seed % 2) })).findings.map(({ verdict }) => verdict);
      expect(await verdicts('auto')).toEqual(await verdicts('bfs'));
    }
  });

  it
    .runIf(hasShared)
    .each(['hwmcc08/eijkS208.aig', 'hwmcc08/counterp0neg.aig', 'hwmcc11-multi/nusmvsyncarb5multi.aig'])(
    'agrees with the reference on %s',
    async (file) => {
      const circuit = await sharedCircuit(file);
      const { findings } = await checkHere(circuit, 'auto', {}, { wantsCertificate: true });
      for (const row of sharedTable('circuits/verdicts.tsv').filter((one) => one.file === file)) {
        const { verdict, trace, invariant, property } = findings[row.property];
        expect([verdict, trace ? String(traceLength(trace)) : '']).toEqual([row.verdict, row.traceLength]);
        if (verdict === 'holds') expect(isValidCertificate(circuit, property, invariant)).toBe(true);
      }
    },
  );
});
