import { auto } from '../auto/auto.ts';
import { bmc } from '../hybrid/bmc/bmc.ts';
import { induction } from '../hybrid/induction/induction.ts';
import { pdr } from '../hybrid/pdr/pdr.ts';
import { implications } from '../over/implications/implications.ts';
import type { Strategy } from '../strategy.ts';

export const satStrategies: readonly Strategy[] = [implications, bmc, induction, pdr, auto];
