import { describe, expect, it } from 'vitest';
import { CircuitBuilder } from '../../circuit/builder.ts';
import { traceLength } from '../../evidence/trace.ts';
import { range } from '../../support/numbers.ts';
import { checkHere, isValidCertificate } from '../../testing/checking.ts';
import { wrappingCounter } from '../../testing/counters.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';

/** The length of the paths at which the run ended. */
const depthOf = ({ steps }) => 1 + steps.filter(({ metrics }) => metrics).length;

describe('induction', () => {
  it.each(['both', 'target', 'start', 'none'])(
    'decides everything, by shortest traces, enlarging %s',
    async (enlarge) => {
      for (const seed of range(20)) {
        const graph = new ExplicitGraph(randomCircuit(seed, { latches: 4 }));
        const { findings } = await checkHere(graph.circuit, 'induction', { enlarge, steps: 1, subset: 'none' });
        const lengths = findings.map(({ verdict, trace }) => (verdict === 'holds' ? undefined : traceLength(trace)));
        expect(lengths).toEqual(graph.circuit.bad.map(({ literal }) => graph.distanceTo(literal)));
      }
    },
  );

  it('needs loop-free paths, and shorter ones for each step that the target is enlarged by', async () => {
    // The unreachable states 20 to 29 lead to 30, and each can wait for ever.
    const circuit = wrappingCounter(5, 19, 30);
    const plain = await checkHere(circuit, 'induction', { enlarge: 'none' });
    expect([plain.findings[0].verdict, depthOf(plain), plain.findings[0].invariant]).toEqual(['holds', 11, undefined]);
    expect(depthOf(await checkHere(circuit, 'induction', { enlarge: 'target', steps: 4 }))).toBe(7);
    const whole = await checkHere(circuit, 'induction', { enlarge: 'target' });
    expect(depthOf(whole)).toBe(1);
    expect(isValidCertificate(circuit, 0, whole.findings[0].invariant)).toBe(true);
  });

  it('proves forwards when few states are reachable, sooner from an enlarged start', async () => {
    const circuit = wrappingCounter(8, 5, 200);
    expect(depthOf(await checkHere(circuit, 'induction', { enlarge: 'none' }))).toBe(6);
    expect(depthOf(await checkHere(circuit, 'induction', { enlarge: 'start', steps: 3 }))).toBe(3);
  });

  it('completes the middle of a counterexample at both ends', async () => {
    const run = await checkHere(wrappingCounter(5, 31, 25), 'induction', { steps: 10 });
    expect([traceLength(run.findings[0].trace), depthOf(run)]).toEqual([25, 6]);
  });

  it('goes on enlarging past the threshold by dynamic abstraction', async () => {
    // A 1 moves down a pipeline to the bad state. A rare pattern elsewhere feeds it too, and costs many nodes.
    const builder = new CircuitBuilder('pipeline');
    const inputs = range(8).map((at) => builder.input(`x${at}`));
    const pattern = inputs.map((_, at) => builder.latch(`r${at}`, 0));
    const stages = range(5).map((at) => builder.latch(`s${at}`, 0));
    for (const [at, latch] of pattern.entries()) builder.setNext(latch, builder.and(latch, inputs[at]));
    for (const at of range(3)) builder.setNext(stages[at + 1], stages[at]);
    builder.setNext(stages[4], builder.or(stages[3], builder.andAll(pattern)));
    builder.bad('end', stages[4]);
    const circuit = builder.finish();
    const preimages = async (subset) => {
      const { steps, findings } = await checkHere(circuit, 'induction', {
        enlarge: 'target',
        threshold: 6,
        subset,
        'constant-latches': false,
        'equal-latches': false,
      });
      expect(findings[0].verdict).toBe('holds');
      return steps.filter(({ line }) => line === 1).length;
    };
    expect([await preimages('none'), await preimages('abstraction')]).toEqual([0, 4]);
  });
});
