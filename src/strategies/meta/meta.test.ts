import { describe, expect, it } from 'vitest';
import { range } from '../../support/numbers.ts';
import { rotatorBench } from '../../testing/hard-machines.ts';
import { countsOf, reachBench } from '../../testing/reach-bench.ts';
import { imageDetail } from '../../traversal/image-detail.ts';

describe('meta', () => {
  it("keeps a 16-bit rotator's images far smaller than bfs does with the same order and schedule", async () => {
    const order = ['by', 'a', 'b'].flatMap((word) => range(word === 'by' ? 4 : 16).map((bit) => word + bit));
    const alike = {
      schedule: 'iwls95',
      reorder: 'none',
      order: [...order, ...range(16).map((bit) => `in${bit}`)].join(),
    };
    const [layered, plain] = [
      await reachBench(rotatorBench(4), 'meta', alike),
      await reachBench(rotatorBench(4), 'bfs', alike),
    ];
    const plainProducts = plain.steps.flatMap(({ details }) => imageDetail.findIn(details)?.products ?? []);
    const layeredPeak = Math.max(...layered.steps.map(({ metrics }) => metrics?.['largest product'] ?? 0));
    expect(countsOf(layered)).toEqual(countsOf(plain));
    expect(5 * layeredPeak).toBeLessThan(Math.max(...plainProducts.map(({ nodes }) => nodes)));
    expect(layered.peakNodes).toBeLessThan(plain.peakNodes);
  });
});
