/**
 * Many states of a factored set, each as likely as any other. Clusters are drawn exactly, one after another. Where
 * a conjunct was left out of them, the states that break it are replaced by copies of those that do not (sequential
 * importance resampling), and then each cluster is drawn again wherever that keeps a state in the set (Metropolis).
 * So the draw is uniform if the count is exact, and close to it otherwise.
 */
import { evaluatePacked, log2Shares, type PackedBdd } from '../../bdd/packed.ts';
import { HIGH, latchOf, type State } from '../../circuit/circuit.ts';
import { log2, range } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';
import type { Environment } from '../environment.ts';
import { latchOfVariable } from '../variables.ts';
import { type Factoring, sizeOf } from './factoring.ts';

export interface Draw {
  /** Fewer than were asked for, or none, if the clusters seldom meet what was left out. */
  readonly states: State[];
  /** An estimate of the set's size, as a base-2 logarithm. */
  readonly bits: number;
}

/** Latches that are drawn together. */
interface Group {
  readonly latches: readonly number[];
  draw(state: State): void;
}

const REDRAWS = 2;

export function uniformStates(environment: Environment, factoring: Factoring, count: number, random: Random): Draw {
  const { circuit, budget } = environment;
  const { leaders, leftOut } = factoring;
  let bits = log2(sizeOf(environment, factoring).states);
  if (bits === -Infinity) return { states: [], bits };
  const groups = groupsOf(environment, factoring, random);
  const groupAt = new Map(groups.flatMap(({ latches }, group) => latches.map((latch) => [latch, group])));
  const spans = leftOut.map(({ order }) => [
    ...new Set(Array.from(order, (variable) => groupAt.get(latchOfVariable(variable)) ?? 0)),
  ]);
  let states = range(count).map(() => new Uint8Array(leaders.length));
  for (const group of groups) {
    budget.check();
    for (const state of states) group.draw(state);
  }

  const checks = groups.map((): PackedBdd[] => []);
  const linked = groups.map((_, group) => [group]);
  const unmet: PackedBdd[] = [];
  for (const [at, conjunct] of leftOut.entries()) {
    budget.check();
    const meeting = states.filter((state) => meets(state, conjunct));
    bits += Math.log2((meeting.length || 0.5) / count);
    if (meeting.length === 0) {
      unmet.push(conjunct);
      continue;
    }
    const joined = [...new Set(spans[at].flatMap((group) => linked[group]))];
    for (const group of joined) linked[group] = joined;
    for (const group of spans[at]) checks[group].push(conjunct);
    const latches = joined.flatMap((group) => groups[group].latches);
    for (const state of states) {
      if (meets(state, conjunct)) continue;
      const source = random.pick(meeting);
      for (const latch of latches) state[latch] = source[latch];
      for (const group of spans[at]) redraw(state, groups[group], checks[group]);
    }
  }
  for (const [at, group] of groups.entries()) {
    budget.check();
    if (checks[at].length > 0) for (const state of states) redraw(state, group, checks[at]);
  }

  states = states.filter((state) => unmet.every((conjunct) => meets(state, conjunct)));
  for (const [latch, leader] of leaders.entries()) {
    const source = latchOf(circuit, leader);
    if (source !== latch)
      for (const state of states) state[latch] = leader <= HIGH ? leader : state[source] ^ (leader & 1);
  }
  return { states, bits };
}

export const meets = (state: State, conjunct: PackedBdd): boolean =>
  evaluatePacked(conjunct, (variable) => state[latchOfVariable(variable)]);

function redraw(state: State, group: Group, checks: readonly PackedBdd[]): void {
  const before = group.latches.map((latch) => state[latch]);
  for (let attempt = 0; attempt < REDRAWS; attempt++) {
    group.draw(state);
    if (checks.every((conjunct) => meets(state, conjunct))) return;
  }
  for (const [at, latch] of group.latches.entries()) state[latch] = before[at];
}

/** The clusters, and each free latch alone. */
function groupsOf({ circuit }: Environment, { leaders, clusters }: Factoring, random: Random): Group[] {
  const groups = clusters.map(({ bdd }) => clusterGroup(bdd, random));
  const taken = new Set(groups.flatMap(({ latches }) => latches));
  const free = range(leaders.length).filter((latch) => latchOf(circuit, leaders[latch]) === latch && !taken.has(latch));
  const alone = (latch: number): Group => ({
    latches: [latch],
    draw(state) {
      state[latch] = random.bit();
    },
  });
  return [...groups, ...free.map(alone)];
}

function clusterGroup({ nodes, root, order }: PackedBdd, random: Random): Group {
  const latches = Array.from(order, latchOfVariable);
  const shares = log2Shares(nodes);
  return {
    latches,
    draw(state) {
      let edge = root;
      for (const latch of latches) {
        const at = 3 * ((edge >> 1) - 1);
        if (edge <= 1 || latchOfVariable(nodes[at]) !== latch) {
          state[latch] = random.bit();
          continue;
        }
        const high = nodes[at + 2] ^ (edge & 1);
        state[latch] = random.chance(2 ** (shares[high] - shares[edge] - 1)) ? 1 : 0;
        edge = state[latch] ? high : nodes[at + 1] ^ (edge & 1);
      }
    },
  };
}
