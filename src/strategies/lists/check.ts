import type { Strategy } from '../strategy.ts';

export const checkStrategies: readonly Strategy[] = [];
