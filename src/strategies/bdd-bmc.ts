/**
 * Bounded model checking with BDDs (Cabodi, Camurati and Quer, "Can BDDs compete with SAT solvers on Bounded
 * Model Checking?"). With a bound k, the state at step i of a counterexample lies in approximate ring i, which
 * is a far tighter care set than a fixpoint. Each backward set is restricted to its own ring and no union of
 * them is needed, so they all stay conjunctions.
 */

import { type Bdd, FALSE } from '../bdd/edge.ts';
import { ApproximateRings, haloStep } from '../checking/backward/approximate-rings.ts';
import { BackwardModel } from '../checking/backward/backward-model.ts';
import { backwardOptions } from '../checking/backward/options.ts';
import { checkBy } from '../checking/verbs.ts';
import { Rings } from '../evidence/rings.ts';
import type { Trace } from '../evidence/trace.ts';
import { choice, number } from '../framework/options.ts';
import { type MarkOf, Pseudocode } from '../framework/pseudocode.ts';
import type { SearchContext, SearchSteps } from '../framework/search.ts';
import type { PublishedSet, Step, Steps } from '../framework/step.ts';
import { defineStrategy } from '../framework/strategy.ts';
import { nodesOf, type StateSet } from '../machine/state-set.ts';
import { counted } from '../support/format-count.ts';
import { badSet, tracesInto } from '../traversal/forward-search.ts';
import { Traversal } from '../traversal/traversal.ts';

const options = {
  mode: choice(
    ['fwd-bwd', 'exact', 'fwd-bwd-fwd'],
    'Paths of up to k transitions, searched backward; paths of exactly k; or both directions approximately and then forward exactly.',
  ),
  depth: number({
    default: 256,
    min: 0,
    max: 1e6,
    trials: [0, 3, 9],
    help: 'The most transitions in a counterexample.',
  }),
  ...backwardOptions,
};

const code = new Pseudocode({
  rings: 'for growing bounds k: rings 0 to k = approximate forward rings',
  start: '  `layer` = `bad` restricted to ring k',
  preimage:
    '  for i = k − 1 down to 0, until `layer` has an initial state: `layer` = its preimage restricted to ring i',
  forward: '  in the mode fwd-bwd-fwd the layers are approximate, and an exact `frontier` goes forward inside them',
  cleared: '  if no path was found: depth k is cleared',
});

/** What the search with one bound works with. */
interface Bounded {
  readonly model: BackwardModel;
  readonly rings: ApproximateRings;
  readonly bound: number;
  readonly at: MarkOf<typeof code>;
}

async function* deepen(context: SearchContext<typeof options>): SearchSteps {
  const { mode, depth, threshold } = context.options;
  const model = new BackwardModel(context);
  const rings = new ApproximateRings(context, model, mode === 'exact' ? 'exactly' : 'within');
  const at = code.marker(context, 'over', model.machine);
  // Paths of exactly k transitions say nothing of shorter ones, so that mode may skip no bound.
  const after = (bound: number): number => (mode === 'exact' || bound === 0 ? bound + 1 : 2 * bound);
  for (let bound = 0; ; bound = Math.min(after(bound), depth)) {
    const wasClosed = rings.isClosed;
    at('rings');
    yield* rings.extendTo(bound);
    if (rings.isClosed && !wasClosed) yield haloStep(model, rings.at(Infinity));
    const bounded = { model, rings, bound, at };
    const traces = yield* mode === 'fwd-bwd-fwd'
      ? backwardThenForward(bounded, threshold)
      : backward(bounded, mode === 'exact');
    if (traces) return { says: 'A path leads from reset to a bad state.', traces: async () => traces };
    at('cleared');
    const step = { says: `No counterexample has ${counted(bound, 'transition')} or fewer.`, depthCleared: bound };
    if (bound === depth) return step;
    yield { ...step, mark: 'cleared' };
  }
}

