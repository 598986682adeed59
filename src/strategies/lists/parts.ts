import type { Strategy } from '../strategy.ts';

export const partsStrategies: readonly Strategy[] = [];
