import { describe, expect, it } from 'vitest';
import { readCircuit } from '../../circuit/load.ts';
import { runHere } from '../../engine/run-here.ts';
import { inputVariable } from '../../machine/variables.ts';
import { range } from '../../support/numbers.ts';
import { counterBench } from '../../testing/netlists.ts';
import { reachBench } from '../../testing/reach-bench.ts';
import { findReset } from './hinted-search/control.ts';

/** A register that, by `op`, holds, loads, or takes in the exclusive or of two far neighbours; `run` low clears it. */
const ALU = [
  'INPUT(op0)\nINPUT(op1)\nINPUT(run)\nOUTPUT(q0)',
  ...range(8).flatMap((bit) => [
    `INPUT(x${bit})\nq${bit} = DFF(d${bit})\nd${bit} = AND(run, chosen${bit})`,
    `chosen${bit} = MUX(op0, x${bit}, kept${bit})\nkept${bit} = MUX(op1, mixed${bit}, q${bit})`,
    `mixed${bit} = XOR(q${(bit + 3) % 8}, q${(bit + 5) % 8})`,
  ]),
].join('\n');

/** Three stages of six bits. Each takes a mix of the one before when its valid bit is set, and else holds. */
const PIPELINE = [
  'INPUT(go)\nOUTPUT(s2_0)',
  ...range(3).map((stage) => `valid${stage} = DFF(${stage === 0 ? 'go' : `valid${stage - 1}`})`),
  ...range(6).map((bit) => `INPUT(x${bit})`),
  ...range(18).map((at) => {
    const [stage, bit] = [Math.floor(at / 6), at % 6];
    const source = (of) => (stage === 0 ? `x${of % 6}` : `s${stage - 1}_${of % 6}`);
    return `s${stage}_${bit} = DFF(d${at})\nd${at} = MUX(valid${stage}, mix${at}, s${stage}_${bit})\nmix${at} = XOR(${source(bit)}, ${source(bit + 1)})`;
  }),
].join('\n');

describe('auto for reach', () => {
  it('says what it used: rings on a shallow circuit, and squaring on a counter', async () => {
    expect(await reachBench(counterBench(4), 'auto', { traversal: 'rings' })).toMatchObject({ by: 'bfs', depth: 15 });
    const deep = await reachBench(counterBench(40), 'auto');
    expect(deep).toMatchObject({
      by: 'disjunctive',
      depth: null,
      answer: { bound: 'exact', size: { states: 2n ** 40n } },
    });
  });

  it('can send the steps of squaring from a second worker', async () => {
    const request = {
      circuit: readCircuit('counter.bench', counterBench(32)),
      verb: 'reach',
      strategy: 'auto',
      workers: 2,
    };
    const { by, answer } = await runHere(request, { clonesMessages: true });
    expect([by, answer.size.states]).toEqual(['disjunctive', 2n ** 32n]);
  });

  it('splits the relation only where an image passes the allowance', async () => {
    const run = (allowance) => reachBench(ALU, 'auto', { traversal: 'guided', allowance });
    const casesOf = ({ says }) => Number(/(\d+) case/.exec(says)[1]);
    const [tight, ample] = [await run(1), await run(1e6)];
    expect(casesOf(tight)).toBeGreaterThan(2);
    expect(casesOf(ample)).toBeLessThanOrEqual(2);
    for (const result of [tight, ample])
      expect(result).toMatchObject({ by: 'guided search', answer: { size: { states: 256n } } });
  });

  it('splits a pipeline on its valid bits', async () => {
    const [guided, rings] = [
      await reachBench(PIPELINE, 'auto', { traversal: 'guided' }),
      await reachBench(PIPELINE, 'bfs'),
    ];
    expect(guided.says).toContain('8 cases');
    expect(guided.answer.size).toEqual(rings.answer.size);
  });

  it('tells a reset from the logic', () => {
    const circuit = readCircuit('alu.bench', ALU);
    expect(findReset(circuit)).toEqual({ variable: inputVariable(circuit, 2), value: 0 });
    expect(findReset(readCircuit('counter.bench', counterBench(4)))).toBeUndefined();
  });
});
