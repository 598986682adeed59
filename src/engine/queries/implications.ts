import { not } from '../../bdd/edge.ts';
import { cubes } from '../../bdd/paths.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { UNKNOWN } from '../../circuit/ternary.ts';
import { countStates } from '../../machine/set-measures.ts';
import { bddSet, type SetSize, type StateSet } from '../../machine/state-set.ts';
import { latchOfVariable } from '../../machine/variables.ts';
import type { Implication } from '../../strategies/implications/details.ts';
import { project } from '../../strategies/implications/projection.ts';
import type { QueryContext } from './query-context.ts';

export interface Exclusion {
  readonly set: StateSet;
  readonly size: SetSize;
  /** One of the set's cubes: 0, 1 or `UNKNOWN` for each latch. */
  readonly cube?: Uint8Array;
}

/** The states in which some input breaks one of a few implications. */
function excludedStates(
  context: QueryContext,
  input: { circuit: Circuit; implications: readonly Implication[] },
): Exclusion {
  const environment = { ...context, circuit: input.circuit };
  const set = complementOf(project(environment, input.implications));
  const size = countStates(environment, set);
  const first = set.kind === 'union' ? set.parts[0].set : set;
  const [path] = first.kind === 'bdd' ? cubes(first.bdd) : [];
  if (!path) return { set, size };
  const cube = new Uint8Array(input.circuit.latches.length).fill(UNKNOWN);
  for (const [variable, value] of path) cube[latchOfVariable(variable)] = value;
  return { set, size, cube };
}

/** A projection is one BDD or a conjunction of them. */
function complementOf(set: StateSet): StateSet {
  if (set.kind === 'bdd') return bddSet({ ...set.bdd, root: not(set.bdd.root) });
  if (set.kind !== 'conjunction') throw new Error(`a projection cannot be of the kind "${set.kind}"`);
  return { kind: 'union', disjoint: false, parts: set.parts.map((part) => ({ ...part, set: complementOf(part.set) })) };
}

export const implicationQueries = { excludedStates };
