import { describe, expect, it } from 'vitest';
import { runHere } from '../../engine/run-here.ts';
import { range } from '../../support/numbers.ts';
import { rotatorBench } from '../../testing/hard-machines.ts';
import { countsOf, reachBench } from '../../testing/reach-bench.ts';
import { hasShared, sharedCircuit } from '../../testing/shared.ts';
import { imageDetail } from '../../traversal/image-detail.ts';

describe('meta', () => {
  it.runIf(hasShared)('holds the fourth set of s3271 in less than half the nodes of bfs', async () => {
    const request = { circuit: await sharedCircuit('iscas/s3271.bench'), verb: 'reach', limits: { steps: 4 } };
    const [layered, plain] = [
      await runHere({ ...request, strategy: 'meta' }),
      await runHere({ ...request, strategy: 'bfs' }),
    ];
    expect(countsOf(layered)).toEqual(countsOf(plain));
    expect(2 * layered.answer.nodes).toBeLessThan(plain.answer.nodes);
    expect(layered.unused).toBeUndefined();
  });

  it('says so when a circuit fits in one layer', async () => {
    expect((await reachBench(rotatorBench(1), 'meta')).unused).toMatchObject([{ option: 'layer-size' }]);
    expect((await reachBench(rotatorBench(1), 'meta', { 'layer-size': 1 })).unused).toBeUndefined();
  });

  it("keeps a 16-bit rotator's images far smaller than bfs does with the same order and schedule", async () => {
    const order = ['by', 'a', 'b'].flatMap((word) => range(word === 'by' ? 4 : 16).map((bit) => word + bit));
    const alike = {
      schedule: 'iwls95',
      reorder: 'none',
      order: [...order, ...range(16).map((bit) => `in${bit}`)].join(),
    };
    const [layered, plain] = [
      await reachBench(rotatorBench(4), 'meta', { ...alike, 'layer-size': 8 }),
      await reachBench(rotatorBench(4), 'bfs', alike),
    ];
    const plainProducts = plain.steps.flatMap(({ details }) => imageDetail.findIn(details)?.products ?? []);
    const layeredPeak = Math.max(...layered.steps.map(({ metrics }) => metrics?.['largest product'] ?? 0));
    expect(countsOf(layered)).toEqual(countsOf(plain));
    expect(5 * layeredPeak).toBeLessThan(Math.max(...plainProducts.map(({ nodes }) => nodes)));
    expect(layered.peakNodes).toBeLessThan(plain.peakNodes);
  });
});
