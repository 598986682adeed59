import { describe, expect, it } from 'vitest';
import { runHere } from '../../engine/run-here.ts';
import { traceLength } from '../../evidence/trace.ts';
import { contains } from '../../machine/state-set.ts';
import { range } from '../../support/numbers.ts';
import { readExampleFile, requestOf } from '../../testing/workspaces.ts';
import { imageDetail } from '../../traversal/image-detail.ts';
import { EXAMPLES } from './catalogue.ts';
import { workspaceOf } from './example.ts';

const requestFor = async (id, size) =>
  requestOf(
    await workspaceOf(
      EXAMPLES.find((example) => example.id === id),
      readExampleFile,
      size,
    ),
  );

async function run(id, size, changes = {}) {
  const request = await requestFor(id, size);
  const result = await runHere({ ...request, ...changes });
  const verdicts = result.findings.map(({ verdict }) => verdict);
  const lengths = result.findings.map(({ trace }) => trace && traceLength(trace));
  return {
    ...result,
    circuit: request.circuit,
    states: Number(result.answer?.size.states),
    nodes: result.answer?.nodes,
    verdicts,
    lengths,
  };
}

const PLAIN = { strategy: 'bfs', options: {} };
const CRAMPED = { strategy: 'bfs', options: { reorder: 'none' }, limits: { megabytes: 4 } };

const CLAIMS = {
  queue: async () => expect(await run('queue')).toMatchObject({ states: 20, circuit: { latches: { length: 5 } } }),
  decade: async () => expect(await run('decade')).toMatchObject({ states: 10, depth: 9 }),
  johnson: async () => {
    for (const bits of [2, 5, 30]) expect((await run('johnson', bits)).states).toBe(2 * bits);
  },
  comparator: async () => {
    for (const bits of [4, 10])
      expect(await run('comparator', bits)).toMatchObject({ states: 2 ** bits, nodes: 3 * bits - 1 });
  },
  'comparator-bad': async () => {
    const [small, large] = [await run('comparator-bad', 8), await run('comparator-bad', 9)];
    expect([small.states, Math.round(large.nodes / small.nodes)]).toEqual([256, 2]);
  },
  'traffic-light': async () => expect((await run('traffic-light')).verdicts).toEqual(['holds', 'holds', 'fails']),
  peterson: async () => expect((await run('peterson')).verdicts).toEqual(['holds']),
  'peterson-bug': async () => expect((await run('peterson-bug')).lengths).toEqual([6]),
  philosophers: async () => {
    for (const seats of [2, 3, 6]) expect((await run('philosophers', seats)).verdicts).toEqual(['holds', 'fails']);
  },
  'token-ring': async () => expect((await run('token-ring')).verdicts).toEqual(['fails']),
  'leaky-queue': async () => expect((await run('leaky-queue')).lengths).toContain(7),
  river: async () => expect((await run('river')).lengths).toEqual([7]),
  mutex: async () => expect((await run('mutex')).verdicts).toEqual(['holds', 'holds', 'holds']),
  lift: async () => expect((await run('lift')).verdicts).toEqual(['fails', 'holds', 'holds', 'holds']),
  crossing: async () => expect((await run('crossing')).lengths).toEqual([11]),
  'alternating-bit': async () => expect((await run('alternating-bit')).verdicts).toEqual(['holds', 'holds']),
  counter: async () => {
    expect((await run('counter', 9, PLAIN)).depth).toBe(511);
    for (const bits of [12, 32]) {
      const { states, steps } = await run('counter', bits);
      expect([states, steps.length < 200]).toEqual([2 ** bits, true]);
    }
  },
  fifos: async () => {
    const [windows, whole] = [await run('fifos'), await run('fifos', undefined, PLAIN)];
    expect([windows.states, whole.states]).toEqual([2048, 2048]);
    expect(windows.nodes).toBeLessThan(whole.nodes / 2);
  },
  rotator: async () => {
    const { states, depth, steps } = await run('rotator');
    expect([states, depth]).toEqual([2 ** 16, 2]);
    const largest = Math.max(...imageDetail.findIn(steps[2].details).products.map(({ nodes }) => nodes));
    expect(largest).toBeGreaterThan(10 * Math.max(...steps.flatMap(({ sets }) => sets.map(({ nodes }) => nodes))));
  },
  arbiter: async () => {
    expect((await run('arbiter')).verdicts).toEqual(['unknown']);
    expect((await run('arbiter', undefined, PLAIN)).verdicts).toEqual(['holds']);
  },
  router: async () => {
    const { circuit, states } = await run('router');
    // Each of the three stages is empty or holds a word of one port, so this bounds the reachable states.
    expect([circuit.latches.length, states > 2 ** 20 * 4 * (4 * 256 + 1) ** 3]).toEqual([124, true]);
  },
  'one-hot': async () => {
    const { states, circuit, answer } = await run('one-hot', 6);
    expect([states, contains(circuit, answer.set, new Uint8Array(6))]).toEqual([7, true]);
  },
  gears: async () => {
    const [blocks, rings] = [await run('gears'), await run('gears', 2, PLAIN)];
    expect([blocks.states, blocks.steps.length < 25, blocks.circuit.latches.length]).toEqual([
      7 * 11 * 13 * 17 * 19,
      true,
      67,
    ]);
    expect([rings.states, rings.depth]).toEqual([7 * 11, 7 * 11 - 1]);
  },
  products: async () => {
    const products = range(64).flatMap((a) => range(64).map((b) => a * b));
    expect((await run('products')).states).toBe(new Set(products).size);
  },
  multiplier: async () => {
    expect((await run('multiplier')).verdicts).toEqual(['holds']);
    expect((await run('multiplier', undefined, CRAMPED)).stopped).toBe('memory-limit');
  },
  scrambler: async () => {
    expect((await run('scrambler')).lengths).toEqual([6]);
    expect((await run('scrambler', undefined, CRAMPED)).stopped).toBe('memory-limit');
  },
  lockstep: async () => {
    expect((await run('lockstep')).verdicts).toEqual(['holds']);
    expect((await run('lockstep', undefined, CRAMPED)).stopped).toBe('memory-limit');
  },
};

describe.each(EXAMPLES)('$title', ({ id, size }) => {
  it('shows what its sentence claims', CLAIMS[id]);

  it.runIf(size)('reads cleanly at its smallest and largest size', async () => {
    const [small, large] = [await requestFor(id, size.min), await requestFor(id, size.max)];
    expect(large.circuit.latches.length).toBeGreaterThan(small.circuit.latches.length);
  });
});

it('has a claim for every example', () => expect(Object.keys(CLAIMS)).toEqual(EXAMPLES.map(({ id }) => id)));
