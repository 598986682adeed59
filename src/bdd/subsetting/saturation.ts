/**
 * Saturation (Yuan, Shen, Abraham and Aziz, "On Combining Formal and Informal Verification", as Fraer and others
 * use it). It keeps the interesting solutions, not the many: exactly one for each assignment to the control
 * variables that has any. This is Lin and Newton's compatible projection.
 */
import type { Bdd } from '../edge.ts';
import type { BddManager } from '../manager.ts';

/** Each of the `data` variables in turn becomes 0 for those control states that allow it. */
export function saturate(bdd: BddManager, f: Bdd, data: readonly number[]): Bdd {
  return bdd.build(() => {
    bdd.keep(f);
    const cube = bdd.cube(data);
    return bdd.fold(data, f, (rest, variable) => {
      const allowsZero = bdd.andExists(rest, bdd.literal(variable, 0), cube);
      return bdd.and(rest, bdd.xor(bdd.variable(variable), allowsZero));
    });
  });
}
