/** The two things that `bound` does from above: a run of a strategy, and conjoining and repairing what the runs gave. */
import { RepairedBound } from '../approximation/repairs.ts';
import type { OptionValues } from '../framework/options.ts';
import type { Context } from '../framework/strategy.ts';
import type { SetSize, StateSet } from '../machine/state-set.ts';
import { KnownStates } from './known-states.ts';
import { LossFinder } from './losses/loss-finder.ts';
import { rerun } from './rerun.ts';

export interface UpperBound {
  /** It contains every reachable state. */
  readonly set: StateSet;
  readonly size: SetSize;
  /** As in a report on losses. */
  readonly estimate?: number;
}

export async function* boundByRun(
  context: Context,
  strategy: string,
  options: OptionValues,
  seed: number,
): AsyncGenerator<UpperBound> {
  for await (const { set, size } of rerun(context, strategy, options, seed)) yield { set, size };
}

/** Conjoins the bounds, then proves losses of the result until the budget interrupts it or none is left to find. */
export function* boundByLosses(context: Context, bounds: readonly UpperBound[], effort: number): Generator<UpperBound> {
  const [tightest, ...others] = bounds.toSorted((one, other) => Number(one.size.states - other.size.states));
  const first = RepairedBound.of(context, { ...tightest.set, size: tightest.size });
  const conjoined = others.reduce((bound, other) => bound.withBound(other.set), first);
  const measured = (bound: RepairedBound): UpperBound => {
    const { size } = bound.factored().recounted(context.random);
    // A part of a set has no more states than it, however roughly the part is counted.
    const { states } = size.states < tightest.size.states ? size : tightest.size;
    return { set: { ...bound.set, size: { states, is: 'at-most' } }, size: { states, is: 'at-most' } };
  };
  let best = measured(conjoined);
  yield best;
  const finder = new LossFinder(
    context,
    best.set,
    conjoined.factored(),
    new KnownStates(context, context.random, effort),
  );
  best = { ...best, estimate: finder.estimate() };
  yield best;
  for (let [goesOn, proved] = [true, 0]; goesOn; proved = finder.proved.length) {
    goesOn = finder.search(effort);
    const repaired = finder.proved.length > proved ? measured(conjoined.withProved(finder.proved)) : best;
    if (repaired.size.states <= best.size.states) best = { ...repaired, estimate: best.estimate };
    yield best;
  }
}
