import type { Strategy } from '../strategy.ts';

export const satStrategies: readonly Strategy[] = [];
