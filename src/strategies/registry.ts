import { UsageError } from '../support/usage-error.ts';
import { auto } from './auto/auto.ts';
import { backward } from './exact/backward.ts';
import { bfs } from './exact/bfs.ts';
import { disjunctive } from './exact/disjunctive.ts';
import { dontCare } from './exact/dont-care.ts';
import { meta } from './exact/meta.ts';
import { partitioned } from './exact/partitioned.ts';
import { pobdd } from './exact/pobdd.ts';
import { prioritized } from './exact/prioritized.ts';
import { bddBmc } from './hybrid/bdd-bmc.ts';
import { bmc } from './hybrid/bmc/bmc.ts';
import { edgeRefinement } from './hybrid/edge-refinement.ts';
import { forwardBackward } from './hybrid/forward-backward.ts';
import { inbound } from './hybrid/inbound.ts';
import { induction } from './hybrid/induction/induction.ts';
import { pdr } from './hybrid/pdr/pdr.ts';
import { fbf } from './over/fbf.ts';
import { implications } from './over/implications/implications.ts';
import { mbm } from './over/mbm.ts';
import { tmbm } from './over/tmbm.ts';
import type { Strategy, Verb } from './strategy.ts';
import { highDensity } from './under/high-density.ts';

/** Being listed here puts a strategy in the IDE, on the command line, in the reference and in the differential test. */
export const strategies: readonly Strategy[] = [
  bfs,
  partitioned,
  prioritized,
  disjunctive,
  pobdd,
  meta,
  dontCare,
  highDensity,
  mbm,
  fbf,
  tmbm,
  implications,
  backward,
  forwardBackward,
  inbound,
  bddBmc,
  edgeRefinement,
  bmc,
  induction,
  pdr,
  auto,
];

export function findStrategy(id: string, verb: Verb): Strategy {
  const found = strategies.find((strategy) => strategy.id === id);
  if (found?.[verb]) return found;
  const valid = strategies.filter((strategy) => strategy[verb]).map((strategy) => strategy.id);
  const cause = found ? `strategy "${id}" has no "${verb}"` : `unknown strategy "${id}"`;
  throw new UsageError(`${cause}; the strategies for ${verb} are ${valid.join(', ')}`);
}
