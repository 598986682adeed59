import { inductiveBound, PROJECTION_METHODS } from '../../approximation/bounds.ts';
import { haloOptions, haloSettings } from '../../approximation/halo.ts';
import { projectionOptions } from '../../approximation/options.ts';
import { coneLatches } from '../../checking/cone.ts';
import { SafetyWatch } from '../../checking/safety-watch.ts';
import { choice } from '../../framework/options.ts';
import type { Step, Steps } from '../../framework/step.ts';
import { type CheckContext, type Context, defineStrategy, withOptions } from '../../framework/strategy.ts';
import { buildRelation } from '../../machine/relation.ts';
import { allStates, initialStates, type StateSet } from '../../machine/state-set.ts';
import { allDigits } from '../../support/format-count.ts';
import { range } from '../../support/numbers.ts';
import { orderedMachine } from '../../traversal/options.ts';
import { firstStep } from '../../traversal/traversal.ts';
import { implications } from '../implications/implications.ts';
import { LeanTraversal, leanOptions } from './lean-traversal.ts';

const options = {
  approximation: choice([...PROJECTION_METHODS, 'implications'], "The over-approximation that gives the don't cares."),
  ...haloOptions,
  refine: { ...projectionOptions.refine, default: 1 },
  'equal-latches': { ...projectionOptions['equal-latches'], default: true },
  ...leanOptions,
};

/** Don't cares should cost little beside the traversal, so implications stop at a window of so many nets. */
const IMPLICATION_WINDOW = 512;

async function approximate(context: Context<typeof options>, latches: readonly number[]): Promise<StateSet> {
  const { approximation, refine, 'equal-latches': equal } = context.options;
  if (approximation !== 'implications') {
    const settings = { ...haloSettings(context.options), refine, 'equal-latches': equal };
    return inductiveBound({ ...context, latches }, approximation, settings);
  }
  const inner = withOptions({ ...context, watched: false }, implications.options, { 'max-window': IMPLICATION_WINDOW });
  let halo = allStates();
  for await (const { reached } of implications.reach?.(inner) ?? []) halo = reached?.set ?? halo;
  return halo;
}

async function prepare(context: Context<typeof options>, latches: number[]): Promise<[LeanTraversal, StateSet]> {
  const halo = await approximate(context, latches);
  return [new LeanTraversal(orderedMachine(context, latches), halo, context.options), halo];
}

async function* reach(context: Context<typeof options>): Steps {
  yield firstStep(initialStates(context.circuit));
  const [traversal, halo] = await prepare(context, range(context.circuit.latches.length));
  const { machine, reached } = traversal;
  while (traversal.advance()) {
    const set = machine.publish(reached.value);
    yield { ...ringStep(traversal, halo), reached: { set, bound: 'under' }, distance: traversal.distance };
  }
  return {
    says: 'The image held no new state.',
    reached: { set: machine.publish(reached.value), bound: 'exact' },
    depth: traversal.distance,
  };
}

async function* check(context: CheckContext<typeof options>): Steps {
  yield { says: 'The run begins with the over-approximation.', line: 0 };
  const [traversal, halo] = await prepare(context, coneLatches(context.circuit, context.properties));
  const { machine, ring, reached } = traversal;
  const watch = new SafetyWatch(machine, buildRelation(machine), context.properties);
  do {
    const failures = await watch.add(ring.value);
    yield { ...ringStep(traversal, halo), findings: [...failures, ...watch.cleared(traversal.distance)] };
    if (watch.isDone) return { says: 'Every property has failed.' };
  } while (traversal.advance());
  return { says: 'The image held no new state.', findings: watch.proved(machine.publish(reached.value)) };
}

function ringStep({ machine, ring, distance, sizes: { before, after } }: LeanTraversal, halo: StateSet): Step {
  // On a cone of influence, the other latches are left free.
  const isWhole = machine.latches.length === machine.circuit.latches.length;
  const gain = ` Don't cares took the relation from ${allDigits(before.nodes)} to ${allDigits(after.nodes)} nodes, and its supports from ${before.variables} to ${after.variables} variables.`;
  return {
    says:
      distance === 0
        ? 'Ring 0 holds the initial states.'
        : `The image added ring ${distance}.${distance === 1 ? gain : ''}`,
    line: 5,
    metrics: { 'relation nodes': after.nodes, 'relation variables': after.variables },
    sets: () => [
      { name: 'ring', role: 'ring', bound: isWhole ? 'exact' : 'over', set: machine.publish(ring.value) },
      ...(distance === 1 ? [{ name: 'halo', role: 'halo', bound: 'over', set: halo } as const] : []),
    ],
  };
}

export const dontCare = defineStrategy({
  id: 'dont-care',
  title: "Rings with don't cares",
  summary: 'Bounds the reachable states first, simplifies the relation outside that bound, and then traverses exactly.',
  source: 'Hong and Beerel, "Symbolic Reachability Analysis of Large Finite State Machines Using Don\'t Cares"',
  family: 'exact',
  options,
  pseudocode: [
    '`halo` = an over-approximation of the reachable states',
    'for each cluster of the relation:',
    '  restrict it to what `halo` says of the latches that it reads',
    '  remove the variables that it then does not need',
    'while `ring` is not empty:',
    '  `ring` = image(`ring`) − `reached`, and add it to `reached`',
  ],
  reach,
  check,
});
