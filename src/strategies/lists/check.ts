import { backward } from '../exact/backward.ts';
import type { Strategy } from '../strategy.ts';

export const checkStrategies: readonly Strategy[] = [backward];
