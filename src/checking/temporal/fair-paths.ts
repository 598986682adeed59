/**
 * The states from which a path stays in a set for ever and meets each of some conditions again and again
 * (Emerson and Lei, "Efficient Model Checking in Fragments of the Propositional Mu-Calculus"). A state
 * that has no successor in the set, or no way within it to a move that meets some condition, starts no such
 * path. When no more can be dropped, a path can go from one condition to the next without end.
 * Conditions are on moves, as AIGER's may read inputs.
 */

import type { Literal } from '../../circuit/circuit.ts';
import type { Iterates, SetAlgebra } from '../../machine/set-algebra.ts';
import { finalValueOf } from '../../support/generators.ts';

export async function* fairlyAlways<Set>(
  sets: SetAlgebra<Set>,
  hold: Set,
  conditions: readonly Literal[],
): Iterates<Set> {
  if (conditions.length === 0) return yield* sets.always(hold);
  const keepOnly = sets.region();
  for (let left = hold; ; keepOnly(left)) {
    yield left;
    let fewer = await finalValueOf(sets.always(left));
    for (const condition of conditions) {
      fewer = await finalValueOf(sets.until(fewer, await sets.before(fewer, fewer, condition)));
      keepOnly(left, fewer);
    }
    if (await sets.isSubset(left, fewer)) return left;
    left = fewer;
  }
}
