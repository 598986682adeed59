import type { Circuit } from '../../../circuit/circuit.ts';
import type { Environment } from '../../../machine/environment.ts';
import { COUNTING, factor, sizeOf } from '../../../machine/factoring/factoring.ts';
import { countStates } from '../../../machine/set-measures.ts';
import { nodesOf, type SetPart, type SetSize, type StateSet } from '../../../machine/state-set.ts';
import type { QueryContext } from '../query-context.ts';

export interface Intersection {
  readonly set: StateSet;
  readonly size: SetSize;
  readonly nodes: number;
}

const MOST_TERMS = 16;

/** The conjunction of several sets. Where it cannot be counted, its bound is no worse than that of any of them. */
export function intersectSets(
  context: QueryContext,
  { circuit, parts }: { circuit: Circuit; parts: readonly SetPart[] },
): Intersection {
  const environment = { ...context, circuit };
  const set: StateSet = { kind: 'conjunction', parts };
  let size = countStates(environment, set);
  if (size.is !== 'exact') {
    const sizes = [size, countByClusters(environment, set), ...parts.map((part) => countStates(environment, part.set))];
    const [least] = sizes.filter(({ is }) => is !== 'at-least').sort((one, other) => Number(one.states - other.states));
    size = { states: least.states, is: 'at-most' };
  }
  return { set: { ...set, size }, size, nodes: nodesOf(set) };
}

/** An upper bound, counted as the approximations count themselves. */
export function countByClusters(environment: Environment, set: StateSet): SetSize {
  const sizes = termsOf(set).map((parts) =>
    sizeOf(environment, factor(environment, { kind: 'conjunction', parts }, COUNTING.thorough)),
  );
  return { states: sizes.reduce((total, { states }) => total + states, 0n), is: 'at-most' };
}

/** Conjunctions whose union holds the set. A part that would make too many of them is left out. */
function termsOf(set: StateSet): SetPart[][] {
  if (set.kind === 'bdd' || set.kind === 'clauses') return [[{ name: set.kind, set }]];
  const ofParts = set.parts.map((part) => termsOf(part.set));
  if (set.kind === 'union') return ofParts.flat();
  return ofParts.reduce(
    (terms, others) =>
      terms.length * others.length > MOST_TERMS
        ? terms
        : terms.flatMap((term) => others.map((other) => [...term, ...other])),
    [[]],
  );
}
