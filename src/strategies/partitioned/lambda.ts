/**
 * The paper's removal of λ-latches, which feed no other: traverse without them, and restore them by one image at the
 * fixpoint, where the set is far simpler than the rings on the way. The steps are then no longer true rings, so it
 * begins only once those latches have made a ring too large.
 */
import type { ForwardSteps } from '../../traversal/forward-search.ts';
import type { PartPool } from './part-pool.ts';
import type { Absorbed } from './part-worker.ts';
import { inBatches, nodesIn, partsOf, unionOf } from './parts.ts';

/** A ring must be this many times larger with the λ-latches than without. */
const LEAST_GAIN = 4;

export function isMostlyLambda({ ring, frontier }: Absorbed, leastNodes: number): boolean {
  return frontier.length > 0 && nodesIn(ring) > Math.max(leastNodes, LEAST_GAIN * nodesIn(frontier));
}

/** Goes on from a step's result. Until the end, each step can only repeat the last true ring's set. */
export async function* finishWithoutLambda(pool: PartPool, last: Absorbed): ForwardSteps {
  const { machine, own, threshold } = pool;
  const { bdd, lambda, initial } = machine;
  const reached = unionOf(partsOf(last.regions));
  const projections = partsOf(last.regions).map((part) => ({
    region: 0,
    states: bdd.scope(() => bdd.pack(bdd.exists(own.fetch([part]), lambda))),
  }));
  let { regions } = await pool.absorb([{ splits: [], reached: [] }], projections);
  for (let { frontier } = last; frontier.length > 0; ) {
    const pieces = await pool.images(inBatches(frontier, threshold), regions, false);
    ({ regions, frontier } = await pool.absorb(regions, pieces));
    const metrics = { parts: partsOf(regions).length, 'pieces of the image': pieces.length };
    yield { says: 'An image was taken without the λ-latches, so its states are not counted yet.', reached, metrics };
  }
  const start = [{ splits: [], reached: [machine.pack(initial)] }];
  const whole = await pool.absorb(start, await pool.images(inBatches(partsOf(regions), threshold), start));
  return { says: 'At the fixpoint, one image restored the λ-latches.', reached: unionOf(partsOf(whole.regions)) };
}
