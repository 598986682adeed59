import { describe, expect, it } from 'vitest';
import { runHere } from '../../engine/run-here.ts';
import { range } from '../../support/numbers.ts';
import { queuesBench } from '../../testing/hard-machines.ts';
import { multiplierBench } from '../../testing/netlists.ts';
import { countsOf, reachBench } from '../../testing/reach-bench.ts';
import { hasShared, sharedCircuit } from '../../testing/shared.ts';

describe('partitioned', () => {
  it('takes one whole image a step, in parts within the threshold, on any number of workers', async () => {
    const plain = await reachBench(queuesBench(3), 'bfs');
    for (const workers of [1, 3]) {
      const run = await reachBench(queuesBench(3), 'partitioned', { threshold: 200 }, { workers });
      expect([countsOf(run), run.depth]).toEqual([countsOf(plain), plain.depth]);
      const sizes = run.answer.set.parts.map(({ set }) => set.bdd.nodes.length / 3);
      expect(sizes.length).toBeGreaterThan(3);
      expect(Math.max(...sizes)).toBeLessThanOrEqual(200);
    }
  });

  it.runIf(hasShared)('takes the rings of s1423 in parts', async () => {
    const circuit = await sharedCircuit('iscas/s1423.bench');
    const run = await runHere({
      circuit,
      verb: 'reach',
      strategy: 'partitioned',
      options: { threshold: 2000 },
      limits: { steps: 7 },
    });
    expect(run.answer.size.states).toBe(33_698_553n);
    expect(run.steps.at(-1).metrics.parts).toBeGreaterThan(3);
  });

  it('leaves out the λ-latches once they are most of a ring, and restores them at the end', async () => {
    // A shift register of 12 bits, and 40 latches that each keep the exclusive or of two of its bits.
    const text = [
      'INPUT(x)\nOUTPUT(o0)',
      ...range(12).map((bit) => `s${bit} = DFF(${bit === 0 ? 'x' : `s${bit - 1}`})`),
      ...range(40).map(
        (at) => `o${at} = DFF(d${at})\nd${at} = XOR(s${at % 12}, s${(at + 1 + Math.floor(at / 12)) % 12})`,
      ),
    ].join('\n');
    const rings = await reachBench(text, 'partitioned');
    for (const workers of [1, 2]) {
      const run = await reachBench(text, 'partitioned', { 'lambda-threshold': 100 }, { workers });
      expect(run).toMatchObject({
        says: expect.stringContaining('restored'),
        depth: null,
        answer: { size: rings.answer.size },
      });
      expect(run.steps.some(({ says }) => says.includes('without the λ-latches'))).toBe(true);
    }
    expect(rings.depth).toBe(13);
  });

  it('finishes under a memory limit that stops breadth-first search', async () => {
    const limited = { limits: { megabytes: 1 }, history: false };
    const plain = await reachBench(multiplierBench(10), 'bfs', { reorder: 'none' }, limited);
    const run = await reachBench(multiplierBench(10), 'partitioned', { reorder: 'none' }, limited);
    expect(plain.stopped).toBe('memory-limit');
    expect(run.answer).toMatchObject({ bound: 'exact', size: { states: 2n ** 40n } });
  });
});
