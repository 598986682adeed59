/**
 * Where a model's initial states are no cube, its encoding has void states beside them, which a latch marks. A core
 * over that encoding may need values only to exclude those, or may say nothing of the real initial states.
 */
import { type Circuit, negate, type State } from '../circuit/circuit.ts';
import { Satisfier } from '../circuit/model/satisfier.ts';
import { initialMarker, ownLatchCount } from '../circuit/variables.ts';
import type { Cube } from '../machine/clauses/cube.ts';
import { cubeOf, without } from './cubes.ts';

/** `core` is over the user's latches, and is true of the model. `encoded` is the same for the circuit. */
export function coreOfModel(
  circuit: Circuit,
  found: Cube,
  state: State,
  isUnreachable: (cube: Cube) => boolean,
): { core: Cube; encoded: Cube } {
  const marker = initialMarker(circuit);
  const values = cubeOf(circuit, state);
  if (marker === undefined || values.includes(marker)) return { core: found, encoded: found };
  const initial = new Satisfier(circuit);
  for (const literal of [marker, ...(circuit.model?.valid ?? [])]) initial.require(literal);

  let core: Cube = values.slice(0, ownLatchCount(circuit));
  for (const literal of core.toSorted((one, other) => Number(found.includes(one)) - Number(found.includes(other)))) {
    const rest = without(core, literal);
    if (initial.solve(rest) !== 'unsat') continue;
    if (!found.includes(literal) || isUnreachable([...rest, negate(marker)])) core = rest;
  }
  return { core, encoded: [...core, negate(marker)] };
}