async function* backward(bounded: Bounded, isExact: boolean): Steps<Trace[] | undefined> {
  const { model, bound } = bounded;
  const layers: StateSet[] = [];
  for (const layer of backwardLayers(bounded)) {
    layers.push(layer);
    yield layerStep(bounded, layers, 'exact');
    const mayStart = layers.length > bound || !isExact;
    if (mayStart && model.bdd.scope(() => model.hasInitialState(model.load(layer)))) return model.traceFrom(layers);
  }
  return undefined;
}

async function* backwardThenForward(bounded: Bounded, looseAbove: number): Steps<Trace[] | undefined> {
  const { model, bound, at } = bounded;
  const { bdd, machine } = model;
  const layers: StateSet[] = [];
  for (const layer of backwardLayers(bounded, looseAbove)) {
    layers.push(layer);
    yield layerStep(bounded, layers, 'over');
  }
  if (layers.length === 0) return undefined;
  const rings = new Rings(machine, machine.relation);
  const traversal = new Traversal(bdd, FALSE, { image: (states) => machine.relation.image(states), frontier: 'ring' });
  const { ring, image } = traversal;
  try {
    image.value = machine.initial;
    for (let time = 0; ; time++) {
      traversal.subtractReached();
      image.value = ring.value;
      ring.value = bdd.scope(() =>
        bdd.fold(model.load(layers[bound - time]), ring.value, (states, f) => bdd.and(states, f)),
      );
      at('forward', { frontier: ring });
      yield forwardStep(model, time, image.value, ring.value);
      const [trace] = await tracesInto(machine, rings, [ring.value], [model.bad]);
      if (trace || traversal.isRingEmpty || time === bound) return trace && [trace];
      traversal.addRing();
      traversal.chooseFrontier();
      traversal.takeImage();
    }
  } finally {
    traversal.release();
  }
}

/**
 * Layer j is right inside ring `bound` − j, and holds the states with a path of j steps to a bad one. With
 * `looseAbove`, it holds at least those with a path of up to j steps. Exact layers end early once one is empty.
 */
function* backwardLayers({ model, rings, bound, at }: Bounded, looseAbove?: number): Generator<StateSet> {
  const { bdd, target } = model;
  const isLoose = looseAbove !== undefined;
  let layer: StateSet | undefined;
  for (let ring = bound; ring >= 0; ring--) {
    const last: StateSet | undefined = layer;
    layer = bdd.scope(() => {
      const care = model.careFor(rings.at(ring));
      const preimage = last ? model.preimage(model.load(last), care, looseAbove) : [target];
      const conjuncts = preimage.map((f) => care.simplify(isLoose ? bdd.or(f, target) : f));
      return (isLoose && last) || care.meets(conjuncts) ? model.keep(conjuncts) : undefined;
    });
    if (!layer) return;
    at(last ? 'preimage' : 'start', { layer });
    yield layer;
  }
}

function layerStep({ model, rings, bound: k }: Bounded, layers: StateSet[], bound: 'exact' | 'over'): Step {
  const distance = layers.length - 1;
  const whole = (): Bdd =>
    distance === 0 ? model.target : model.plainPreimage(layers[distance - 1], rings.at(k - distance + 1));
  const tag = (set: PublishedSet): PublishedSet => (set.role === 'backward-ring' ? { ...set, bound } : set);
  return {
    says: `With a bound of ${k}, backward ring ${distance} is taken inside approximate ring ${k - distance}.`,
    metrics: { 'backward nodes': nodesOf(layers[distance]) },
    sets: () => [
      ...model.show(distance, layers[distance], rings.at(k - distance), whole).map(tag),
      ...(distance === 0 ? [badSet(model.machine, [model.bad])] : []),
    ],
  };
}

function forwardStep({ bdd, machine }: BackwardModel, time: number, image: Bdd, frontier: Bdd): Step {
  return {
    says: `The exact search keeps the states after ${counted(time, 'transition')} that may still lead to a bad one in time.`,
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
  summary: 'Looks for a counterexample of bounded length, with each preimage confined to one approximate ring.',
  source: 'Cabodi, Camurati and Quer, "Can BDDs compete with SAT solvers on Bounded Model Checking?"',
  family: 'hybrid',
  options,
  pseudocode: code.lines,
  check: checkBy(deepen, 'each'),
});
