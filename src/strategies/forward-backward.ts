/**
 * An exact backward search inside an approximate forward one (Cabodi, Nocco and Quer, "Mixing Forward and
 * Backward Traversals in Guided-Prioritized BDD-Based Verification"). Backward sets are mostly unreachable
 * states, and no path from reset meets one. So outside the approximation a set may hold whatever makes its BDD
 * small: it is restricted to the approximation, not conjoined with it.
 */

import { haloSettings, overApproximation } from '../approximation/halo.ts';
import { projectionOptions } from '../approximation/options.ts';
import { type Bdd, FALSE, not } from '../bdd/edge.ts';
import { ApproximateRings, haloStep, noteHalo, provedByClosure } from '../checking/backward/approximate-rings.ts';
import { BackwardModel } from '../checking/backward/backward-model.ts';
import { approximationChecks, FORWARD_BACKWARD_SOURCE, forwardBackwardOptions } from '../checking/backward/options.ts';
import { checkBy } from '../checking/verbs.ts';
import { choice } from '../framework/options.ts';
import { Pseudocode } from '../framework/pseudocode.ts';
import type { SearchContext, SearchSteps } from '../framework/search.ts';
import type { Step, Steps } from '../framework/step.ts';
import { defineStrategy } from '../framework/strategy.ts';
import { nodesOf, type StateSet } from '../machine/state-set.ts';
import { badSet } from '../traversal/forward-search.ts';

const options = {
  approximation: choice(['fbf', 'mbm', 'tmbm'], 'The approximate forward traversal.'),
  ...forwardBackwardOptions,
  refine: projectionOptions.refine,
};

const code = new Pseudocode({
  halo: '`halo` = an over-approximation of the reachable states',
  start: '`backward ring` = `bad` restricted to `halo`',
  repeat: 'while `backward ring` has a new state inside `halo`:',
  fails: '  if it has an initial state: the property fails',
  preimage: '  `backward ring` = its preimage, restricted to `halo` less the earlier rings',
  holds: 'the property holds',
});

async function* search(context: SearchContext<typeof options>): SearchSteps {
  const model = new BackwardModel(context);
  const markHalo = code.marker(context, 'over');
  markHalo('halo');
  const halo = yield* approximate(context, model);
  markHalo('halo', { halo });
  yield haloStep(model, halo);

  const { bdd, machine } = model;
  const at = code.marker(context, 'exact', machine);
  const care = model.confineTo(halo);
  noteHalo(context, care);
  const reaching = bdd.scope(() => bdd.hold(care.simplify(model.target)));
  const ring = bdd.hold(reaching.value);
  const earlier = bdd.hold(FALSE);
  const layers: StateSet[] = [];
  at('start', { bad: model.target, 'backward ring': ring });
  while (ring.value !== FALSE) {
    layers.push(machine.publish(ring.value));
    const isMet = model.hasInitialState([ring.value]);
    yield { ...ringStep(model, layers, halo, earlier.value), depthCleared: isMet ? undefined : layers.length - 1 };
    at('repeat');
    at('fails');
    if (isMet) return { says: 'The backward search has met an initial state.', traces: () => model.traceFrom(layers) };
    earlier.value = reaching.value;
    ring.value = bdd.scope(() => model.extend(reaching, [ring.value], care) ?? FALSE);
    at('preimage', { 'backward ring': ring });
  }
  at('holds');
  return provedByClosure(model, halo, reaching.value);
}

/** The paper's is one pass frame by frame. */
async function* approximate(context: SearchContext<typeof options>, model: BackwardModel): Steps<StateSet> {
  const { approximation, refine, 'equal-latches': equal } = context.options;
  const checks = approximationChecks(context.options);
  if (approximation === 'fbf' && refine === 0) {
    const rings = new ApproximateRings(context, model, 'within', checks);
    yield* rings.extendTo(Infinity);
    return rings.at(Infinity);
  }
  const settings = { ...haloSettings(context.options), refine, 'equal-latches': equal };
  return (yield* overApproximation(context, approximation, settings, checks)).states;
}

function ringStep(model: BackwardModel, layers: readonly StateSet[], halo: StateSet, before: Bdd): Step {
  const distance = layers.length - 1;
  const whole = (): Bdd => (distance === 0 ? model.target : model.plainPreimage(layers[distance - 1], halo));
  return {
    says:
      distance === 0
        ? 'Some bad states lie inside the approximation.'
        : `The preimage added backward ring ${distance}.`,
    metrics: { 'backward nodes': nodesOf(layers[distance]) },
    sets: () => {
      const ring = model.bdd.scope(() => model.keep([...model.load(layers[distance]), not(before)]));
      return [
        ...model.show(distance, ring, halo, whole),
        ...(distance === 0 ? [badSet(model.machine, [model.bad])] : []),
      ];
    },
  };
}

export const forwardBackward = defineStrategy({
  id: 'forward-backward',
  title: 'Forward, then backward',
  summary:
    'Bounds the reachable states, then searches exactly from the bad states back, caring only for states in the bound.',
  source: FORWARD_BACKWARD_SOURCE,
  family: 'hybrid',
  options,
  pseudocode: code.lines,
  check: checkBy(search, 'each'),
});
