import { describe, expect, it } from 'vitest';
import { readCircuit } from '../../circuit/load.ts';
import { runHere } from '../../engine/run-here.ts';
import { traceLength } from '../../evidence/trace.ts';
import { range } from '../../support/numbers.ts';
import { counterBench } from '../../testing/netlists.ts';
import { reachBench } from '../../testing/reach-bench.ts';
import { hasShared, sharedCircuit } from '../../testing/shared.ts';

const squaringsOf = ({ steps }) => steps.filter(({ mark }) => mark === 'squaring').length;

/** A register that, by `op`, holds, loads, or takes in the exclusive or of two far neighbours; `run` low clears it. */
const ALU = [
  'INPUT(op0)\nINPUT(op1)\nINPUT(run)\nOUTPUT(q0)',
  ...range(8).flatMap((bit) => [
    `INPUT(x${bit})\nq${bit} = DFF(d${bit})\nd${bit} = AND(run, chosen${bit})`,
    `chosen${bit} = MUX(op0, x${bit}, kept${bit})\nkept${bit} = MUX(op1, mixed${bit}, q${bit})`,
    `mixed${bit} = XOR(q${(bit + 3) % 8}, q${(bit + 5) % 8})`,
  ]),
].join('\n');

/** Three stages of sixteen bits. Each takes a mix of the one before when its valid bit is set, and else holds. */
const PIPELINE = [
  'INPUT(go)\nOUTPUT(s2_0)',
  ...range(3).map((stage) => `valid${stage} = DFF(${stage === 0 ? 'go' : `valid${stage - 1}`})`),
  ...range(16).map((bit) => `INPUT(x${bit})`),
  ...range(48).map((at) => {
    const [stage, bit] = [Math.floor(at / 16), at % 16];
    const source = (of) => (stage === 0 ? `x${of % 16}` : `s${stage - 1}_${of % 16}`);
    return `s${stage}_${bit} = DFF(d${at})\nd${at} = MUX(valid${stage}, mix${at}, s${stage}_${bit})\nmix${at} = XOR(${source(bit)}, ${source(bit + 1)})`;
  }),
].join('\n');

const splitsOf = ({ steps }) => steps.filter(({ mark }) => mark === 'split').map(({ says }) => says);

describe('disjunctive', () => {
  it('squares a 16-bit counter to its fixpoint in under 200 steps', async () => {
    const run = await reachBench(counterBench(16), 'disjunctive');
    expect(run.answer).toMatchObject({ bound: 'exact', size: { states: 65_536n } });
    expect(run.steps.length).toBeLessThan(200);
    expect(run.depth).toBeNull();
  });

  it('stops squaring where it is told to, and squaring on from there', async () => {
    const run = await reachBench(counterBench(10), 'disjunctive', { modes: 1, squarings: 3, patience: 1 });
    expect(squaringsOf(run)).toBe(3);
    expect(run.steps.length).toBe(1 + 3 + Math.ceil((1023 - 7) / 8));
  });

  it('needs incremental squaring where two modes take turns', async () => {
    const steps = async (incremental) =>
      (await reachBench(counterBench(9), 'disjunctive', { split: 'q0', incremental })).steps.length;
    expect(await steps(false)).toBe(512);
    expect(await steps(true)).toBeLessThan(150);
  });

  it('splits a mode only where an image passes the allowance', async () => {
    const [tight, ample] = [
      await reachBench(ALU, 'disjunctive', { allowance: 1 }),
      await reachBench(ALU, 'disjunctive'),
    ];
    expect(splitsOf(tight).join()).toMatch(/is costly, it was split on op0/);
    expect(splitsOf(ample)).toEqual([]);
    for (const { answer } of [tight, ample]) expect(answer.size.states).toBe(256n);
  });

  it('splits a pipeline of 51 latches into a region for each value of its valid bits', async () => {
    const run = await reachBench(PIPELINE, 'disjunctive', { allowance: 5000 });
    expect(splitsOf(run)[0]).toContain('split on valid');
    expect(run.answer.set.parts).toHaveLength(8);
    expect(run.answer.size).toEqual((await reachBench(PIPELINE, 'bfs')).answer.size);
  });

  it.runIf(hasShared)('finds the mode of s1512 in which its counters run, and squares that', async () => {
    const circuit = await sharedCircuit('iscas/s1512.bench');
    const run = await runHere({ circuit, verb: 'reach', strategy: 'disjunctive', limits: { steps: 16 } });
    expect(splitsOf(run)).toEqual(['Since the only mode is deep, it was split on VDD.']);
    expect(run.steps.at(-1).says).toContain('across up to 4 transitions in the mode VDD = 1');
    expect(run.unused).toBeUndefined();
  });

  it('says why it never squared, and what would make it', async () => {
    for (const [bits, given, option] of [
      [2, {}, 'patience'],
      [8, { 'squaring-limit': 10 }, 'squaring-limit'],
    ]) {
      const { unused } = await reachBench(counterBench(bits), 'disjunctive', given);
      expect(unused).toMatchObject([{ technique: 'squaring', option }]);
      expect(
        squaringsOf(await reachBench(counterBench(bits), 'disjunctive', { [option]: unused[0].value })),
      ).toBeGreaterThan(0);
    }
  });

  it('takes its squaring apart into a trace of single transitions', async () => {
    const circuit = readCircuit('counter.bench', counterBench(9));
    const properties = [{ kind: 'safety', name: 'overflow', bad: circuit.outputs[0].literal }];
    const run = await runHere({ circuit, verb: 'check', strategy: 'disjunctive', properties });
    expect(squaringsOf(run)).toBeGreaterThan(3);
    expect(traceLength(run.findings[0].trace)).toBe(511);
  });
});
