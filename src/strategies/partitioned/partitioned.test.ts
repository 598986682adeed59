import { describe, expect, it } from 'vitest';
import { queuesBench } from '../../testing/hard-machines.ts';
import { multiplierBench } from '../../testing/netlists.ts';
import { countsOf, reachBench } from '../../testing/reach-bench.ts';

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

  it('finishes under a memory limit that stops breadth-first search', async () => {
    const limited = { limits: { megabytes: 1 }, history: false };
    const plain = await reachBench(multiplierBench(10), 'bfs', { reorder: 'none' }, limited);
    const run = await reachBench(multiplierBench(10), 'partitioned', { reorder: 'none' }, limited);
    expect(plain.stopped).toBe('memory-limit');
    expect(run.answer).toMatchObject({ bound: 'exact', size: { states: 2n ** 40n } });
  });
});
