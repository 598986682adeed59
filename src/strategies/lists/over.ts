import { dontCare } from '../exact/dont-care.ts';
import { bddBmc } from '../hybrid/bdd-bmc.ts';
import { edgeRefinement } from '../hybrid/edge-refinement.ts';
import { forwardBackward } from '../hybrid/forward-backward.ts';
import { inbound } from '../hybrid/inbound.ts';
import { fbf } from '../over/fbf.ts';
import { mbm } from '../over/mbm.ts';
import { tmbm } from '../over/tmbm.ts';
import type { Strategy } from '../strategy.ts';

export const overStrategies: readonly Strategy[] = [
  dontCare,
  mbm,
  fbf,
  tmbm,
  forwardBackward,
  inbound,
  bddBmc,
  edgeRefinement,
];
