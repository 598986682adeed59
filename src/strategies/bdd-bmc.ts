/**
 * Bounded model checking with BDDs (Cabodi, Camurati and Quer, "Can BDDs compete with SAT solvers on Bounded
 * Model Checking?"). With a bound k, the state at step i of a counterexample lies in approximate ring i, which
 * is a far tighter care set than a fixpoint. Each backward set is restricted to its own ring and no union of
 * them is needed, so they all stay conjunctions.
 */
import { type Bdd, FALSE } from '../bdd/edge.ts';
import { type ApproximateRings, provedByHalo, underRings } from '../checking/backward/approximate-rings.ts';
import type { Ground } from '../checking/backward/backward-model.ts';
import { guidedOptions } from '../checking/backward/options.ts';
import { SafetyWatch } from '../checking/safety-watch.ts';
import { inTurns } from '../checking/turns.ts';
import type { Finding } from '../evidence/finding.ts';
import { choice, number } from '../framework/options.ts';
import type { PublishedSet, Step, Steps } from '../framework/step.ts';
import { type CheckContext, defineStrategy } from '../framework/strategy.ts';
import { nodesOf, type StateSet } from '../machine/state-set.ts';
import { counted } from '../support/format-count.ts';

const options = {
  mode: choice(
    ['fwd-bwd', 'exact', 'fwd-bwd-fwd'],
    'Paths of up to k steps, searched backward; paths of exactly k steps; or both directions approximately and then forward exactly.',
  ),
  depth: number({
    default: 256,
    min: 0,
    max: 1e6,
    trials: [0, 3, 9],
    help: 'The most transitions in a counterexample.',
  }),
  ...guidedOptions,
};
type Context = CheckContext<typeof options>;

/** A search with one bound, which ends with a counterexample if there is one. */
type Search = Steps<Finding | undefined>;

async function* deepen(context: Context, ground: Ground, rings: ApproximateRings): Steps {
  const { mode, depth } = context.options;
  // Paths of exactly k steps say nothing of shorter ones, so that mode may skip no bound.
  const after = (bound: number): number => (mode === 'exact' || bound === 0 ? bound + 1 : 2 * bound);
  for (let bound = 0; ; bound = Math.min(after(bound), depth)) {
    const wasClosed = rings.isClosed;
    yield* rings.extendTo(bound);
    const proof = rings.isClosed && !wasClosed && provedByHalo(context, ground, rings.at(Infinity));
    if (proof) return proof;
    const failure = yield* (mode === 'fwd-bwd-fwd' ? backwardThenForward : backward)(context, ground, rings, bound);
    if (failure) return { says: 'A path leads from reset to a bad state.', findings: [failure] };
    const says = `No counterexample has ${counted(bound, 'step')} or fewer.`;
    const findings: Finding[] = [{ property: 0, verdict: 'unknown', depthCleared: bound }];
    if (bound === depth) return { says, findings };
    yield { says, findings, mark: 'cleared', line: 6 };
  }
}

async function* backward(context: Context, ground: Ground, rings: ApproximateRings, bound: number): Search {
  const layers: StateSet[] = [];
  for (const layer of backwardLayers(ground, rings, bound)) {
    const left = bound - layers.length;
    layers.push(layer);
    yield layerStep(ground, layers, rings, bound, 'exact');
    const mayStart = left === 0 || context.options.mode !== 'exact';
    if (mayStart && ground.bdd.scope(() => ground.hasInitialState(ground.load(layer)))) return ground.failure(layers);
  }
  return undefined;
}

