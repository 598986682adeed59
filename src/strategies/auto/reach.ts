/**
 * The exact reachable set by whichever way is quickest. Rings are best on most circuits, so they always run; guided
 * search races them on another worker, or in turns. Rings that stay tiny for very long are a counter's, and give way to squaring.
 */

import { choice, number, type OptionTable, type OptionValues } from '../../framework/options.ts';
import type { Steps } from '../../framework/step.ts';
import { type Context, type Strategy, withOptions } from '../../framework/strategy.ts';
import { countStates } from '../../machine/set-measures.ts';
import { initialStates, nodesOf } from '../../machine/state-set.ts';
import { Race } from '../../parallel/race.ts';
import type { Entry } from '../../parallel/time-slicer.ts';
import { Interrupted } from '../../support/budget.ts';
import { bfs } from '../bfs.ts';
import { disjunctive } from '../disjunctive/disjunctive.ts';
import { hintedSearch } from './hinted-search/hinted-search.ts';
import { autoCode } from './pseudocode.ts';

export const reachOptions = {
  traversal: choice(
    ['both', 'rings', 'guided'],
    'For `reach`: race breadth-first rings against guided search, or run one of them alone.',
  ),
  allowance: number({
    default: 100_000,
    min: 1,
    max: 1e12,
    trials: [1, 15],
    help: 'For `reach`: the steps of the BDD kernel that guided search allows an image before it splits the relation.',
  }),
};

/** Rings are given up after so many, if all that they have reached has no more nodes than this for each latch. */
const DEEP = { distance: 1000, nodesPerLatch: 8 };

/** Worker 0 keeps the others supplied with work, so it gets the search whose steps are short. */
const ENTRIES: readonly Entry[] = [
  { name: 'rings', worker: 1, share: 1, isComplete: true },
  { name: 'guided', worker: 0, share: 2, isComplete: true },
];

export const reachRace = new Race<OptionValues<typeof reachOptions>>('reach-race', {
  rings: ringsThenSquaring,
  guided: (context, { allowance }) => hintedSearch(context, allowance),
});

function stepsOf<Table extends OptionTable>(strategy: Strategy<Table>, context: Context): Steps {
  if (!strategy.reach) throw new Error(`${strategy.id} has no reach`);
  return strategy.reach(withOptions(context, strategy.options));
}

async function* ringsThenSquaring(context: Context): Steps {
  const rings = stepsOf(bfs, context);
  for (let next = await rings.next(); ; next = await rings.next()) {
    if (next.done) return { ...next.value, by: bfs.id };
    yield next.value;
    const { distance = 0, reached } = next.value;
    const isTiny = reached && nodesOf(reached.set) <= DEEP.nodesPerLatch * context.circuit.latches.length;
    if (distance >= DEEP.distance && isTiny) return { ...(yield* stepsOf(disjunctive, context)), by: disjunctive.id };
  }
}

/** Passes on each step that has reached more than any before it. */
export async function* reach(context: Context<typeof reachOptions>): Steps {
  const { options, circuit } = context;
  const initial = initialStates(circuit);
  autoCode.marker(context)('reach');
  yield { says: 'The run begins with the initial states.', reached: { set: initial, bound: 'under' } };

  const entries = ENTRIES.filter(({ name }) => options.traversal === 'both' || options.traversal === name);
  let most = countStates(context, initial).states;
  let limit = new Interrupted('memory-limit');
  for await (const event of reachRace.run(
    context,
    entries.length > 1 ? entries : [{ ...entries[0], worker: 0 }],
    options,
  )) {
    if ('stopped' in event) {
      limit = new Interrupted(event.stopped);
      continue;
    }
    const step = 'step' in event ? event.step : { says: event.conclusion.says, reached: event.conclusion.reached };
    const size = step.reached && countStates(context, step.reached.set);
    if (step.reached && size && size.states > most) {
      most = size.states;
      yield {
        ...step,
        reached: { ...step.reached, set: { ...step.reached.set, size } },
        order: undefined,
      };
    }
    if ('conclusion' in event) return { by: 'guided search', ...event.conclusion };
  }
  throw limit;
}
