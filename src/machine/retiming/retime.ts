/** The best retiming that has reset values, for the least period or the fewest latches. */
import type { Budget } from '../../support/budget.ts';
import { applyLags, type Retimed } from './apply.ts';
import { type LagLimits, LatchMinimiser } from './fewest-latches.ts';
import { type Lags, type RetimingGraph, weightUnder } from './graph.ts';
import { lagsForPeriod, leastPeriod } from './period.ts';
import { type BackwardMove, type ResetValues, resetValues } from './reset-values.ts';

export type RetimingGoal = 'period' | 'latches';

export interface BestRetiming {
  /** Absent if no retiming is better than the circuit as it is. */
  readonly retimed?: Retimed;
  /** The better period or count of latches that a retiming without reset values would reach, if there is one. */
  readonly withoutResets?: number;
}

/** Past so many gates in all the minimisations, a conflict loses all its moves instead of each in turn. */
const MOST_GATES_MINIMISED = 100_000;

/** Every gate must lead to an observed signal. */
export function retime(graph: RetimingGraph, goal: RetimingGoal, budget: Budget): BestRetiming {
  const now = { period: graph.timing(graph.noLags()).period, latches: graph.circuit.latches.length };
  if (goal === 'latches') {
    const { retimed, fewest, conflicted } = withFewestLatches(graph, Infinity, graph.noLags(), budget);
    const latches = Math.min(now.latches, retimed.after.latches.length);
    return {
      retimed: latches < now.latches ? retimed : undefined,
      withoutResets: conflicted && fewest < latches ? fewest : undefined,
    };
  }

  const { period, least, lags } = shortestPeriod(graph, budget);
  const { retimed } = withFewestLatches(graph, period, lags, budget);
  const isBetter = period < now.period || retimed.after.latches.length < now.latches;
  return { retimed: isBetter ? retimed : undefined, withoutResets: least < period ? least : undefined };
}

/** The least period that has reset values, lags that meet it, and the `least` if those were no concern. */
export function shortestPeriod(graph: RetimingGraph, budget: Budget): { period: number; lags: Lags; least: number } {
  const now = graph.timing(graph.noLags()).period;
  const least = leastPeriod(1, now, (period) => lagsForPeriod(graph, period, budget) !== undefined);
  const lagsFor = (period: number): Lags => (period < now && lagsForPeriod(graph, period, budget)) || graph.noLags();
  const period = leastPeriod(least, now, (tried) => 'values' in resetValues(graph, lagsFor(tried), budget));
  return { period, lags: lagsFor(period), least };
}

interface Candidate {
  readonly limits: LagLimits;
  readonly lags: Lags;
  readonly latches: number;
}

/**
 * Branch and bound: where the best lags have no reset values, one of the backward moves in conflict must go. `start`
 * has reset values, so its own moves never need to. Wires that disagree on a reset value cannot share a latch, so a
 * result may have more latches than its lags promised.
 */
function withFewestLatches(
  graph: RetimingGraph,
  period: number,
  start: Lags,
  budget: Budget,
): { retimed: Retimed; fewest: number; conflicted: boolean } {
  const minimiser = new LatchMinimiser(graph, period, budget);
  let gatesMinimised = 0;
  const without = (moves: readonly BackwardMove[], known: LagLimits): Candidate => {
    const limits = new Map(known);
    for (const { gate, lag } of moves) limits.set(gate, Math.min(lag - 1, limits.get(gate) ?? lag));
    gatesMinimised += graph.gates.length;
    return { limits, ...minimiser.minimise(start, limits) };
  };
  const build = (lags: Lags, resets: ResetValues): Retimed | undefined =>
    'values' in resets ? applyLags(graph, lags, resets.values) : undefined;

  let candidates = [without([], new Map())];
  const fewest = candidates[0].latches;
  let best = build(start, resetValues(graph, start, budget)) as Retimed;
  let conflicted = false;
  for (let next = candidates.pop(); next && next.latches < best.after.latches.length; next = candidates.pop()) {
    const { lags, limits } = next;
    const resets = resetValues(graph, lags, budget);
    const retimed = build(lags, resets);
    if (retimed && retimed.after.latches.length < best.after.latches.length) best = retimed;
    if ('values' in resets) continue;
    conflicted = true;
    const moves = resets.conflict.filter(({ gate, lag }) => lag > start[gate]);
    if (gatesMinimised > MOST_GATES_MINIMISED) candidates = [without(moves, limits)];
    else candidates.push(...moves.map((move) => without([move], limits)));
    candidates.sort((a, b) => b.latches - a.latches);
  }
  return { retimed: best, fewest, conflicted };
}

/** Moves every gate forward as far as it goes, up to so many cycles. Retimings of one circuit come out much alike. */
export function retimeForward(graph: RetimingGraph, cycles: number, budget: Budget): Retimed {
  const lags = graph.noLags().fill(-cycles, graph.firstGate);
  for (let changed = true; changed; ) {
    budget.check();
    changed = false;
    for (const wire of graph.wires) {
      const lacking = -weightUnder(wire, lags);
      if (lacking <= 0) continue;
      lags[wire.reader] += lacking;
      changed = true;
    }
  }
  const resets = resetValues(graph, lags, budget);
  if (!('values' in resets)) throw new Error('a forward retiming has no reset values');
  return applyLags(graph, lags, resets.values);
}
