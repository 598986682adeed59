import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { latchVariablesNamed, rankSplitVariables, requireFewSplits } from '../../traversal/split-variables.ts';
import { everyAssignment, halvesOf, type Splits } from '../../traversal/splits.ts';
import type { PobddOptions } from './options.ts';

/** In the order of their tree. A constant latch, or one outside the cone, splits nothing. */
export function firstWindows(machine: ReducedMachine, options: PobddOptions): Splits[] {
  const { bdd, circuit, presentVariables } = machine;
  const named = requireFewSplits(latchVariablesNamed(circuit, 'split', options.split));
  if (named.length > 0) return everyAssignment(machine.ownVariables(named));
  if (options.windows === 1) return [[]];

  const weights = { alpha: options.alpha, beta: 1 - options.alpha };
  const ranked = rankSplitVariables(bdd, machine.relation.clusters, presentVariables, weights);
  const depth = Math.floor(Math.log2(options.windows));
  const halved = ranked.length > depth ? options.windows - 2 ** depth : 0;
  return everyAssignment(ranked.slice(0, depth)).flatMap((splits, at) =>
    at < halved ? halvesOf(splits, ranked[depth]) : [splits],
  );
}
