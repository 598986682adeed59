/**
 * Latches that a traversal can do without (Ranjan, "Design and Implementation Verification of Finite
 * State Systems", 7.6): those that are constant, and those that always equal another or its negation.
 *
 * One induction finds both. At first every latch with a reset value is supposed to keep it. A class
 * splits when, under all that is supposed, its members' next-state functions differ. What is left
 * holds at reset and is kept by every step. Simulation does the easy splitting, and BDDs the proof.
 */
import { type Bdd, FALSE, TRUE } from '../bdd/edge.ts';
import { type Circuit, firstGateNode, firstLatchNode, nodeCount } from '../circuit/circuit.ts';
import { combinationalCone } from '../circuit/cone.ts';
import { WordSimulator } from '../circuit/word-simulator.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { buildGates } from './gate-functions.ts';
import type { Machine } from './machine.ts';
import { presentVariable } from './variables.ts';

/** The leader of the latches that keep their reset values. */
export const CONSTANT = -1;

/** For each latch: itself if it is needed, `CONSTANT`, or an earlier latch that leaves its reset value just when this one does. */
export type Leaders = readonly number[];

export interface Redundancies {
  readonly constant: boolean;
  readonly equal: boolean;
}

/** Past these, the search is dropped and every latch is kept. */
const MOST_SIMULATED_NODES = 30_000_000;
const MOST_PROOF_WORK = 3_000_000;
const PROOF_CUT_SIZE = 100;

/** Among the machine's own latches. It adds cut points to the machine's table. */
export function findLeaders(machine: Machine, wanted: Redundancies): Leaders {
  const { bdd, circuit } = machine;
  const classes = new Classes(machine, wanted);
  const random = new Random(1);
  const proved = bdd.bounded({ work: MOST_PROOF_WORK }, () => {
    for (let simulated = 0; simulated < MOST_SIMULATED_NODES; simulated += nodeCount(circuit)) {
      bdd.budget.check();
      if (classes.split(simulateStep(circuit, classes.leaders, random))) continue;
      if (!classes.split(bdd.scope(() => changesFromReset(machine, classes.leaders)))) return TRUE;
    }
    return FALSE;
  });
  return proved ? classes.leaders : range(circuit.latches.length);
}

/** For each redundant latch's variable, the constant or the literal that it always equals. Rooted in the caller's scope. */
export function substitutesFor({ bdd, circuit }: Machine, leaders: Leaders): Map<number, Bdd> {
  const substitutes = new Map<number, Bdd>();
  for (const [latch, leader] of leaders.entries()) {
    if (leader === latch) continue;
    const changed = leader === CONSTANT ? FALSE : bdd.variable(presentVariable(leader)) ^ resetBit(circuit, leader);
    substitutes.set(presentVariable(latch), changed ^ resetBit(circuit, latch));
  }
  return substitutes;
}

/** The λ-latches among some: those that feed no next-state function of these, and no constraint. */
export function lambdaLatches(circuit: Circuit, latches: readonly number[], leaders: Leaders): number[] {
  const roots = [
    ...latches.map((latch) => circuit.latches[latch].next),
    ...circuit.constraints.map(({ literal }) => literal),
  ];
  const read = new Set(combinationalCone(circuit, roots).latches.map((latch) => leaders[latch]));
  return latches.filter((latch) => !read.has(latch));
}

class Classes {
  leaders: number[];

  constructor(
    { circuit, latches }: Machine,
    private readonly wanted: Redundancies,
  ) {
    const candidates =
      wanted.constant || wanted.equal ? latches.filter((latch) => circuit.latches[latch].reset !== 'free') : [];
    const first = wanted.constant ? CONSTANT : candidates.reduce((a, b) => Math.min(a, b), Infinity);
    this.leaders = range(circuit.latches.length);
    for (const latch of candidates) this.leaders[latch] = first;
  }

  /** Parts the latches whose signatures differ, and tells whether any did. A constant's signature is 0. */
  split(signatures: ArrayLike<number>): boolean {
    const newLeaders = new Map<string, number>();
    this.leaders = this.leaders.map((leader, latch) => {
      if (signatures[latch] === (leader === CONSTANT ? 0 : signatures[leader])) return leader;
      const key = `${leader} ${signatures[latch]}`;
      if (!this.wanted.equal || !newLeaders.has(key)) newLeaders.set(key, latch);
      return newLeaders.get(key) ?? latch;
    });
    return newLeaders.size > 0;
  }
}

/** From 32 random states that meet the suppositions: where each latch next differs from its reset value. */
function simulateStep(circuit: Circuit, leaders: Leaders, random: Random): Int32Array {
  const firstLatch = firstLatchNode(circuit);
  const simulator = new WordSimulator(circuit, random);
  const { words } = simulator;
  for (let node = 1; node < firstGateNode(circuit); node++) words[node] = random.word();
  leaders.forEach((leader, latch) => {
    const changed = leader === CONSTANT ? 0 : words[firstLatch + leader] ^ -resetBit(circuit, leader);
    words[firstLatch + latch] = changed ^ -resetBit(circuit, latch);
  });
  simulator.evaluateGates();
  return Int32Array.from(circuit.latches, ({ next }, latch) => simulator.wordOf(next) ^ -resetBit(circuit, latch));
}

/** The same as BDDs, for the latches that share a class. */
function changesFromReset(machine: Machine, leaders: Leaders): Int32Array {
  const { circuit } = machine;
  const involved = [...new Set(leaders.flatMap((leader, latch) => (leader === latch ? [] : [leader, latch])))];
  const latches = involved.filter((latch) => latch !== CONSTANT);
  const literals = latches.map((latch) => circuit.latches[latch].next ^ resetBit(circuit, latch));
  const { functions } = buildGates(machine, literals, {
    cutSize: PROOF_CUT_SIZE,
    substitutes: substitutesFor(machine, leaders),
  });
  const changes = new Int32Array(leaders.length);
  for (const [at, latch] of latches.entries()) changes[latch] = functions[at];
  return changes;
}

function resetBit(circuit: Circuit, latch: number): number {
  return circuit.latches[latch].reset === 1 ? 1 : 0;
}
