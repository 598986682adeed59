/**
 * Resynthesis as a sequence of moves, each small enough to be proved by itself. No move adds a gate or a level, and
 * the latches that stay keep their names and their values.
 */
import { type Circuit, gateCount } from '../../../circuit/circuit.ts';
import { sizeOf } from '../../../circuit/observed.ts';
import { balance } from './balance.ts';
import type { CareSet } from './care.ts';
import { bypassDependentLatch } from './dependent-latches.ts';
import { dropDeadLogic, mergeEqualSignals } from './latch-moves.ts';
import { isSameLogic, type LogicMove, type Moves } from './moves.ts';
import type { Effort, Pass } from './pass.ts';
import { Resubstitution } from './resubstitute.ts';
import { rewrite } from './rewrite.ts';

// The limits count work and not time, so that a seed repeats a run.

/** Rounds of passes end when they have visited so many gates, or have saved nothing so often in a row. */
const MOST_GATE_VISITS = 8000;
const MOST_IDLE_ROUNDS = { plain: 12, withDontCares: 36 };
const LEAST_ROUNDS = 2;
const MOST_DEPENDENT_LATCHES = 32;
const MOST_SOLVER_TICKS = 60_000_000;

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
