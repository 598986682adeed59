/** PDR as a strategy: its options, and where its frames start. `Prover.search` has the paper's loop, which Explain shares. */

import { overApproximation, PROJECTION_METHODS } from '../../approximation/halo.ts';
import { goalsOf, withoutPauses } from '../../checking/goals.ts';
import type { Invariant } from '../../evidence/finding.ts';
import { coneLatches } from '../../evidence/property.ts';
import { choice, flag, number, type OptionValues } from '../../framework/options.ts';
import { withCleanUp } from '../../framework/search.ts';
import type { PublishedSet, Steps } from '../../framework/step.ts';
import { type CheckContext, defineStrategy } from '../../framework/strategy.ts';
import { pdrCode } from './pseudocode.ts';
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
    help: 'How many counterexamples to generalisation may be blocked for each literal that is to be dropped.',
  }),
  'ctg-depth': number({
    default: 1,
    min: 1,
    max: 100,
    trials: [5],
    help: 'How many states may be tried to block one of those: itself, and then its predecessors.',
  }),
  'internal-signals': flag(false, 'Let lemmas speak of gates that read latches alone.'),
  eliminate: flag(false, 'Eliminate variables from the clauses of a transition, where that leaves no more clauses.'),
  shortest: flag(false, 'Look no farther than the last frame, so that a counterexample is a shortest one.'),
};

async function* check(context: CheckContext<typeof options>): Steps {
  const { start, ctg, shortest, eliminate, 'ctg-depth': ctgDepth, 'internal-signals': signals } = context.options;
  const at = pdrCode.marker(context, 'over');
  at('start');
  yield { says: 'Frame 0 is the initial states.' };
  const known = start === 'none' ? undefined : yield* startOfFrames(context);
  if (known) {
    const sets = (): PublishedSet[] => [{ name: 'start', role: 'halo', bound: 'over', set: known.states }];
    yield { says: `The frames start from what ${start} proved.`, sets };
  }
  const settings = { known, ctg, ctgDepth, signals, eliminate, shortest, at };
  return yield* withoutPauses(searchByPdr(context, goalsOf(context.properties), settings));
}

/** The start should cost little beside the proof, so implications stop at a window of so many nets. */
const IMPLICATION_WINDOW = 256;

function startOfFrames(context: CheckContext<typeof options>): Steps<Invariant> {
  const {
    circuit,
    properties,
    options: { start },
  } = context;
  const cone = {
    ...context,
    latches: coneLatches(circuit, properties),
    bad: goalsOf(properties).map(({ bad }) => bad),
  };
  const given: OptionValues = start === 'implications' ? { 'max-window': IMPLICATION_WINDOW } : {};
  return withCleanUp(cone, (inner) => overApproximation(inner, start, given));
}

export const pdr = defineStrategy({
  id: 'pdr',
  title: 'Property directed reachability',
  summary: 'Keeps rings from above as clauses, and tightens them only where a bad state would otherwise get in.',
  source:
    'Bradley, "SAT-Based Model Checking without Unrolling"; Eén, Mishchenko and Brayton, "Efficient Implementation of Property Directed Reachability"',
  family: 'hybrid',
  options,
  pseudocode: pdrCode.lines,
  check,
});
