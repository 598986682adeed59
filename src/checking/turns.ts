/**
 * Several properties, without a hard one starving the rest. Each attempt gets an allowance of work. One that
 * uses it up is dropped, and begins again in the next round with four times as much, so all that is wasted
 * on a property is within a small factor of what it needs. The last attempt left has no allowance.
 */

import type { Finding } from '../evidence/finding.ts';
import { coneLatches } from '../evidence/property.ts';
import type { Conclusion, Steps } from '../framework/step.ts';
import type { CheckContext } from '../framework/strategy.ts';
import { Interrupted, rationed } from '../support/budget.ts';
import { range } from '../support/numbers.ts';

/** In checks of the budget, which come every few thousand steps of an operation: about a second. */
const FIRST_ALLOWANCE = 3000;
const GROWTH = 4;
/** Properties stay together while their joint cone is at most this much larger than the smallest of theirs. */
const CONE_SLACK = 1.2;

export interface TurnOptions {
  /** One attempt can take several properties: all at first, and then those whose cones are alike. */
  readonly together?: boolean;
  readonly firstAllowance?: number;
}

/**
 * `attempt` is a `check` for the properties of the context that it is given. It must free its tables
 * however it ends, as the next attempt has the same memory.
 */
export async function* inTurns<Context extends CheckContext>(
  context: Context,
  attempt: (context: Context) => Steps,
  { together = false, firstAllowance = FIRST_ALLOWANCE }: TurnOptions = {},
): Steps {
  const undecided = new Set(range(context.properties.length));
  let groups = together ? [[...undecided]] : smallestConeFirst(context, [...undecided]).map(({ index }) => [index]);
  let conclusion: Conclusion = { says: 'There is no property.' };
  let attempts = 0;
  let memoryLimit: Interrupted | undefined;

  for (let allowance = firstAllowance; groups.length > 0; allowance *= GROWTH) {
    const postponed: number[][] = [];
    for (const group of groups) {
      const isAlone = group === groups.at(-1) && postponed.length === 0;
      const budget =
        isAlone && split(context, group).length === 1 ? context.budget : rationed(context.budget, allowance);
      const properties = group.map((index) => context.properties[index]);
      try {
        attempts++;
        conclusion = yield* renumbered(attempt({ ...context, properties, budget }), group, undecided);
        if (!isAlone && conclusion.findings) yield { says: conclusion.says, findings: conclusion.findings };
      } catch (error) {
        if (!(error instanceof Interrupted) || context.budget.spent) throw error;
        const parts = split(
          context,
          group.filter((index) => undecided.has(index)),
        );
        if (budget.spent || parts.length > 1) postponed.push(...parts);
        else if (error.reason === 'memory-limit') memoryLimit = error;
        else throw error;
      }
    }
    groups = postponed;
  }
  if (memoryLimit) {
    if (conclusion.findings) yield { says: conclusion.says, findings: conclusion.findings };
    throw memoryLimit;
  }
  return attempts === 1 ? conclusion : { says: 'Every property has had its turn.', findings: conclusion.findings };
}

/** Gives an attempt's findings the numbers that the properties have in the whole run. */
export async function* renumbered(steps: Steps, indices: readonly number[], undecided?: Set<number>): Steps {
  const renumber = (findings?: readonly Finding[]): Finding[] | undefined =>
    findings?.map((finding) => {
      if (finding.verdict !== 'unknown') undecided?.delete(indices[finding.property]);
      return { ...finding, property: indices[finding.property] };
    });
  for (let next = await steps.next(); ; next = await steps.next()) {
    if (next.done) return { ...next.value, findings: renumber(next.value.findings) };
    yield { ...next.value, findings: renumber(next.value.findings) };
  }
}

function smallestConeFirst(
  { circuit, properties, budget }: CheckContext,
  indices: number[],
): { index: number; cone: number[] }[] {
  return indices
    .map((index) => {
      budget.check();
      return { index, cone: coneLatches(circuit, [properties[index]]) };
    })
    .sort((one, other) => one.cone.length - other.cone.length);
}

/** Into groups whose cones are alike. */
function split(context: CheckContext, indices: number[]): number[][] {
  if (indices.length === 1) return [indices];
  const groups: { members: number[]; cone: Set<number>; room: number }[] = [];
  for (const { index, cone } of smallestConeFirst(context, indices)) {
    context.budget.check();
    const home = groups.find(
      (group) => group.cone.size + cone.filter((latch) => !group.cone.has(latch)).length <= group.room,
    );
    if (!home) groups.push({ members: [index], cone: new Set(cone), room: cone.length * CONE_SLACK });
    home?.members.push(index);
    for (const latch of cone) home?.cone.add(latch);
  }
  return groups.map(({ members }) => members);
}
