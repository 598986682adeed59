/** The moves that remove latches without a set of states: dead, constant and equal ones, and equal signals. */
import { type Circuit, type Literal, literalOf, nodeOf } from '../../../circuit/circuit.ts';
import { coneOfInfluence } from '../../../circuit/cone.ts';
import { copyWithLatches, inLevelOrder, observedLiterals, withoutAssumptions } from '../../../circuit/observed.ts';
import { withinWork } from '../../../support/budget.ts';
import { resultOf } from '../../../support/generators.ts';
import { range } from '../../../support/numbers.ts';
import { Correspondence } from '../correspondence.ts';
import type { Leaders } from '../merge.ts';
import { isSameLogic, type Moves } from './moves.ts';
import type { Effort } from './pass.ts';

/** In checks of the budget. */
const CORRESPONDENCE_WORK = 100_000;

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
    const unconstrained = withoutAssumptions(circuit);
    const leaders = withinWork(budget, CORRESPONDENCE_WORK, (ration) =>
      resultOf(new Correspondence(unconstrained, among, ration, random).prove()),
    );
    if (!leaders || leaders.every((leader, node) => leader === literalOf(node))) continue;
    const after = withLeaders(circuit, leaders);
    yield { kind: `equal ${among}`, after, leaders };
    circuit = yield* dropDeadLogic(after);
  }
  return circuit;
}

/** Every reader of a node reads its leader, and the latches that lead no class are gone. */
export function withLeaders(circuit: Circuit, leaders: Leaders): Circuit {
  const { latches } = circuit;
  const standIn = (literal: Literal): Literal => leaders[nodeOf(literal)] ^ (literal & 1);
  const kept = range(latches.length).filter((index) => standIn(latches[index].literal) === latches[index].literal);
  return copyWithLatches(circuit, kept, standIn);
}
