import { auto } from '../auto/auto.ts';
import { induction } from '../hybrid/induction/induction.ts';
import { pdr } from '../hybrid/pdr/pdr.ts';
import { implications } from '../over/implications/implications.ts';
import type { Strategy } from '../strategy.ts';

export const satStrategies: readonly Strategy[] = [implications, induction, pdr, auto];
