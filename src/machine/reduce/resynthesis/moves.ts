import type { Circuit } from '../../../circuit/circuit.ts';
import { rootsOf } from '../../../circuit/observed.ts';
import type { Leaders } from '../merge.ts';
import type { CareSet } from './care.ts';
import type { Saving } from './saving.ts';

/** The next-state functions and observed signals are as they were, in every state or in every state of `care`. */
export interface LogicMove {
  readonly kind: 'dead logic' | 'dependent latch' | 'balancing' | 'rewriting' | 'resubstitution';
  readonly after: Circuit;
  readonly care?: CareSet;
  readonly savings?: readonly Saving[];
}

/** Each node gives way to its leader, which has the same value in every reachable state. */
export interface MergeMove {
  readonly kind: 'equal latches' | 'equal signals';
  readonly after: Circuit;
  readonly leaders: Leaders;
}

export type ResynthesisMove = LogicMove | MergeMove;

/** Yields moves, and returns the last circuit. */
export type Moves = Generator<ResynthesisMove, Circuit>;

export function isSameLogic(a: Circuit, b: Circuit): boolean {
  const same = (one: ArrayLike<number>, other: ArrayLike<number>): boolean =>
    one.length === other.length && Array.from(one).every((literal, at) => literal === other[at]);
  return same(a.gates, b.gates) && same(rootsOf(a), rootsOf(b));
}
