import { describe, expect, it } from 'vitest';
import { countBits, range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { hasShared, sharedCircuit } from '../testing/shared.ts';
import { feedbackLatches, feedbackSet } from './feedback.ts';

function isAcyclicWithout(reads: number[][], cut: number[]): boolean {
  const settled = new Set(cut);
  for (const _ of reads)
    for (const [vertex, sources] of reads.entries()) if (sources.every((one) => settled.has(one))) settled.add(vertex);
  return settled.size === reads.length;
}

describe('feedback sets', () => {
  it('break every cycle, with at most one vertex more than the fewest', () => {
    const vertices = range(8);
    for (const seed of range(60)) {
      const random = new Random(seed);
      const reads = vertices.map((vertex) => vertices.filter((other) => random.chance(other === vertex ? 0.05 : 0.3)));
      const cuts = range(256).filter((code) =>
        isAcyclicWithout(
          reads,
          vertices.filter((vertex) => (code >> vertex) & 1),
        ),
      );
      const found = feedbackSet(reads) ?? [];
      expect(isAcyclicWithout(reads, found)).toBe(true);
      expect(found.length).toBeLessThanOrEqual(Math.min(...cuts.map(countBits)) + 1);
    }
  });

  it('take only the vertices allowed', () => {
    const ring = [[1], [2], [0]];
    expect(feedbackSet(ring, (vertex) => vertex === 1)).toEqual([1]);
    expect(feedbackSet(ring, () => false)).toBeUndefined();
  });

  it
    .runIf(hasShared)
    .each(Object.entries({ s400: 15, s641: 15, s953: 6, s1196: 0, s1269: 28, s1423: 71, s3271: 110, s3384: 72 }))(
    'of %s have the minimum of %d latches',
    async (name, fewest) => {
      expect(feedbackLatches(await sharedCircuit(`iscas/${name}.bench`))).toHaveLength(fewest);
    },
  );
});
