/**
 * Retiming for the fewest latches. The wires that leave a node share theirs, so they cost as many as the longest has:
 * mirror(u) − lag(u), where mirror(u) ≥ w + lag(v) for each such wire. The sum is minimised under these bounds on
 * differences by moving one set of variables by one at a time, the best set being a minimum cut. A period adds a bound
 * for each path that is too long without a latch; those are added only when a move would break them.
 */
import type { Budget } from '../../support/budget.ts';
import { Closure } from './closure.ts';
import { type Lags, PORT, type RetimingGraph } from './graph.ts';

/** The value of variable `high` exceeds that of `low` by at most `most`. */
interface Bound {
  readonly high: number;
  readonly low: number;
  readonly most: number;
}

/** By gate: the most that it may move backward. */
export type LagLimits = ReadonlyMap<number, number>;

export class LatchMinimiser {
  /** Variables are numbered as the nodes, with `PORT` for all but gates; the mirrors follow. */
  private readonly bounds: Bound[] = [];
  private readonly costs: Float64Array;
  private readonly firstMirror: number;

  constructor(
    private readonly graph: RetimingGraph,
    private readonly period: number,
    private readonly budget: Budget,
  ) {
    this.firstMirror = graph.fanouts.length;
    this.costs = new Float64Array(2 * this.firstMirror);
    for (const { source, reader, weight, repeatsAfter } of graph.wires) {
      const mirror = this.firstMirror + source;
      if (repeatsAfter) this.bounds.push({ high: PORT, low: mirror, most: 0 });
      else this.bounds.push({ high: graph.isGate(source) ? source : PORT, low: reader, most: weight });
      this.bounds.push({ high: reader, low: mirror, most: -weight });
      this.costs[mirror] = 1;
      if (graph.isGate(source)) this.costs[source] = -1;
    }
  }

  /** `start` must be legal, meet the period and keep to the limits. */
  minimise(start: Lags, limits: LagLimits): { lags: Lags; latches: number } {
    const { firstMirror, graph } = this;
    const values = new Int32Array(2 * firstMirror);
    values.set(start);
    for (const [source, wires] of graph.fanouts.entries()) {
      const reaches = wires.map((index) => graph.wires[index].weight + start[graph.wires[index].reader]);
      values[firstMirror + source] = reaches.reduce((a, b) => Math.max(a, b), start[source]);
    }
    const limited = [...limits].map(([gate, most]) => ({ high: gate, low: PORT, most }));
    // Forward first, as those moves always have reset values.
    while (this.move(values, -1, limited) || this.move(values, 1, limited));
    const moving = this.costs.reduce((total, cost, variable) => total + cost * values[variable], 0);
    return { lags: values.slice(0, firstMirror), latches: moving + graph.fixed.length };
  }

  /** Adds `direction` to the variables for which that saves the most, and says whether there were any. */
  private move(values: Int32Array, direction: number, limited: readonly Bound[]): boolean {
    const gains = this.costs.map((cost) => -direction * cost);
    gains[PORT] = -Infinity;
    const closure = new Closure(gains);
    const respect = ({ high, low, most }: Bound): void => {
      if (values[high] - values[low] < most) return;
      if (direction > 0) closure.imply(high, low);
      else closure.imply(low, high);
    };
    this.bounds.forEach(respect);
    limited.forEach(respect);
    for (;;) {
      this.budget.check();
      const moved = closure.solve();
      if (moved.length === 0) return false;
      const tried = values.slice();
      for (const variable of moved) tried[variable] += direction;
      const broken = this.longPaths(tried.subarray(0, this.firstMirror));
      if (broken.length === 0) {
        values.set(tried);
        return true;
      }
      for (const bound of broken) {
        this.bounds.push(bound);
        respect(bound);
      }
    }
  }

  /** For each gate that is late, a bound that puts a latch on a path to it of one gate more than the period. */
  private longPaths(lags: Lags): Bound[] {
    const { graph, period } = this;
    if (period === Infinity) return [];
    const { arrival, latestOperand } = graph.timing(lags);
    return graph.gates
      .filter((gate) => arrival[gate] > period)
      .map((last) => {
        let first = last;
        for (let length = 0; length < period; length++) first = latestOperand[first];
        return { high: first, low: last, most: lags[first] - lags[last] - 1 };
      });
  }
}
