/**
 * Implications between nets that hold in every reachable state (Case, Mishchenko and Brayton,
 * "Inductively Finding a Reachable State Space Over-Approximation"). Candidates that fail near reset,
 * or after k frames in which all the candidates hold, are dropped until none fails; the rest are then
 * true by induction. Only that fixpoint is sound, so it is reached for a few nets first, then for more.
 */

import { excludedBy } from '../../checking/exclusion.ts';
import { checkMemory, goalsOf } from '../../checking/goals.ts';
import { negate } from '../../circuit/circuit.ts';
import type { Finding, Invariant } from '../../evidence/finding.ts';
import { choice, flag, number } from '../../framework/options.ts';
import type { Reached, Step, Steps } from '../../framework/step.ts';
import { type CheckContext, type Context, defineStrategy, withOptions } from '../../framework/strategy.ts';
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
};

/** Steps of BDD operations for the exact set: if the ideal was asked for, and if it is only for a view to compare with. */
const IDEAL_WORK = { asked: 2e8, shown: 2e6 };
const MOST_LATCHES_TO_COMPARE = 32;
const MODEST_WINDOW = 256;

const PHASES = {
  simulation: { name: 'Simulation', line: 2 },
  base: { name: 'The base case', line: 3 },
  step: { name: 'The inductive step', line: 5 },
};

/** The steps of the proof. Those that close a window come with all that is proved so far. */
function* proveInWindows(
  context: Context<typeof options>,
  nodes: readonly number[],
): Generator<{ step: Step; proved?: Proved }> {
  const { circuit, budget, random, options: settings } = context;
  const widest = Math.min(nodes.length, settings['max-window']);
  let proved = NOTHING_PROVED;
  for (let wanted = settings.window, window = 0; window < widest; wanted *= 2) {
    window = Math.min(wanted, widest);
    checkMemory(context, window ** 2 / 2);
    const pruner = new Pruner(circuit, nodes.slice(0, window), proved, budget, random);
    for (const phase of [pruner.simulate(), pruner.base(settings.k), pruner.induct(settings.k)]) {
      for (const round of phase) yield { step: roundStep(round) };
    }
    proved = pruner.survivors;
    yield { step: windowStep(pruner, window, nodes.length), proved };
  }
}

async function* reach(context: Context<typeof options>): Steps {
  const { circuit, random, options: settings } = context;
  let reached: Reached = { set: allStates(), bound: 'over' };
  yield { says: 'Nothing is proved yet, so any state may be reachable.', reached, line: 0 };
  const nodes = windowOrder(circuit, settings['window-order'], random);
  let last = NOTHING_PROVED;
  for (const { step, proved } of proveInWindows(context, nodes)) {
    if (proved) reached = { set: measured(context, project(context, proved.implications)), bound: 'over' };
    last = proved ?? last;
    yield { ...step, reached };
  }

  if (settings.ideal || (context.watched && circuit.latches.length <= MOST_LATCHES_TO_COMPARE)) {
    const work = settings.ideal ? IDEAL_WORK.asked : IDEAL_WORK.shown;
    const ideal = idealProjection(context, nodes.slice(0, settings['max-window']), last, work);
    if (!ideal && settings.ideal) context.warn('the exact set is too costly, so there is no ideal projection');
    if (ideal) {
      const { comparison } = ideal;
      yield {
        says: `All the true implications together leave ${formatCount(comparison.ideal.states)} of the states.`,
        reached: settings.ideal ? { set: ideal.set, bound: 'over' } : reached,
        sets: () => [{ name: 'ideal projection', role: 'part', bound: 'over', set: ideal.set }],
        details: () => [idealDetail.of(comparison)],
      };
    }
  }
  const window = Math.min(nodes.length, settings['max-window']);
  return { says: `The last window held ${window} of ${counted(nodes.length, 'net')}.` };
}

async function* check(context: CheckContext<typeof options>): Steps {
  const { circuit, random, options: settings } = context;
  yield { says: 'Nothing is proved yet.', line: 0 };
  let open = goalsOf(context.properties);
  const bad = open.map((goal) => goal.bad);
  const settle = (proved: Proved): Finding[] => {
    const excluded = excludedBy(context, invariantOf(proved), open, Infinity);
    open = open.filter((goal) => !excluded.includes(goal));
    const invariant = settings.k === 1 ? invariantOf(proved) : undefined;
    return excluded.map(({ property }) => ({ property, verdict: 'holds', invariant }));
  };
  for (const { step, proved } of proveInWindows(context, windowOrder(circuit, settings['window-order'], random, bad))) {
    yield { ...step, findings: proved && settle(proved) };
    if (open.length === 0) return { says: 'The implications exclude every bad state.' };
  }
  // A property that is a constant has no nets, and so no window.
  const findings = settle(NOTHING_PROVED);
  return { says: open.length > 0 ? 'The implications leave some bad states possible.' : 'No state is bad.', findings };
}

/** For another checker to start from: what plain induction proves in a modest window of the properties' cone. */
export function* provedImplications(context: CheckContext): Generator<Step, Invariant> {
  const bad = goalsOf(context.properties).map((goal) => goal.bad);
  const nodes = windowOrder(context.circuit, 'latches-first', context.random, bad);
  let last = NOTHING_PROVED;
  for (const { step, proved } of proveInWindows(
    withOptions(context, options, { 'max-window': MODEST_WINDOW }),
    nodes,
  )) {
    last = proved ?? last;
    yield { ...step, line: undefined };
  }
  return invariantOf(last);
}

function invariantOf(proved: Proved): Invariant {
  return { states: allStates(), netClauses: proved.implications.map(([from, to]) => [negate(from), to]) };
}

/** Counted once, although every round reports it. */
function measured(context: Context, set: StateSet): StateSet {
  return { ...set, size: countStates(context, set) };
}

function roundStep(round: Round): Step {
  const { name, line } = PHASES[round.phase];
  return {
    says: `${name} left ${counted(round.candidates, 'candidate')} among ${counted(round.window, 'net')}.`,
    line,
    metrics: { implications: round.candidates, 'reduced edges': round.reduced },
    details: () => [roundDetail.of(round)],
  };
}

function windowStep({ graph, candidates, survivors }: Pruner, window: number, nets: number): Step {
  const implications = candidates.count;
  return {
    says: `Induction proved ${counted(implications, 'implication')} among ${window} of ${counted(nets, 'net')}.`,
    line: 6,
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
  pseudocode: [
    '`reached` = all states',
    'for each window of nets, twice as wide as the last:',
    '  candidates = the implications in it that simulation does not refute',
    '  drop those that can fail within k frames of reset',
    '  until none is dropped:',
    '    drop those that can fail after k frames in which all hold',
    '  `reached` = the states where the rest hold under every input',
  ],
  reach,
  check,
});
