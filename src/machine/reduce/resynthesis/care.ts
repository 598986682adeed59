/** The states in which logic must keep its function. All others are don't cares. */
import { type Circuit, firstGateNode, firstLatchNode, type State } from '../../../circuit/circuit.ts';
import { WordSimulator } from '../../../circuit/word-simulator.ts';
import type { SatLiteral } from '../../../sat/literal.ts';
import type { Solver } from '../../../sat/solver.ts';
import type { Random } from '../../../support/random.ts';
import { requireSet } from '../../clauses/set-clauses.ts';
import { Unrolling } from '../../clauses/unrolling.ts';
import type { StateSet } from '../../state-set.ts';
import { WORDS } from './signatures.ts';

export interface CareSet {
  /**
   * The circuit whose states these are. The set also serves one that has lost some of its latches: those that are
   * left match by name, and the others are quantified away.
   */
  readonly circuit: Circuit;
  /** It must contain every reachable state. */
  readonly states: StateSet;
}

/** Cycles simulated between two words of patterns. */
const CYCLES_PER_WORD = 8;

/** Literals for a circuit's latches that are confined to the care set wherever `guard` is true. */
export function confinedLatches(solver: Solver, circuit: Circuit, care: CareSet, guard: SatLiteral): SatLiteral[] {
  const unrolling = new Unrolling(care.circuit, solver, 'anywhere');
  requireSet(unrolling, care.states, 0, 'auxiliary', guard);
  const indices = new Map(care.circuit.latches.map(({ name }, index) => [name, index]));
  return circuit.latches.map(({ name }) => {
    const index = indices.get(name);
    return index === undefined ? solver.newLiteral() : unrolling.latch(index, 0);
  });
}

/** Signatures for the constant, the inputs and the latches: random, or under a care set those of reachable states. */
export function firstPatterns(circuit: Circuit, random: Random, care?: CareSet): Int32Array {
  const patterns = new Int32Array(WORDS * firstGateNode(circuit)).map((_, at) => (at < WORDS ? 0 : random.word()));
  if (!care) return patterns;
  const simulator = new WordSimulator(circuit, random);
  simulator.reset();
  for (let word = 0; word < WORDS; word++) {
    for (let node = firstLatchNode(circuit); node < firstGateNode(circuit); node++) {
      patterns[WORDS * node + word] = simulator.words[node];
    }
    for (let cycle = 0; cycle < CYCLES_PER_WORD; cycle++) {
      simulator.evaluate();
      simulator.advance();
    }
  }
  return patterns;
}

/** A state outside the care set. */
export interface ExcludedState {
  readonly state: State;
  /** The latches whose values in it suffice to exclude it. */
  readonly core: readonly number[];
}
