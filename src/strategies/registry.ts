import type { Comparison } from '../circuit/product.ts';
import type { Strategy, Verb } from '../framework/strategy.ts';
import { UsageError } from '../support/usage-error.ts';
import { auto } from './auto/auto.ts';
import { backward } from './backward.ts';
import { bddBmc } from './bdd-bmc.ts';
import { bfs } from './bfs.ts';
import { bmc } from './bmc/bmc.ts';
import { cbf } from './cbf/cbf.ts';
import { disjunctive } from './disjunctive/disjunctive.ts';
import { dontCare } from './dont-care/dont-care.ts';
import { edgeRefinement } from './edge-refinement/edge-refinement.ts';
import { fbf } from './fbf.ts';
import { forwardBackward } from './forward-backward.ts';
import { highDensity } from './high-density/high-density.ts';
import { implications } from './implications/implications.ts';
import { inbound } from './inbound/inbound.ts';
import { induction } from './induction/induction.ts';
import { mbm } from './mbm.ts';
import { meta } from './meta/meta.ts';
import { partitioned } from './partitioned/partitioned.ts';
import { pdr } from './pdr/pdr.ts';
import { pobdd } from './pobdd/pobdd.ts';
import { prioritized } from './prioritized.ts';
import { tmbm } from './tmbm.ts';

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
  cbf,
  auto,
];

/** With a comparison, the check is one of equivalence. */
export function findStrategy(id: string, verb: Verb, comparison?: Comparison): Strategy {
  const serves = (strategy: Strategy): boolean =>
    Boolean(comparison ? (strategy.equiv ?? (comparison.mode === 'reset' && strategy.check)) : strategy[verb]);
  const found = strategies.find((strategy) => strategy.id === id);
  if (found && serves(found)) return found;
  const task = comparison ? { reset: 'equiv', 'three-valued': 'equiv --mode three-valued' }[comparison.mode] : verb;
  const valid = strategies.filter(serves).map((strategy) => strategy.id);
  const cause = found ? `strategy "${id}" has no "${task}"` : `unknown strategy "${id}"`;
  throw new UsageError(`${cause}; the strategies for ${task} are ${valid.join(', ')}`);
}
