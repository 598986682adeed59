/**
 * Inbound path search (Cabodi, Nocco and Quer, "Mixing Forward and Backward Traversals in Guided-Prioritized
 * BDD-Based Verification"). The approximate rings estimate each state's distance from reset. From a set that
 * meets ring i, the backward search first looks only for predecessors in ring i − 1, where the care set is
 * tight and reset is near. The rest of the preimage waits until that path is a dead end, so nothing is missed.
 */

import type { Bdd } from '../../bdd/edge.ts';
import { ApproximateRings, haloStep, noteHalo, provedByClosure } from '../../checking/backward/approximate-rings.ts';
import { BackwardModel } from '../../checking/backward/backward-model.ts';
import {
  approximationChecks,
  FORWARD_BACKWARD_SOURCE,
  forwardBackwardOptions,
} from '../../checking/backward/options.ts';
import { checkBy } from '../../checking/verbs.ts';
import { number } from '../../framework/options.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import type { SearchContext, SearchSteps } from '../../framework/search.ts';
import type { Step } from '../../framework/step.ts';
import { defineStrategy } from '../../framework/strategy.ts';
import { nodesOf, type StateSet } from '../../machine/state-set.ts';
import { badSet } from '../../traversal/forward-search.ts';
import { type Part, Paths, wholeOf } from './paths.ts';

const options = {
  ...forwardBackwardOptions,
  'inbound-size': number({
    default: 100,
    min: 0,
    max: 1e9,
    trials: [0, 3],
    help: 'A set of fewer nodes takes its whole preimage at once, unless it is on an inbound path already.',
  }),
  'inbound-share': number({
    default: 0.25,
    min: 0,
    max: 1e6,
    fractional: true,
    trials: [0, 1e6],
    help: 'After a first allowance, the most work on inbound paths, as a multiple of that on the rest of the search.',
  }),
  postponed: number({
    default: 256,
    min: 0,
    max: 1e6,
    trials: [0, 2],
    help: 'The most sets that may wait for the rest of their preimage.',
  }),
};

const code = new Pseudocode({
  rings: 'rings = approximate forward rings, and `halo` = the last',
  start: '`part` = `bad` restricted to `halo`',
  repeat: 'while there is a `part`:',
  fails: '  if it has an initial state: the property fails',
  inbound: '  postpone it; `part` = its predecessors in the ring inside the innermost that it meets',
  global: '  if there are none: `part` = all new predecessors in `halo` of the last postponed part',
  holds: 'the property holds',
});

async function* search(context: SearchContext<typeof options>): SearchSteps {
  const at = code.marker(context, 'over');
  const model = new BackwardModel(context);
  const rings = new ApproximateRings(context, model, 'within', approximationChecks(context.options));
  at('rings');
  yield* rings.extendTo(Infinity);
  const halo = rings.at(Infinity);
  yield haloStep(model, halo);

  const paths = new Paths(model, rings, context.options['inbound-share']);
  noteHalo(context, paths.care);
  noteNoPathYet(context);
  const layers: StateSet[] = [];
  const postponed: Part[] = [];
  at('start', { halo, part: paths.first.states });
  for (let part: Part | undefined = paths.first; part; ) {
    layers.push(wholeOf(part));
    yield partStep(model, part, layers.length - 1, postponed.length);
    at('repeat');
    at('fails');
    if (paths.hasInitialState(part))
      return { says: 'The backward search has met an initial state.', traces: () => model.traceFrom(layers) };
    const isWorthSplitting: boolean = part.isInbound || nodesOf(part.states) >= context.options['inbound-size'];
    postponed.push(part);
    part = isWorthSplitting && postponed.length <= context.options.postponed ? paths.inbound(part) : undefined;
    if (part) context.techniques.used(TECHNIQUE);
    at('inbound', { part: part && wholeOf(part) });
    while (!part && postponed.length > 0) {
      part = paths.global(postponed.pop() as Part);
      at('global', { part: part?.states });
    }
  }
  at('holds');
  return provedByClosure(model, halo, paths.reaching.value);
}

const TECHNIQUE = 'inbound paths';

function noteNoPathYet({ techniques, options: given }: SearchContext<typeof options>): void {
  if (given.postponed === 0) return;
  techniques.unused(
    TECHNIQUE,
    given['inbound-size'] > 0
      ? { because: 'no set that was large enough led one ring inward', option: 'inbound-size', value: 0 }
      : { because: 'no set led one ring inward', option: 'block-size', value: 2 * given['block-size'] },
  );
}

function partStep(
  model: BackwardModel,
  { states, inside, parent, isInbound }: Part,
  number: number,
  waiting: number,
): Step {
  const whole = (): Bdd => (parent ? model.plainPreimage(parent.states, parent.inside) : model.target);
  const found = isInbound ? 'An inbound preimage went one ring nearer to reset.' : 'A whole preimage found new states.';
  return {
    says: parent ? found : 'Some bad states lie inside the approximation.',
    mark: parent?.isInbound && !isInbound ? 'dead end' : undefined,
    metrics: { 'backward nodes': nodesOf(states), 'postponed sets': waiting },
    sets: () => [...model.show(number, states, inside, whole), ...(parent ? [] : [badSet(model.machine, [model.bad])])],
  };
}

export const inbound = defineStrategy({
  id: 'inbound',
  title: 'Inbound path search',
  summary: 'Searches back from the bad states, first along paths that lead inward through the approximate rings.',
  source: FORWARD_BACKWARD_SOURCE,
  family: 'hybrid',
  options,
  pseudocode: code.lines,
  check: checkBy(search, 'each'),
});
