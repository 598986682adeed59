import { implications } from '../over/implications/implications.ts';
import type { Strategy } from '../strategy.ts';

export const satStrategies: readonly Strategy[] = [implications];
