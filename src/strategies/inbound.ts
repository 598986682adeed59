/**
 * Inbound path search (Cabodi, Nocco and Quer, "Mixing Forward and Backward Traversals in Guided-Prioritized
 * BDD-Based Verification"). The approximate rings estimate each state's distance from reset. From a set that
 * meets ring i, the backward search first looks only for predecessors in ring i − 1, where the care set is
 * tight and reset is near. The rest of the preimage waits until that path is a dead end, so nothing is missed.
 */

import { type Bdd, not } from '../bdd/edge.ts';
import type { Held } from '../bdd/manager.ts';
import { ApproximateRings, haloStep, provedByClosure } from '../checking/backward/approximate-rings.ts';
import { BackwardModel } from '../checking/backward/backward-model.ts';
import type { Care } from '../checking/backward/care.ts';
import { backwardOptions, FORWARD_BACKWARD_SOURCE } from '../checking/backward/options.ts';
import { checkBy } from '../checking/verbs.ts';
import { number } from '../framework/options.ts';
import { Pseudocode } from '../framework/pseudocode.ts';
import type { SearchContext, SearchSteps } from '../framework/search.ts';
import type { Step } from '../framework/step.ts';
import { defineStrategy } from '../framework/strategy.ts';
import { nodesOf, type StateSet } from '../machine/state-set.ts';
import { badSet } from '../traversal/forward-search.ts';

const options = {
  ...backwardOptions,
  'inbound-size': number({
    default: 100,
    min: 0,
    max: 1e9,
    trials: [0, 3],
    help: 'A set of fewer nodes takes its whole preimage at once, unless it is on an inbound path already.',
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

/** States that lead to a bad one: those of `states` that lie in `inside`. The product is never built. */
interface Part {
  readonly states: StateSet;
  readonly inside: StateSet;
  /** The part whose preimage it is. */
  readonly parent?: Part;
  readonly isInbound: boolean;
}

async function* search(context: SearchContext<typeof options>): SearchSteps {
  const at = code.marker(context, 'over');
  const rings = new ApproximateRings(context, 'within');
  at('rings');
  yield* rings.extendTo(Infinity);
  const halo = rings.at(Infinity);
  yield haloStep(halo);

  const model = new BackwardModel(context);
  const paths = new Paths(model, rings);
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
    at('inbound', { part: part && wholeOf(part) });
    while (!part && postponed.length > 0) {
      part = paths.global(postponed.pop() as Part);
      at('global', { part: part?.states });
    }
  }
  at('holds');
  return provedByClosure(model, halo, paths.reaching.value);
}

class Paths {
  readonly first: Part;
  /** The states of all the parts that are not inbound. Those of an inbound part are found again from its parent. */
  readonly reaching: Held;
  private readonly halo: StateSet;
  private readonly care: Care;

  constructor(
    private readonly model: BackwardModel,
    private readonly rings: ApproximateRings,
  ) {
    const { bdd, machine } = model;
    this.halo = rings.at(Infinity);
    this.care = model.confineTo(this.halo);
    this.reaching = bdd.scope(() => bdd.hold(this.care.simplify(model.target)));
    this.first = { states: machine.publish(this.reaching.value), inside: this.halo, isInbound: false };
  }

  hasInitialState({ states }: Part): boolean {
    return this.model.bdd.scope(() => this.model.hasInitialState(this.model.load(states)));
  }

  /** The new predecessors in the ring just inside the innermost that the part meets. */
  inbound(parent: Part): Part | undefined {
    const { model, rings } = this;
    return model.bdd.scope(() => {
      const from = model.load(parent.states);
      const ring = this.innermost(from, rings.sets.indexOf(parent.inside));
      if (ring === 0) return undefined;
      // Every successor of the inner ring is in the outer, so the part need only be right there.
      const [outer, inner] = [ring, ring - 1].map((at) => model.careFor(rings.at(at)));
      const simplified = from.map((f) => outer.simplify(f));
      const to = model.preimage(simplified, inner);
      if (!inner.meets([...to, not(this.reaching.value)])) return undefined;
      return { states: model.keep(to), inside: rings.at(ring - 1), parent, isInbound: true };
    });
  }

  /** The new predecessors anywhere in the approximation. */
  global(parent: Part): Part | undefined {
    const { model, care, reaching } = this;
    const { bdd, machine } = model;
    return bdd.scope(() => {
      const from = model.load(parent.isInbound ? wholeOf(parent) : parent.states);
      const unseen = care.and(bdd.keep(not(reaching.value)));
      const to: Bdd = unseen.conjoin(model.preimage(from, unseen));
      if (!unseen.meets([to])) return undefined;
      reaching.value = care.simplify(bdd.or(reaching.value, to));
      return { states: machine.publish(to), inside: this.halo, parent, isInbound: false };
    });
  }

  /** By bisection, as each ring holds those before it. The states meet ring `outermost`. */
  private innermost(states: readonly Bdd[], outermost: number): number {
    const { model, rings } = this;
    const meets = (ring: number): boolean => model.bdd.scope(() => model.careFor(rings.at(ring)).meets(states));
    let [low, high] = [0, outermost];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (meets(middle)) high = middle;
      else low = middle + 1;
    }
    return high;
  }
}

function wholeOf({ states, inside, isInbound }: Part): StateSet {
  const parts = [
    { name: 'preimage', set: states },
    { name: 'ring', set: inside },
  ];
  return isInbound ? { kind: 'conjunction', parts } : states;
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
