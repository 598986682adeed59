/**
 * Implications between nets that hold in every reachable state (Case, Mishchenko and Brayton,
 * "Inductively Finding a Reachable State Space Over-Approximation"). Candidates that fail near reset,
 * or after k frames in which all the candidates hold, are dropped until none fails; the rest are then
 * true by induction. Only that fixpoint is sound, so it is reached for a few nets first, then for more.
 */

import { PlanText } from '../../approximation/plan-text.ts';
import { repairSteps } from '../../approximation/repairs.ts';
import { verbsOf } from '../../checking/verbs.ts';
import { negate } from '../../circuit/circuit.ts';
import type { Invariant } from '../../evidence/finding.ts';
import { choice, flag, number, text } from '../../framework/options.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';
import type { SearchContext, SearchSteps } from '../../framework/search.ts';
import type { Reached, Step } from '../../framework/step.ts';
import { type Context, defineStrategy } from '../../framework/strategy.ts';
import { checkMemory } from '../../machine/environment.ts';
import { countStates } from '../../machine/set-measures.ts';
import { allStates, type StateSet } from '../../machine/state-set.ts';
import { counted, formatCount } from '../../support/format-count.ts';
import { graphDetail, idealDetail, type Round, roundDetail } from './details.ts';
import { idealProjection } from './ideal.ts';
import { project } from './projection.ts';
import { NOTHING_PROVED, type Proved, Pruner } from './pruner.ts';
import { WINDOW_ORDERS, windowOrder } from './window.ts';

const options = {
  k: number({ default: 1, min: 1, max: 64, trials: [2, 3], help: 'How many frames the induction assumes.' }),
  window: number({
    default: 64,
    min: 1,
    max: 16_384,
    trials: [1, 5],
    help: 'The nets in the first window, which then doubles.',
  }),
  'max-window': number({ default: 4096, min: 1, max: 16_384, trials: [2, 9], help: 'The nets in the last window.' }),
  'window-order': choice(WINDOW_ORDERS, 'The order in which nets join the window.'),
  ideal: flag(false, 'End with all true implications, found from the exact set. For small circuits.'),
  clauses: text(
    'Clauses over latches, as in "!a | !b; c". Those that are inductive inside the result cut states from it.',
    ['!q0 | !q1; q2 | !q1; !q2'],
  ),
};

/** Steps of BDD operations for the exact set: if the ideal was asked for, and if it is only for a view to compare with. */
const IDEAL_WORK = { asked: 2e8, shown: 2e6 };
const MOST_LATCHES_TO_COMPARE = 32;

const code = new Pseudocode({
  start: '`reached` = all states',
  window: 'for each window of nets, twice as wide as the last:',
  simulation: '  candidates = the implications in it that simulation does not refute',
  base: '  drop those that can fail within k frames of reset',
  repeat: '  until none is dropped:',
  step: '    drop those that can fail after k frames in which all hold',
  project: '  `reached` = the states where the rest hold under every input',
});

