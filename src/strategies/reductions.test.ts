import { expect, it } from 'vitest';
import { runHere } from '../engine/run-here.ts';
import { hasShared, sharedCircuit } from '../testing/shared.ts';

it.runIf(hasShared).each(['bfs', 'partitioned', 'meta', 'prioritized', 'disjunctive', 'high-density', 'pobdd'])(
  '%s sets the redundant latches of s3330 aside',
  async (strategy) => {
    const circuit = await sharedCircuit('iscas/s3330.bench');
    const { steps } = await runHere({
      circuit,
      verb: 'reach',
      strategy,
      options: strategy === 'pobdd' ? { depth: 1 } : {},
      limits: { steps: 1 },
    });
    expect(steps[1].says).toContain('51 equal to another, 12 feeding no other');
  },
);

it.runIf(hasShared)('partitioned takes three steps of s3330 in at most twice the nodes of bfs', async () => {
  const request = { circuit: await sharedCircuit('iscas/s3330.bench'), verb: 'reach', limits: { steps: 3 } };
  const [parts, whole] = [
    await runHere({ ...request, strategy: 'partitioned' }),
    await runHere({ ...request, strategy: 'bfs' }),
  ];
  expect(parts.answer.size).toEqual(whole.answer.size);
  expect(parts.peakNodes).toBeLessThanOrEqual(2 * whole.peakNodes);
});
