/**
 * Resynthesis as a sequence of moves, each small enough to be proved by itself. No move adds a gate or a level, and
 * the latches that stay keep their names and their values.
 */
import { type Circuit, gateCount, type Literal, literalOf, nodeOf } from '../../../circuit/circuit.ts';
import { coneOfInfluence } from '../../../circuit/cone.ts';
import {
  copyWithLatches,
  inLevelOrder,
  observedLiterals,
  rootsOf,
  sizeOf,
  withoutAssumptions,
} from '../../../circuit/observed.ts';
import { type Budget, Interrupted, rationed } from '../../../support/budget.ts';
import { resultOf } from '../../../support/generators.ts';
import { range } from '../../../support/numbers.ts';
import type { Random } from '../../../support/random.ts';
import { Correspondence } from '../correspondence.ts';
import type { Leaders } from '../merge.ts';
import { balance } from './balance.ts';
import type { CareSet } from './care.ts';
import { bypassDependentLatch } from './dependent-latches.ts';
import type { Effort, Pass } from './pass.ts';
import { Resubstitution } from './resubstitute.ts';
import { rewrite } from './rewrite.ts';
import type { Saving } from './saving.ts';

/** The next-state functions and observed signals are as they were, in every state or in every state of `care`. */
export interface LogicMove {
  readonly kind: 'dead logic' | 'dependent latch' | 'balancing' | 'rewriting' | 'resubstitution';
  readonly after: Circuit;
  readonly care?: CareSet;
  readonly savings?: readonly Saving[];
}

/** Each node gives way to its leader, which has the same value in every reachable state. */
export interface MergeMove {
  readonly kind: 'equal latches' | 'equal signals';
  readonly after: Circuit;
  readonly leaders: Leaders;
}

export type ResynthesisMove = LogicMove | MergeMove;

/** Yields moves, and returns the last circuit. */
export type Moves = Generator<ResynthesisMove, Circuit>;

/** The limits below count work and not time, so that a seed repeats a run. */
const CORRESPONDENCE_CHECKS = 200_000;
/** Rounds of passes end when they have visited so many gates, or have saved nothing so often in a row. */
const MOST_GATE_VISITS = 8000;
const MOST_IDLE_ROUNDS = { plain: 12, withDontCares: 36 };
const LEAST_ROUNDS = 2;
const MOST_DEPENDENT_LATCHES = 32;
const MOST_SOLVER_TICKS = 60_000_000;

/**
 * Drops the latches and gates that no observed signal depends on. It sorts the rest by level, so that the first of
 * some equal signals is the shallowest.
 */
export function* dropDeadLogic(circuit: Circuit): Moves {
  const { latches } = coneOfInfluence(circuit, observedLiterals(circuit));
  const after = copyWithLatches(inLevelOrder(circuit), latches, (literal) => literal);
  if (isSameLogic(circuit, after)) return circuit;
  yield { kind: 'dead logic', after };
  // Constants and equal operands may have left more logic unread.
  return yield* dropDeadLogic(after);
}

/** Merges constant and equal latches, and then all signals that are equal in every reachable state. */
export function* mergeEqualSignals(start: Circuit, { budget, random }: Effort): Moves {
  let circuit = yield* dropDeadLogic(start);
  for (const among of ['latches', 'signals'] as const) {
    const leaders = provedLeaders(circuit, among, budget, random);
    if (!leaders || leaders.every((leader, node) => leader === literalOf(node))) continue;
    const standIn = (literal: Literal): Literal => leaders[nodeOf(literal)] ^ (literal & 1);
    const { latches } = circuit;
    const kept = range(latches.length).filter((index) => standIn(latches[index].literal) === latches[index].literal);
    const after = copyWithLatches(circuit, kept, standIn);
    yield { kind: `equal ${among}`, after, leaders };
    circuit = yield* dropDeadLogic(after);
  }
  return circuit;
}

function provedLeaders(
  circuit: Circuit,
  among: 'latches' | 'signals',
  budget: Budget,
  random: Random,
): Leaders | undefined {
  try {
    const ration = rationed(budget, CORRESPONDENCE_CHECKS);
    return resultOf(new Correspondence(withoutAssumptions(circuit), among, ration, random).prove());
  } catch (error) {
    if (!(error instanceof Interrupted) || budget.spent) throw error;
    return undefined;
  }
}

/**
 * Rounds of resubstitution, with the don't cares of a care set if there is one, and of rewriting and balancing.
 * Moves that save nothing are held back until they have led to a better circuit.
 */
function* restructure(start: Circuit, effort: Effort, care?: CareSet, rewrites = true): Moves {
  const { budget, random } = effort;
  const resubstitution = new Resubstitution(start, random, care);
  let [best, circuit] = [start, start];
  let held: LogicMove[] = [];
  let idle = 0;
  function* take(move: LogicMove): Generator<LogicMove> {
    if (isSameLogic(circuit, move.after)) return;
    circuit = move.after;
    held.push(move);
    if (!isBetter(circuit, best)) return;
    yield* held;
    [best, held, idle] = [circuit, [], 0];
  }

  for (let round = 0, visits = 0; idle < MOST_IDLE_ROUNDS[care ? 'withDontCares' : 'plain']; round++) {
    visits += gateCount(circuit);
    if (round >= LEAST_ROUNDS && visits > MOST_GATE_VISITS) break;
    idle++;
    const pass: Pass = { ...effort, zeroGain: round > 0 };
    if (resubstitution.ticks < MOST_SOLVER_TICKS) {
      yield* take({ kind: 'resubstitution', care, ...resubstitution.run(circuit, pass, MOST_SOLVER_TICKS) });
    }
    if (rewrites) {
      yield* take({ kind: 'rewriting', after: rewrite(circuit, pass) });
      yield* take({ kind: 'balancing', after: balance(circuit, budget, random) });
      yield* take({ kind: 'rewriting', after: rewrite(circuit, { ...pass, zeroGain: true }) });
    }
  }
  return yield* dropDeadLogic(best);
}

/** Resubstitution of gates and of latches, for circuits that need be right only in the states of a care set. */
export function* simplifyWithin(care: CareSet, start: Circuit, effort: Effort, rewrites: boolean): Moves {
  const restructured = yield* restructure(start, effort, care, rewrites);
  let circuit = restructured;
  for (let bypassed = 0; bypassed < MOST_DEPENDENT_LATCHES; bypassed++) {
    const after = bypassDependentLatch(circuit, care, effort);
    if (!after) break;
    yield { kind: 'dependent latch', after, care };
    circuit = yield* dropDeadLogic(after);
  }
  return circuit === restructured ? circuit : yield* restructure(circuit, effort, care, rewrites);
}

function isBetter(circuit: Circuit, than: Circuit): boolean {
  const [one, other] = [sizeOf(circuit), sizeOf(than)];
  return (one.gates - other.gates || one.levels - other.levels) < 0;
}

/** All that needs no set of states. */
export function* resynthesize(start: Circuit, effort: Effort): Moves {
  return yield* restructure(yield* mergeEqualSignals(start, effort), effort);
}

function isSameLogic(a: Circuit, b: Circuit): boolean {
  const same = (one: ArrayLike<number>, other: ArrayLike<number>): boolean =>
    one.length === other.length && Array.from(one).every((literal, at) => literal === other[at]);
  return same(a.gates, b.gates) && same(rootsOf(a), rootsOf(b));
}
