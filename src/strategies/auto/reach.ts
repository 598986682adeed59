/**
 * The exact reachable set by whichever way is quickest. Rings are best on most circuits, so they always run; a
 * traversal by modes races them on another worker, or in turns.
 */

import { choice, type OptionTable, type OptionValues } from '../../framework/options.ts';
import type { Steps } from '../../framework/step.ts';
import { type Context, type Strategy, withOptions } from '../../framework/strategy.ts';
import { countStates } from '../../machine/set-measures.ts';
import { initialStates } from '../../machine/state-set.ts';
import { Race } from '../../parallel/race.ts';
import type { Entry } from '../../parallel/time-slicer.ts';
import { Interrupted } from '../../support/budget.ts';
import { bfs } from '../bfs.ts';
import { disjunctive } from '../disjunctive/disjunctive.ts';
import { options as modeOptions } from '../disjunctive/options.ts';
import { autoCode } from './pseudocode.ts';

export const reachOptions = {
  traversal: choice(
    ['both', 'rings', 'guided'],
    'For `reach`: race breadth-first rings against a search that is guided by modes, as in `disjunctive`, or run one of them alone.',
  ),
  allowance: {
    ...modeOptions.allowance,
    help: 'For `reach`: the steps of the BDD kernel that an image may take at first, before its mode is split.',
  },
};

/** Squaring saves steps on many circuits, but time only where the squares stay small, as a counter's do. */
const SQUARING = { patience: 32, 'squaring-limit': 10_000 };

/** Worker 0 keeps the others supplied with work, so it gets the search whose steps are short. */
const ENTRIES: readonly Entry[] = [
  { name: 'rings', worker: 1, share: 1, isComplete: true },
  { name: 'guided', worker: 0, share: 2, isComplete: true },
];

export const reachRace = new Race<OptionValues<typeof reachOptions>>('reach-race', {
  rings: (context) => stepsOf(bfs, context),
  guided: (context, { allowance }) => stepsOf(disjunctive, context, { ...SQUARING, allowance }),
});

async function* stepsOf<Table extends OptionTable>(
  strategy: Strategy<Table>,
  context: Context,
  given?: Partial<OptionValues<Table>>,
): Steps {
  if (!strategy.reach) throw new Error(`${strategy.id} has no reach`);
  return { ...(yield* strategy.reach(withOptions(context, strategy.options, given))), by: strategy.id };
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
    if ('conclusion' in event) return event.conclusion;
  }
  throw limit;
}
