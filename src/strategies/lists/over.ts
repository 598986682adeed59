import type { Strategy } from '../strategy.ts';

export const overStrategies: readonly Strategy[] = [];
