import { describe, expect, it } from 'vitest';
import { Arena } from '../../bdd/arena.ts';
import { BddManager } from '../../bdd/manager.ts';
import { runHere } from '../../engine/run-here.ts';
import { prepareProperties } from '../../evidence/prepare.ts';
import { range } from '../../support/numbers.ts';
import { queuesBench } from '../../testing/hard-machines.ts';
import { counterBench } from '../../testing/netlists.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { countsOf, reachBench } from '../../testing/reach-bench.ts';
import { windowsDetail } from './windows-detail.ts';

const arena = new Arena();
const headOf = (bits) =>
  range(bits)
    .map((bit) => `head${bit}`)
    .join();
const recordOf = ({ steps }) => windowsDetail.findIn(steps.at(-1).details);

/** The nodes of all the windows' states in one table, after sifting. */
function nodesUnderOneOrder({ parts }) {
  arena.reset();
  const bdd = new BddManager(arena, { order: Array.from(parts[0].set.bdd.order, (variable) => [variable]) });
  const whole = bdd.build(() => bdd.orAll(parts.map(({ set }) => bdd.unpack(set.bdd))));
  bdd.sift();
  return bdd.size(whole);
}

describe('pobdd', () => {
  it('keeps two queues small in windows with their own orders, where one order is exponential', async () => {
    const sizes = [];
    for (const bits of [2, 3, 4]) {
      const run = await reachBench(queuesBench(bits), 'pobdd', { split: headOf(bits) });
      const { windows } = recordOf(run);
      expect(run.answer.size.states).toBe(2n ** BigInt(bits + 2 ** bits));
      expect(new Set(windows.map(({ order }) => order.join())).size).toBeGreaterThan(windows.length / 2);
      sizes.push({ windows: run.answer.nodes, whole: nodesUnderOneOrder(run.answer.set) });
    }
    // Twice the cells make twice the windows of twice the nodes, but about square the one BDD.
    expect(sizes[2].windows).toBeLessThan(10 * sizes[1].windows);
    expect(sizes[2].whole).toBeGreaterThan(30 * sizes[1].whole);
    expect(sizes[2].whole).toBeGreaterThan(10 * sizes[2].windows);
  });

  it('splits on the latch that the relation depends on most', async () => {
    const lines = range(6).flatMap((bit) => [
      `q${bit} = DFF(d${bit})`,
      `INPUT(x${bit})`,
      `d${bit} = MUX(load, x${bit}, q${(bit + 1) % 6})`,
    ]);
    const run = await reachBench([...lines, 'INPUT(go)', 'load = DFF(go)', 'OUTPUT(q0)'].join('\n'), 'pobdd', {
      windows: 2,
      'cluster-size': 1,
    });
    const loadVariable = 2 * 6;
    expect(recordOf(run).windows.map(({ splits }) => splits)).toEqual([[[loadVariable, 0]], [[loadVariable, 1]]]);
  });

  it('splits a window again when it blows up, and for one image alone when only that does', async () => {
    const run = (options) => reachBench(queuesBench(3), 'pobdd', { windows: 1, ...options });
    const [lasting, temporary] = [await run({ threshold: 200 }), await run({ 'image-limit': 300 })];
    const fixed = await run({ threshold: 200, 'image-limit': 300, dynamic: false });
    expect(Math.max(...recordOf(lasting).windows.map(({ nodes }) => nodes))).toBeLessThanOrEqual(200);
    expect(temporary.steps.map(({ mark }) => mark)).toContain('temporary split');
    expect([temporary, fixed].map((result) => recordOf(result).windows.length)).toEqual([1, 1]);
    expect(fixed.steps.some(({ mark }) => mark)).toBe(false);
    for (const { answer } of [lasting, temporary, fixed]) expect(answer.size.states).toBe(2048n);
  });

  it('probes past a window whose fixpoint is far off', async () => {
    // In the first window a counter runs on. The other is entered at any time, and fills a register at once.
    const register = range(8).map((bit) => `INPUT(x${bit})\nr${bit} = DFF(l${bit})\nl${bit} = AND(mode, x${bit})`);
    const text = [counterBench(40), 'INPUT(leave)\nmode = DFF(left)\nleft = OR(mode, leave)', ...register].join('\n');
    const statesInSecond = async (size) =>
      recordOf(await reachBench(text, 'pobdd', { split: 'mode', 'probe-size': size }, { limits: { steps: 3 } }))
        .windows[1].states;
    expect(await statesInSecond(1e9)).toBe(0n);
    expect(await statesInSecond(30)).toBeGreaterThan(0n);
  });

  it('is exact after probing, under the older name of its option', async () => {
    const run = await reachBench(queuesBench(3), 'pobdd', { split: 'shift0', depth: 1, scout: 30, threshold: 200 });
    expect(run.steps.some(({ says }) => says.includes('probed'))).toBe(true);
    expect(run.answer).toMatchObject({ bound: 'exact', size: { states: 2048n } });
  });

  it('takes the same steps on any number of workers', async () => {
    const runs = [];
    for (const workers of [1, 2, 5])
      runs.push(await reachBench(queuesBench(3), 'pobdd', { threshold: 150 }, { workers }));
    for (const run of runs) expect(countsOf(run)).toEqual(countsOf(runs[0]));
    expect(new Set(recordOf(runs[2]).windows.map(({ worker }) => worker)).size).toBe(5);
  });

  it('decides CTL and justice across windows as one table does', async () => {
    const texts = [
      'AG EF q0',
      'E[!q1 U (q2 & q3)]',
      'AF q4',
      'EG !q3',
      'AG (q0 -> AX (q1 | q2))',
      'A[q4 U q1]',
      'EX EX q2',
    ].map((text) => ({ kind: 'ctl', text }));
    const verdicts = new Set();
    for (const seed of range(40)) {
      const { circuit, properties } = prepareProperties({
        circuit: randomCircuit(seed, { latches: 5, bad: 1, justice: seed % 2, fairness: seed % 3 }),
        texts,
      });
      const request = { circuit, verb: 'check', properties };
      const options = { windows: 1 + (seed % 6), threshold: seed % 4 ? 1000 : 5 };
      arena.stress = seed % 10 === 0;
      const windowed = await runHere({ ...request, strategy: 'pobdd', options, workers: 2 }, { arena });
      const plain = await runHere({ ...request, strategy: 'bfs' });
      const outcome = ({ findings }) => findings.map(({ verdict, warnings }) => [verdict, warnings]);
      expect(windowed.warnings, `seed ${seed}`).toEqual([]);
      expect(outcome(windowed), `seed ${seed}`).toEqual(outcome(plain));
      for (const { verdict, trace } of windowed.findings) verdicts.add(trace ? 'traced' : verdict);
    }
    arena.stress = false;
    expect(verdicts).toEqual(new Set(['holds', 'fails', 'traced']));
  });

  it('refuses a name that is no latch', async () => {
    await expect(reachBench(queuesBench(2), 'pobdd', { split: 'haed0' })).rejects.toThrow(/did you mean 'head0'/);
  });
});
