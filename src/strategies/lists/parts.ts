import { disjunctive } from '../exact/disjunctive.ts';
import { meta } from '../exact/meta.ts';
import { partitioned } from '../exact/partitioned.ts';
import { pobdd } from '../exact/pobdd.ts';
import { prioritized } from '../exact/prioritized.ts';
import type { Strategy } from '../strategy.ts';
import { highDensity } from '../under/high-density.ts';

export const partsStrategies: readonly Strategy[] = [partitioned, prioritized, disjunctive, pobdd, meta, highDensity];
