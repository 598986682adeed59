import { describe, expect, it } from 'vitest';
import { queuesBench } from '../testing/hard-machines.ts';
import { reachBench } from '../testing/reach-bench.ts';

const THRESHOLD = 40;

/** The parts whose images were taken, from the first split on. */
async function partsTaken(priority) {
  const { steps } = await reachBench(queuesBench(3), 'prioritized', { priority, threshold: THRESHOLD });
  const afterSplit = steps.slice(steps.findIndex(({ mark }) => mark === 'split') + 1);
  return afterSplit.flatMap(({ sets }) => sets.filter(({ role }) => role === 'frontier'));
}

describe('prioritized', () => {
  it('takes parts within the threshold, in an order that its priority decides', async () => {
    const all = [await partsTaken('size'), await partsTaken('density'), await partsTaken('age')];
    const [bySize, byDensity] = all;
    const density = ({ size, nodes }) => Number(size.states) / (nodes + 1);
    expect(Math.max(...all.flat().map(({ nodes }) => nodes))).toBeLessThanOrEqual(THRESHOLD);
    expect(new Set(all.map((parts) => parts.map(({ nodes }) => nodes).join())).size).toBe(3);
    // Up to the first split the runs are alike, so there all three choose from the same queue.
    expect(bySize[0].nodes).toBe(Math.min(...all.map(([first]) => first.nodes)));
    expect(density(byDensity[0])).toBe(Math.max(...all.map(([first]) => density(first))));
  });
});
