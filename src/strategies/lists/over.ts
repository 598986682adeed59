import { fbf } from '../over/fbf.ts';
import { mbm } from '../over/mbm.ts';
import { tmbm } from '../over/tmbm.ts';
import type { Strategy } from '../strategy.ts';

export const overStrategies: readonly Strategy[] = [mbm, fbf, tmbm];
