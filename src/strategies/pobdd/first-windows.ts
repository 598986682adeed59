/** How the state space is split before the first image. */

import { relationOptionsOf } from '../../checking/search.ts';
import type { Machine } from '../../machine/machine.ts';
import { buildRelation } from '../../machine/relation.ts';
import { latchVariablesNamed, rankSplitVariables, requireFewSplits } from '../../traversal/split-variables.ts';
import { everyAssignment, halvesOf, type Splits } from '../../traversal/splits.ts';
import type { PobddOptions } from './options.ts';

/** In the order of their tree. A latch outside the machine, which has no bearing on a check, splits nothing. */
export function firstWindows(machine: Machine, options: PobddOptions): Splits[] {
  const { bdd, circuit, presentVariables } = machine;
  const named = requireFewSplits(latchVariablesNamed(circuit, 'split', options.split));
  if (named.length > 0) return everyAssignment(named.filter((variable) => presentVariables.includes(variable)));
  if (options.windows === 1) return [[]];

  const { clusters } = buildRelation(machine, relationOptionsOf(options));
  const ranked = rankSplitVariables(bdd, clusters, presentVariables, { alpha: options.alpha, beta: 1 - options.alpha });
  const depth = Math.floor(Math.log2(options.windows));
  const halved = ranked.length > depth ? options.windows - 2 ** depth : 0;
  return everyAssignment(ranked.slice(0, depth)).flatMap((splits, at) =>
    at < halved ? halvesOf(splits, ranked[depth]) : [splits],
  );
}
