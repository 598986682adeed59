/** The variables on which to split a transition relation: the user's, or those that cost least. */

import type { BddManager } from '../bdd/manager.ts';
import { cheapestFirst } from '../bdd/splitting/split.ts';
import type { Circuit } from '../circuit/circuit.ts';
import { quoted } from '../circuit/report.ts';
import type { Factor } from '../machine/images/factor.ts';
import { parseOrder } from '../machine/order-text.ts';
import { inputVariable, variableName } from '../machine/variables.ts';
import { UsageError } from '../support/usage-error.ts';
import { MOST_SPLIT_VARIABLES } from './splits.ts';

export interface SplitWeights {
  /** Of the larger cofactor, which bounds the memory. */
  readonly alpha: number;
  /** Of both cofactors together, which tell the work. */
  readonly beta: number;
}

/**
 * The cost of Narayan, Isles, Jain, Brayton and Sangiovanni-Vincentelli, "Reachability Analysis Using
 * Partitioned-ROBDDs": over the factors T of the relation, the sum of (α·max(|T₀|, |T₁|) + β·(|T₀| + |T₁|)) / |T|.
 */
export function rankSplitVariables(
  bdd: BddManager,
  factors: readonly Factor[],
  candidates: readonly number[],
  { alpha, beta }: SplitWeights = { alpha: 0.5, beta: 0.5 },
): number[] {
  const unaffected = alpha + 2 * beta;
  const costs = new Map(candidates.map((variable) => [variable, unaffected * factors.length]));
  for (const { f, support } of factors) {
    for (const variable of support) {
      const cost = costs.get(variable);
      if (cost === undefined) continue;
      const [low, high] = [0, 1].map((value) => bdd.scope(() => bdd.size(bdd.cofactor(f, variable, value))));
      costs.set(variable, cost - unaffected + (alpha * Math.max(low, high) + beta * (low + high)) / bdd.size(f));
    }
  }
  return cheapestFirst(costs);
}

/** The present-state and input variables that an option names. */
export function variablesNamed(circuit: Circuit, option: string, text: string): number[] {
  return parseOrder(circuit, text, `option "${option}"`).map(([variable]) => variable);
}

export function latchVariablesNamed(circuit: Circuit, option: string, text: string): number[] {
  const variables = variablesNamed(circuit, option, text);
  const input = variables.find((variable) => variable >= inputVariable(circuit, 0));
  if (input === undefined) return variables;
  throw new UsageError(`option "${option}" names the input ${quoted(variableName(circuit, input))}; it takes latches`);
}

export function requireFewSplits(variables: number[]): number[] {
  if (variables.length <= MOST_SPLIT_VARIABLES) return variables;
  throw new UsageError(
    `option "split" names ${variables.length} variables; each doubles the parts, so it takes at most ${MOST_SPLIT_VARIABLES}`,
  );
}
