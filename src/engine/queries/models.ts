/** Questions about a model that are no property: its review, and its `COMPUTE` statements. */
import { computeDelays, type Delay } from '../../checking/delays.ts';
import { type Review, reviewModel } from '../../checking/review.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { type PropertyText, prepareProperties } from '../../evidence/prepare.ts';
import type { QueryContext } from './query-context.ts';

export interface OfModel {
  readonly circuit: Circuit;
  readonly seconds?: number;
}

export const modelQueries = {
  /** With `texts`, the premises of those properties are looked into too. */
  reviewModel: (
    { arena, budget }: QueryContext,
    { circuit, texts = [], seconds = Infinity }: OfModel & { texts?: readonly PropertyText[] },
  ): Promise<Review> =>
    reviewModel({ circuit: prepareProperties({ circuit, texts }).circuit, arena, budget: budget.within(seconds) }),

  computeDelays: ({ arena, budget }: QueryContext, { circuit, seconds = Infinity }: OfModel): Promise<Delay[]> =>
    computeDelays({ circuit, arena, budget: budget.within(seconds) }),
};