async function* backwardThenForward(context: Context, ground: Ground, rings: ApproximateRings, bound: number): Search {
  const { bdd, machine, relation } = ground;
  const layers: StateSet[] = [];
  for (const layer of backwardLayers(ground, rings, bound, context.options.threshold)) {
    layers.push(layer);
    yield layerStep(ground, layers, rings, bound, 'over');
  }
  if (layers.length === 0) return undefined;
  const watch = new SafetyWatch(machine, relation, context.properties);
  const [image, frontier, reached] = [machine.initial, FALSE, FALSE].map((f) => bdd.hold(f));
  try {
    for (let time = 0; time <= bound; time++) {
      bdd.scope(() => {
        if (time > 0) image.value = bdd.without(relation.image(frontier.value), reached.value);
        frontier.value = bdd.fold(ground.load(layers[bound - time]), image.value, (states, f) => bdd.and(states, f));
        reached.value = bdd.or(reached.value, frontier.value);
      });
      const [failure] = await watch.add(frontier.value);
      yield forwardStep(ground, time, image.value, frontier.value);
      if (failure || frontier.value === FALSE) return failure;
    }
    return undefined;
  } finally {
    for (const held of [image, frontier, reached]) held.release();
  }
}

/**
 * Layer j is right inside ring `bound` − j, and holds the states with a path of j steps to a bad one. With
 * `looseAbove`, it holds at least those with a path of up to j steps. Exact layers end early once one is empty.
 */
function* backwardLayers(
  ground: Ground,
  rings: ApproximateRings,
  bound: number,
  looseAbove?: number,
): Generator<StateSet> {
  const { bdd, target } = ground;
  const isLoose = looseAbove !== undefined;
  let layer: StateSet | undefined;
  for (let ring = bound; ring >= 0; ring--) {
    const last: StateSet | undefined = layer;
    layer = bdd.scope(() => {
      const care = ground.careFor(rings.at(ring));
      const preimage = last ? ground.preimage(ground.load(last), care, looseAbove) : [target];
      const conjuncts = preimage.map((f) => care.simplify(isLoose ? bdd.or(f, target) : f));
      return (isLoose && last) || care.meets(conjuncts) ? ground.keep(conjuncts) : undefined;
    });
    if (!layer) return;
    yield layer;
  }
}

function layerStep(
  ground: Ground,
  layers: StateSet[],
  rings: ApproximateRings,
  k: number,
  bound: 'exact' | 'over',
): Step {
  const distance = layers.length - 1;
  const whole = (): Bdd =>
    distance === 0 ? ground.target : ground.plainPreimage(layers[distance - 1], rings.at(k - distance + 1));
  const tag = (set: PublishedSet): PublishedSet => (set.role === 'backward-ring' ? { ...set, bound } : set);
  return {
    says: `With a bound of ${k}, backward ring ${distance} is taken inside approximate ring ${k - distance}.`,
    line: distance === 0 ? 2 : 4,
    metrics: { 'backward nodes': nodesOf(layers[distance]) },
    sets: () => [
      ...ground.show(distance, layers[distance], rings.at(k - distance), whole).map(tag),
      ...(distance === 0 ? [ground.showBad()] : []),
    ],
  };
}

function forwardStep({ bdd, machine }: Ground, time: number, image: Bdd, frontier: Bdd): Step {
  return {
    says: `The exact search keeps the states at step ${time} that may still lead to a bad one in time.`,
    line: 5,
    sets: () => [
      { name: 'frontier', role: 'frontier', bound: 'exact', set: machine.publish(frontier) },
      {
        name: 'pruned',
        role: 'pruned',
        bound: 'exact',
        set: bdd.scope(() => machine.publish(bdd.without(image, frontier))),
      },
    ],
  };
}

export const bddBmc = defineStrategy({
  id: 'bdd-bmc',
  title: 'Bounded checking with BDDs',
  summary: 'Looks for a counterexample of bounded length, with each backward step confined to one approximate ring.',
  source: 'Cabodi, Camurati and Quer, "Can BDDs compete with SAT solvers on Bounded Model Checking?"',
  family: 'hybrid',
  options,
  pseudocode: [
    'for growing bounds k: rings 0 to k = approximate forward rings',
    '  i = k',
    '  layer = `bad` restricted to ring k',
    '  while i > 0 and layer has no initial state:',
    '    i = i − 1; layer = preimage(layer) restricted to ring i',
    '  in the mode fwd-bwd-fwd the layers are approximate, and an exact forward search stays inside them',
    '  if no path was found: depth k is cleared',
  ],
  check: (context) =>
    inTurns(context, (turn) => underRings(turn, turn.options.mode === 'exact' ? 'exactly' : 'within', deepen)),
});
