/** Auxiliary variables and strengthening on circuits of some size. */
import { describe, expect, it } from 'vitest';
import { planDetail } from '../approximation/plan.ts';
import { combinationalCone } from '../circuit/cone.ts';
import { readCircuit } from '../circuit/load.ts';
import { runHere } from '../engine/run-here.ts';
import { range } from '../support/numbers.ts';
import { counterBench } from '../testing/netlists.ts';
import { hasShared, sharedCircuit } from '../testing/shared.ts';

const mbm = (circuit, options = {}, history = false) =>
  runHere({ circuit, verb: 'reach', strategy: 'mbm', options, history });
const statesOf = ({ answer }) => answer.size.states;

describe('auxiliary variables', () => {
  it('take a wire that reads 50 latches', async () => {
    // `seen` and `parity` always agree.
    const words = (letter) => range(50).map((at) => letter + at);
    const circuit = readCircuit(
      'parity.bench',
      [
        ...range(50).map((at) => `INPUT(x${at})\nq${at} = DFF(x${at})`),
        `parity = XOR(${words('q')})\ncoming = XOR(${words('x')})`,
        'seen = DFF(next_seen)\nagree = XOR(parity, seen)\nnext_seen = XOR(coming, agree)\nOUTPUT(seen)',
      ].join('\n'),
    );
    const run = await mbm(circuit, { auxiliary: 'auto' }, true);
    const gates = planDetail.findIn(run.steps.at(-1).details).blocks.flatMap(({ auxiliary }) => auxiliary);
    expect(Math.max(...gates.map((gate) => combinationalCone(circuit, [gate]).latches.length))).toBeGreaterThanOrEqual(
      50,
    );
    expect([statesOf(await mbm(circuit)), statesOf(run)]).toEqual([2n ** 51n, 2n ** 50n]);
  });

  it('are said to be unused where no block has a gate to add', async () => {
    const { unused } = await mbm(readCircuit('counter.bench', counterBench(3)), { auxiliary: 'auto' });
    expect(unused).toMatchObject([{ technique: 'auxiliary variables', option: 'block-size' }]);
  });
});

describe('strengthening', () => {
  it.runIf(hasShared)("cuts the bound of the paper's pdtpmsbufferalloc tenfold", async () => {
    const circuit = await sharedCircuit('hwmcc08/pdtpmsbufferalloc.aig');
    const [plain, strengthened] = [await mbm(circuit), await mbm(circuit, { strengthen: 'gen-r' })];
    expect(10n * statesOf(strengthened)).toBeLessThan(statesOf(plain));
    expect(strengthened.unused).toBeUndefined();
  });

  it('is said to be unused where the projections are exact', async () => {
    const { unused } = await mbm(readCircuit('counter.bench', counterBench(3)), { strengthen: 'gen' });
    expect(unused).toMatchObject([{ technique: 'strengthening', option: 'block-size', value: 2 }]);
  });
});
