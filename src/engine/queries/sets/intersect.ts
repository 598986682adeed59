import type { Circuit } from '../../../circuit/circuit.ts';
import { countStates } from '../../../machine/set-measures.ts';
import { nodesOf, type SetPart, type SetSize, type StateSet } from '../../../machine/state-set.ts';
import type { Desk } from '../desk.ts';

export interface Intersection {
  readonly set: StateSet;
  readonly size: SetSize;
  readonly nodes: number;
}

/** The conjunction of several sets. Where it cannot be counted, its bound is no worse than that of any of them. */
export function intersectSets(
  desk: Desk,
  { circuit, parts }: { circuit: Circuit; parts: readonly SetPart[] },
): Intersection {
  const workplace = { ...desk, circuit };
  const set: StateSet = { kind: 'conjunction', parts };
  let size = countStates(workplace, set);
  for (const part of size.is === 'exact' ? [] : parts) {
    const own = countStates(workplace, part.set);
    if (own.is !== 'at-least' && own.states < size.states) size = { states: own.states, is: 'at-most' };
  }
  return { set: { ...set, size }, size, nodes: nodesOf(set) };
}
