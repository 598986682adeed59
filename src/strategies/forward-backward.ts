/**
 * An exact backward search inside an approximate forward one (Cabodi, Nocco and Quer, "Mixing Forward and
 * Backward Traversals in Guided-Prioritized BDD-Based Verification"). Backward sets are mostly unreachable
 * states, and no path from reset meets one. So outside the approximation a set may hold whatever makes its BDD
 * small: it is restricted to the approximation, not conjoined with it.
 */

import { boundInSteps } from '../approximation/bounds.ts';
import { haloSettings } from '../approximation/halo.ts';
import { projectionOptions } from '../approximation/options.ts';
import { type Bdd, FALSE, not } from '../bdd/edge.ts';
import { haloStep, provedByClosure, provedByHalo } from '../checking/backward/approximate-rings.ts';
import { type Ground, onGround } from '../checking/backward/backward-model.ts';
import { FORWARD_BACKWARD_SOURCE, guidedOptions } from '../checking/backward/options.ts';
import { inTurns } from '../checking/turns.ts';
import { choice } from '../framework/options.ts';
import type { Step, Steps } from '../framework/step.ts';
import { type CheckContext, defineStrategy } from '../framework/strategy.ts';
import { nodesOf, type StateSet } from '../machine/state-set.ts';
import { mapYields } from '../support/generators.ts';

const options = {
  approximation: choice(['fbf', 'mbm', 'tmbm'], 'The approximate forward traversal.'),
  ...guidedOptions,
  refine: projectionOptions.refine,
  'equal-latches': { ...projectionOptions['equal-latches'], default: true },
};
type Context = CheckContext<typeof options>;

async function* search(context: Context, ground: Ground): Steps {
  const { bdd, machine } = ground;
  const halo = yield* approximateForward(context, ground);
  const proof = provedByHalo(context, ground, halo);
  if (proof) return proof;

  const care = ground.confineTo(halo);
  const ring = bdd.scope(() => bdd.hold(care.simplify(ground.target)));
  const reaching = bdd.hold(FALSE);
  const layers: StateSet[] = [];
  while (care.meets([ring.value, not(reaching.value)])) {
    layers.push(machine.publish(ring.value));
    const isMet = ground.hasInitialState([ring.value, not(reaching.value)]);
    yield ringStep(ground, layers, halo, reaching.value, isMet);
    if (isMet)
      return { says: 'The backward search has met an initial state.', findings: [await ground.failure(layers)] };
    bdd.scope(() => {
      reaching.value = care.simplify(bdd.or(reaching.value, ring.value));
      const unseen = care.and(not(reaching.value));
      ring.value = unseen.conjoin(ground.preimage([ring.value], unseen));
    });
  }
  return provedByClosure(ground, halo, reaching.value);
}

function* approximateForward(context: Context, { machine }: Ground): Generator<Step, StateSet> {
  const { approximation, refine, 'equal-latches': equal } = context.options;
  const settings = { ...haloSettings(context.options), refine, 'equal-latches': equal };
  const steps = boundInSteps({ ...context, latches: machine.latches }, approximation, settings);
  const halo = yield* mapYields(steps, ({ says, sets, details }): Step => ({ says, sets, details, line: 0 }));
  yield haloStep(halo);
  return halo;
}

function ringStep(ground: Ground, layers: readonly StateSet[], halo: StateSet, before: Bdd, isMet: boolean): Step {
  const distance = layers.length - 1;
  const whole = (): Bdd => (distance === 0 ? ground.target : ground.plainPreimage(layers[distance - 1], halo));
  return {
    says:
      distance === 0
        ? 'Some bad states lie inside the approximation.'
        : `The preimage added backward ring ${distance}.`,
    findings: isMet ? undefined : [{ property: 0, verdict: 'unknown', depthCleared: distance }],
    line: distance === 0 ? 1 : 4,
    metrics: { 'backward nodes': nodesOf(layers[distance]) },
    sets: () => {
      const ring = ground.bdd.scope(() => ground.keep([...ground.load(layers[distance]), not(before)]));
      return [...ground.show(distance, ring, halo, whole), ...(distance === 0 ? [ground.showBad()] : [])];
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
  pseudocode: [
    '`halo` = an over-approximation of the reachable states',
    'ring = `bad` restricted to `halo`',
    'while ring has a new state inside `halo`:',
    '  if ring has an initial state: the property fails',
    '  ring = preimage(ring), restricted to `halo` less the earlier rings',
    'the property holds',
  ],
  check: (context) => inTurns(context, (turn) => onGround(turn, (ground) => search(turn, ground))),
});
