/** The strategy around `prover.ts`, which is where the method is. */

import { boundInSteps, PROJECTION_METHODS } from '../../approximation/bounds.ts';
import { coneLatches } from '../../checking/cone.ts';
import { goalsOf, withoutPauses } from '../../checking/goals.ts';
import type { Invariant } from '../../evidence/finding.ts';
import { choice, flag, number } from '../../framework/options.ts';
import type { Step, Steps } from '../../framework/step.ts';
import { type CheckContext, defineStrategy } from '../../framework/strategy.ts';
import { mapYields } from '../../support/generators.ts';
import { provedImplications } from '../implications/implications.ts';
import { searchByPdr } from './search.ts';

const options = {
  start: choice(
    ['none', ...PROJECTION_METHODS, 'implications'],
    'The over-approximation that every frame starts from.',
  ),
  ctg: number({
    default: 1,
    min: 0,
    max: 100,
    trials: [0, 3],
    help: 'How many states that stand in the way of dropping a literal may be blocked first.',
  }),
  shortest: flag(false, 'Look no farther than the last frame, so that a counterexample is a shortest one.'),
};

async function* check(context: CheckContext<typeof options>): Steps {
  const { ctg, shortest } = context.options;
  yield { says: 'Frame 0 is the initial states.', line: 0 };
  const known = yield* startOfFrames(context);
  if (known) {
    const start = { name: 'start', role: 'halo', bound: 'over', set: known.states } as const;
    yield { says: `The frames start from what ${context.options.start} proved.`, line: 0, sets: () => [start] };
  }
  return yield* withoutPauses(searchByPdr(context, goalsOf(context.properties), { known, ctg, shortest }));
}

function* startOfFrames(context: CheckContext<typeof options>): Generator<Step, Invariant | undefined> {
  const { start } = context.options;
  if (start === 'none') return undefined;
  if (start === 'implications') return yield* provedImplications(context);
  const steps = boundInSteps({ ...context, latches: coneLatches(context.circuit, context.properties) }, start);
  return { states: yield* mapYields(steps, ({ says }): Step => ({ says, line: 0 })) };
}

export const pdr = defineStrategy({
  id: 'pdr',
  title: 'Property directed reachability',
  summary: 'Keeps rings from above as clauses, and tightens them only where a bad state would otherwise get in.',
  source:
    'Bradley, "SAT-Based Model Checking without Unrolling"; Eén, Mishchenko and Brayton, "Efficient Implementation of Property Directed Reachability"',
  family: 'hybrid',
  options,
  pseudocode: [
    'frame 0 = initial states; every later frame = the start',
    'for k = 1, 2, …:',
    '  while frame k has a bad state, block it at k:',
    '    if it is initial: fails',
    '    while the frame before has a predecessor of it, block that there',
    '    add a clause against it, as short as induction allows',
    '  move each clause on to the next frame if it holds there',
    '  if two frames are equal: holds',
  ],
  check,
});
