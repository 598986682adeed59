/**
 * Any set between the new states and all the states so far has the same new successors (Coudert and
 * Madre, "A Unified Framework for the Formal Verification of Sequential Circuits"), so the old states
 * are don't cares with which to make the frontier's BDD small.
 */
import { type Bdd, not } from '../bdd/edge.ts';
import type { BddManager } from '../bdd/manager.ts';

export type FrontierChoice = 'smallest' | 'ring' | 'restrict' | 'reached';

/** Simplifying a ring this small costs more than it can save. */
const SMALL_RING = 50;

/** `reached` includes `ring`. */
export function chooseFrontier(bdd: BddManager, choice: FrontierChoice, ring: Bdd, reached: Bdd): Bdd {
  if (choice === 'ring') return ring;
  if (choice === 'reached') return reached;
  if (choice === 'smallest' && bdd.size(ring) <= SMALL_RING) return ring;
  const restricted = bdd.restrict(ring, bdd.or(ring, not(reached)));
  if (choice === 'restrict') return restricted;
  const candidates = [restricted, ring, reached];
  const sizes = candidates.map((set) => bdd.size(set));
  return candidates[sizes.indexOf(Math.min(...sizes))];
}
