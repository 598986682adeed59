import { describe, expect, it } from 'vitest';
import { readCircuit } from '../../circuit/load.ts';
import { runHere } from '../../engine/run-here.ts';
import { traceLength } from '../../evidence/trace.ts';
import { counterBench } from '../../testing/netlists.ts';
import { reachBench } from '../../testing/reach-bench.ts';

const squaringsOf = ({ steps }) => steps.filter(({ mark }) => mark === 'squaring').length;

describe('disjunctive', () => {
  it('squares a 16-bit counter to its fixpoint in under 200 steps', async () => {
    const run = await reachBench(counterBench(16), 'disjunctive');
    expect(run.answer).toMatchObject({ bound: 'exact', size: { states: 65_536n } });
    expect(run.steps.length).toBeLessThan(200);
    expect(run.depth).toBeNull();
  });

  it('stops squaring where it is told to, and squaring on from there', async () => {
    const run = await reachBench(counterBench(10), 'disjunctive', { squarings: 3, patience: 1 });
    expect(squaringsOf(run)).toBe(3);
    expect(run.steps.length).toBe(1 + 3 + Math.ceil((1023 - 7) / 8));
  });

  it('needs incremental squaring where two modes take turns', async () => {
    const steps = async (incremental) =>
      (await reachBench(counterBench(9), 'disjunctive', { split: 'q0', incremental })).steps.length;
    expect(await steps(false)).toBe(512);
    expect(await steps(true)).toBeLessThan(150);
  });

  it('takes its squaring apart into a trace of single transitions', async () => {
    const circuit = readCircuit('counter.bench', counterBench(9));
    const properties = [{ kind: 'safety', name: 'overflow', bad: circuit.outputs[0].literal }];
    const run = await runHere({ circuit, verb: 'check', strategy: 'disjunctive', properties });
    expect(squaringsOf(run)).toBeGreaterThan(3);
    expect(traceLength(run.findings[0].trace)).toBe(511);
  });
});
