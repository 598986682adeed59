/**
 * Exact traversal with don't cares (Hong and Beerel, "Symbolic Reachability Analysis of Large Finite State Machines
 * Using Don't Cares"). No traversal takes a transition out of an unreachable state, so outside an over-approximation
 * the relation may be whatever makes it small.
 */
import { haloOptions, haloSettings, overApproximation, PROJECTION_METHODS } from '../../approximation/halo.ts';
import { projectionOptions } from '../../approximation/options.ts';
import { verbsOf } from '../../checking/verbs.ts';
import { choice } from '../../framework/options.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import type { SearchContext } from '../../framework/search.ts';
import { defineStrategy } from '../../framework/strategy.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { allDigits } from '../../support/format-count.ts';
import { finalValueOf } from '../../support/generators.ts';
import {
  type ForwardModel,
  type ForwardStep,
  type ForwardSteps,
  forwardSearch,
} from '../../traversal/forward-search.ts';
import { lastRing, ringStep } from '../../traversal/ring-steps.ts';
import { Traversal } from '../../traversal/traversal.ts';
import { type MinimisedRelation, minimiseRelation, minimisingOptions } from './minimised-relation.ts';

const options = {
  approximation: choice([...PROJECTION_METHODS, 'implications'], "The over-approximation that gives the don't cares."),
  ...haloOptions,
  refine: { ...projectionOptions.refine, default: 1 },
  ...minimisingOptions,
};

const code = new Pseudocode({
  start: '`reached` = `ring` = initial states',
  halo: '`halo` = an over-approximation of the reachable states',
  restrict: 'restrict each cluster of the relation to what `halo` says of the latches that it reads',
  support: 'remove from each cluster the variables that it then does not need',
  repeat: 'while `ring` is not empty:',
  image: '  `ring` = image(`ring`) − `reached`, and add it to `reached`',
});

async function* search(
  context: SearchContext<typeof options>,
  { machine, at }: ForwardModel<typeof code>,
): ForwardSteps {
  const halo = await approximate(context);
  code.marker(context, 'over')('halo', { halo });
  const relation = minimiseRelation(machine, halo, context.options, at);
  const traversal = Traversal.forward(machine, relation);
  for (;;) {
    at('repeat');
    traversal.advance();
    at('image', { ring: traversal.ring, reached: traversal.reached });
    if (traversal.isRingEmpty) return lastRing(machine, traversal);
    yield withGain(ringStep(machine, traversal), relation, halo);
  }
}

/** Don't cares should cost little beside the traversal, so implications stop at a window of so many nets. */
const IMPLICATION_WINDOW = 512;

async function approximate(context: SearchContext<typeof options>): Promise<StateSet> {
  const { approximation, refine, 'equal-latches': equal } = context.options;
  const projections = { ...haloSettings(context.options), refine, 'equal-latches': equal };
  const settings = approximation === 'implications' ? { 'max-window': IMPLICATION_WINDOW } : projections;
  return (await finalValueOf(overApproximation({ ...context, bad: [], watched: false }, approximation, settings)))
    .states;
}

function withGain(step: ForwardStep, { before, after }: MinimisedRelation, halo: StateSet): ForwardStep {
  const metrics = { 'relation nodes': after.nodes, 'relation variables': after.variables };
  if (step.distance !== 1) return { ...step, metrics };
  return {
    ...step,
    says: `${step.says} Don't cares took the relation from ${allDigits(before.nodes)} to ${allDigits(after.nodes)} nodes, and its supports from ${before.variables} to ${after.variables} variables.`,
    metrics,
    sets: () => [...(step.sets?.() ?? []), { name: 'halo', role: 'halo', bound: 'over', set: halo }],
  };
}

export const dontCare = defineStrategy({
  id: 'dont-care',
  title: "Rings with don't cares",
  summary: 'Bounds the reachable states first, simplifies the relation outside that bound, and then traverses exactly.',
  source: 'Hong and Beerel, "Symbolic Reachability Analysis of Large Finite State Machines Using Don\'t Cares"',
  family: 'exact',
  options,
  pseudocode: code.lines,
  ...verbsOf<typeof options>(forwardSearch(code, search), 'all'),
});
