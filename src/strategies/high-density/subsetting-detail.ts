import { DetailKind } from '../../framework/step.ts';

/** How a step's `subset` was cut from its `before-subset`. */
export interface Subsetting {
  readonly method: string;
  readonly threshold: number;
  readonly alpha: number;
}

export const subsettingDetail = new DetailKind<Subsetting>('subsetting');
