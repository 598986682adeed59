/**
 * Retiming for a period, with one unit of delay for a gate. Give each gate a time, counted across latches, each of
 * which is worth a whole period (Pan, "Continuous Retiming"). The period can be met exactly if there are times with
 *
 *   time(v) ≥ time(u) + 1 − period · w   for each wire from u to v with w latches,
 *
 * that are 0 at the inputs and at most the period at the outputs. A gate's lag is then the cycle that its time is in.
 */
import type { Budget } from '../../support/budget.ts';
import { cyclesOf, type Lags, PORT, type RetimingGraph } from './graph.ts';

const SWEEPS_BETWEEN_CYCLE_CHECKS = 8;

/**
 * Lags that meet a period, if any do. No gate moves backward further than it does in every retiming with that period,
 * so if these lags have no reset values, no others have; and within that, no gate moves forward further than it must.
 */
export function lagsForPeriod(graph: RetimingGraph, period: number, budget: Budget): Lags | undefined {
  const { gates, wires } = graph;
  const earliest = earliestTimes(graph, period, budget);
  if (!earliest) return undefined;

  const times = earliest.map((time) => Math.max(1, Math.ceil(time / period)) * period);
  for (let changed = true; changed; ) {
    budget.check();
    changed = false;
    for (let at = 2 * gates.length - 1; at >= 0; at--) {
      const { source, reader, weight } = wires[at];
      const latest = times[reader] - 1 + period * weight;
      if (!graph.isGate(source) || times[source] <= latest) continue;
      times[source] = latest;
      changed = true;
    }
  }
  return graph.noLags().map((_, node) => (graph.isGate(node) ? Math.ceil(times[node] / period) - 1 : 0));
}

/** Longest paths, after Bellman and Ford. A cycle among the wires that last set each time means that there are none. */
function earliestTimes(graph: RetimingGraph, period: number, budget: Budget): Float64Array | undefined {
  const { wires, firstGate, fanouts } = graph;
  // Logic that no input reaches can run ahead by any number of cycles.
  const times = new Float64Array(fanouts.length).fill(-period * fanouts.length);
  for (const { source, repeatsAfter } of wires) if (source < firstGate && !repeatsAfter) times[source] = 0;
  const setBy = new Int32Array(fanouts.length).fill(-1);
  for (let sweep = 1, changed = true; changed; sweep++) {
    budget.check();
    changed = false;
    for (const { source, reader, weight } of wires) {
      const time = times[source] - period * weight;
      if (reader === PORT) {
        if (time > period) return undefined;
      } else if (time + 1 > times[reader]) {
        times[reader] = time + 1;
        setBy[reader] = source;
        changed = true;
      }
    }
    if (sweep % SWEEPS_BETWEEN_CYCLE_CHECKS === 0 && cyclesOf(setBy).length > 0) return undefined;
  }
  return times;
}

/** The least period from `least` on that `suits`, which `most` and all above a suitable one do. */
export function leastPeriod(least: number, most: number, suits: (period: number) => boolean): number {
  let [low, high] = [least, most];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (suits(middle)) high = middle;
    else low = middle + 1;
  }
  return high;
}
