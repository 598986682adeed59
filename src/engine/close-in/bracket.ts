/** What is proved of the number of reachable states, from both sides. */
import type { StateSet } from '../../machine/state-set.ts';
import { log2 } from '../../support/numbers.ts';

export type Side = 'lower' | 'upper';

export interface Gain {
  readonly side: Side;
  readonly states: bigint;
  /** The method that proved it. */
  readonly by: string;
  readonly seconds: number;
}

export interface Bracket {
  readonly lower: bigint;
  readonly upper: bigint;
  /** Every improvement, in order. */
  readonly gains: readonly Gain[];
  /** The set behind the upper bound, unless that is still all states. */
  readonly set?: StateSet;
  /** The base-2 logarithm of the true count, as sampling suggests it. It lies between the bounds, and is not proved. */
  readonly estimate?: number;
  /** The methods that the workers are on. */
  readonly working: readonly string[];
  readonly seconds: number;
}

export const gapBits = ({ lower, upper }: Pick<Bracket, 'lower' | 'upper'>): number =>
  lower === upper ? 0 : log2(upper) - Math.max(0, log2(lower));

/** The bound that lies farther from the estimate. */
export function weakSide(bracket: Pick<Bracket, 'lower' | 'upper' | 'estimate'>): Side | undefined {
  const { lower, upper, estimate } = bracket;
  if (estimate === undefined || lower === upper) return undefined;
  return log2(upper) - estimate > gapBits(bracket) / 2 ? 'upper' : 'lower';
}

export const WEAK_SIDE_SENTENCES: Record<Side, string> = {
  lower: 'The lower bound seems the weaker side.',
  upper: 'The upper bound seems the weaker side.',
};