async function* search(context: SearchContext<typeof options>): SearchSteps {
  const { circuit, budget, random, bad, options: settings } = context;
  const at = code.marker(context, 'over');
  const clauses = settings.clauses === '' ? [] : new PlanText(circuit).parseClauses(settings.clauses);
  // Checking takes the implications as clauses, and needs no set of states.
  let reached: Reached | undefined = bad.length > 0 ? undefined : { set: allStates(), bound: 'over' };
  at('start', { reached: reached?.set });
  yield { says: 'Nothing is proved yet, so any state may be reachable.', reached };
  const nets = windowOrder(circuit, settings['window-order'], random, reached ? undefined : bad);
  const widest = Math.min(nets.length, settings['max-window']);
  const needsDeeperInduction = settings.k > 1;
  let proved = NOTHING_PROVED;
  for (let wanted = settings.window, window = 0; window < widest; wanted *= 2) {
    at('window');
    window = Math.min(wanted, widest);
    checkMemory(context, window ** 2 / 2);
    const pruner = new Pruner(circuit, nets.slice(0, window), proved, budget, random);
    const phases = { simulation: pruner.simulate(), base: pruner.base(settings.k), step: pruner.induct(settings.k) };
    for (const phase of ['simulation', 'base', 'step'] as const) {
      if (phase === 'step') at('repeat');
      at(phase);
      for (const round of phases[phase]) yield { ...roundStep(round), reached };
    }
    proved = pruner.survivors;
    reached &&= { set: measured(context, project(context, proved.implications)), bound: 'over' };
    at('project', { reached: reached?.set });
    const invariant = reached ? { states: reached.set } : invariantOf(proved);
    yield { ...windowStep(pruner, window, nets.length), reached, invariant, needsDeeperInduction };
  }
  if (reached) reached = yield* compareWithIdeal(context, nets.slice(0, widest), proved, reached);
  for (const step of repairSteps(context, reached?.set ?? allStates(), { blocks: [], clauses })) {
    const invariant = reached ? step.invariant : { ...invariantOf(proved), ...step.invariant };
    yield { ...step, reached: reached && step.reached, invariant, needsDeeperInduction };
  }
  // A property that is a constant has no nets, and so no window.
  const invariant = widest === 0 ? invariantOf(proved) : undefined;
  return { says: `The last window held ${widest} of ${counted(nets.length, 'net')}.`, invariant };
}

function* compareWithIdeal(
  context: Context<typeof options>,
  window: readonly number[],
  proved: Proved,
  reached: Reached,
): Generator<Step, Reached> {
  const isAsked = context.options.ideal;
  if (!isAsked && !(context.watched && context.circuit.latches.length <= MOST_LATCHES_TO_COMPARE)) return reached;
  const ideal = idealProjection(context, window, proved, isAsked ? IDEAL_WORK.asked : IDEAL_WORK.shown);
  if (!ideal && isAsked) context.warn('the exact set is too costly, so there is no ideal projection');
  if (!ideal) return reached;
  const last: Reached = isAsked ? { set: ideal.set, bound: 'over' } : reached;
  yield {
    says: `All the true implications together leave ${formatCount(ideal.comparison.ideal.states)} of the states.`,
    reached: last,
    sets: () => [{ name: 'ideal projection', role: 'part', bound: 'over', set: ideal.set }],
    details: () => [idealDetail.of(ideal.comparison)],
  };
  return last;
}

function invariantOf(proved: Proved): Invariant {
  return { states: allStates(), netClauses: proved.implications.map(([from, to]) => [negate(from), to]) };
}

/** Counted once, although every round reports it. */
function measured(context: Context, set: StateSet): StateSet {
  return { ...set, size: countStates(context, set) };
}

function roundStep(round: Round): Step {
  const name = { simulation: 'Simulation', base: 'The base case', step: 'The inductive step' }[round.phase];
  return {
    says: `${name} left ${counted(round.candidates, 'candidate')} among ${counted(round.window, 'net')}.`,
    metrics: { implications: round.candidates, 'reduced edges': round.reduced },
    details: () => [roundDetail.of(round)],
  };
}

function windowStep({ graph, candidates, survivors }: Pruner, window: number, nets: number): Step {
  const implications = candidates.count;
  return {
    says: `Induction proved ${counted(implications, 'implication')} among ${window} of ${counted(nets, 'net')}.`,
    mark: 'proved',
    metrics: { implications, 'reduced edges': survivors.implications.length },
    details: () => [graphDetail.of({ ...graph, window, nets, implications })],
  };
}

export const implications = defineStrategy({
  id: 'implications',
  title: 'Inductive implications',
  summary: 'Proves by induction that some nets imply others, and keeps the states that break none of these rules.',
  source: 'Case, Mishchenko and Brayton, "Inductively Finding a Reachable State Space Over-Approximation"',
  family: 'over',
  options,
  pseudocode: code.lines,
  ...verbsOf(search, 'all'),
});
