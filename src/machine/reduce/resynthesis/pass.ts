import type { Budget } from '../../../support/budget.ts';
import type { Random } from '../../../support/random.ts';

export interface Effort {
  readonly budget: Budget;
  readonly random: Random;
  /** No change may make a path longer than this. */
  readonly mostLevels: number;
}

/** The terms of one pass over the gates. */
export interface Pass extends Effort {
  /** Also make changes that save nothing, as they may open the way to ones that do. */
  readonly zeroGain: boolean;
}
