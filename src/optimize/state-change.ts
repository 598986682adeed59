/**
 * What a retiming does to a small state graph. States correspond if the same inputs lead to them. A forward move
 * merges states that no input tells apart after one cycle, and a backward move splits a state into such ones
 * (Ranjan, "Design and Implementation Verification of Finite State Systems", Theorem 5).
 */
import type { Circuit, State } from '../circuit/circuit.ts';
import { evaluate, nextState } from '../circuit/simulator.ts';
import { range } from '../support/numbers.ts';

const MOST_STATES = 24;
const MOST_INPUTS = 7;
const MOST_LATCHES = 12;

export interface StateGraph {
  readonly latches: readonly string[];
  /** The reachable states, each as a digit for every latch. */
  readonly states: readonly {
    readonly bits: string;
    readonly isInitial: boolean;
    readonly successors: readonly number[];
  }[];
}

export interface StateChange {
  /** Absent before the first move. */
  readonly before?: StateGraph;
  readonly now: StateGraph;
  /** Indices of a state before and of one now that the same inputs lead to. */
  readonly links: readonly (readonly [number, number])[];
}

const everyValue = (width: number): Uint8Array[] =>
  range(2 ** width).map((code) => Uint8Array.from(range(width), (bit) => (code >> bit) & 1));

/** Undefined if either circuit has too many states to draw. */
export function stateChange(before: Circuit | undefined, now: Circuit): StateChange | undefined {
  const circuits = [before ?? now, now];
  const free = now.latches.filter(({ reset }) => reset === 'free').map(({ name }) => name);
  const isSmall = circuits.every(({ latches }) => latches.length <= MOST_LATCHES) && 2 ** free.length <= MOST_STATES;
  if (!isSmall || now.inputs.length > MOST_INPUTS) return undefined;

  const inputs = everyValue(now.inputs.length);
  const starts = everyValue(free.length).map((values) =>
    circuits.map(({ latches }) =>
      Uint8Array.from(latches, ({ name, reset }) => (reset === 'free' ? values[free.indexOf(name)] : reset)),
    ),
  );
  const bitsOf = (state: State): string => state.join('');
  const pairs = new Map<string, State[]>(starts.map((pair) => [pair.map(bitsOf).join(), pair]));
  const successors = circuits.map(() => new Map<string, Set<string>>());
  for (const pair of pairs.values()) {
    const following = inputs.map((input) =>
      circuits.map((circuit, side) => nextState(circuit, evaluate(circuit, pair[side], input))),
    );
    for (const next of following) pairs.set(next.map(bitsOf).join(), next);
    for (const side of [0, 1])
      successors[side].set(bitsOf(pair[side]), new Set(following.map((next) => bitsOf(next[side]))));
    if (successors.some(({ size }) => size > MOST_STATES)) return undefined;
  }

  const linked = [...pairs.values()].map((pair) => pair.map(bitsOf));
  const orders = inLinkedOrder(linked);
  const [graphBefore, graphNow] = circuits.map(({ latches }, side): StateGraph => {
    const states = orders[side].map((bits) => ({
      bits,
      isInitial: starts.some((pair) => bitsOf(pair[side]) === bits),
      successors: [...(successors[side].get(bits) ?? [])].map((next) => orders[side].indexOf(next)),
    }));
    return { latches: latches.map(({ name }) => name), states };
  });
  const links = linked.map(([from, to]) => [orders[0].indexOf(from), orders[1].indexOf(to)] as const);
  return before ? { before: graphBefore, now: graphNow, links } : { now: graphNow, links: [] };
}

/** The states of each side, with those that are linked next to each other. */
function inLinkedOrder(links: readonly (readonly string[])[]): string[][] {
  const sorted = links.toSorted();
  const ordered = new Set<readonly string[]>();
  for (const first of sorted) {
    const group = new Set(ordered.has(first) ? [] : [first]);
    for (const link of group) {
      ordered.add(link);
      for (const other of sorted) if (other[0] === link[0] || other[1] === link[1]) group.add(other);
    }
  }
  return [0, 1].map((side) => [...new Set([...ordered].map((link) => link[side]))]);
}
