/** States worth asking about. */

import type { Literal, State } from '../circuit/circuit.ts';
import { evaluateTernary, ternaryValue, UNKNOWN } from '../circuit/ternary.ts';
import type { Context } from '../framework/strategy.ts';
import type { Cube } from '../machine/clauses/cube.ts';
import { requireSet, setLiteral } from '../machine/clauses/set-clauses.ts';
import { StateFinder } from '../machine/clauses/state-finder.ts';
import type { Unrolling } from '../machine/clauses/unrolling.ts';
import { sampleState } from '../machine/set-measures.ts';
import { contains, type StateSet } from '../machine/state-set.ts';
import { not } from '../sat/literal.ts';
import { cubeOf } from './cubes.ts';

export interface Suspect {
  readonly state: State;
  /** The values of it that matter: for a bad state those that make it bad, else all. */
  readonly focus: Cube;
}

/** Draws states of a set, none of them in the cubes or sets that it has been told to pass over. */
export class Suspects {
  /** It is proved that no state is left. */
  isExhausted = false;
  private readonly finder: StateFinder;
  private readonly frame: Unrolling;

  constructor(
    private readonly context: Context,
    set: StateSet,
    /** If given, only states in which one of these can be true. */
    private readonly bad?: readonly Literal[],
  ) {
    this.finder = new StateFinder(context, context.random);
    const frame = this.finder.unrolling;
    requireSet(frame, set, 0);
    this.frame = frame;
    if (!bad) return;
    frame.constrain(0);
    frame.solver.addClause(frame.literals(bad, 0));
  }

  passOver(cube: Cube): void {
    this.frame.solver.addClause(cube.map((literal) => not(this.frame.literal(literal, 0))));
  }

  passOverSet(set: StateSet): void {
    this.frame.solver.addClause([not(setLiteral(this.frame, set, 0))]);
  }

  /** Undefined if none is left, or none is found soon. */
  next(): Suspect | undefined {
    const { frame, bad } = this;
    const { circuit } = this.context;
    const state = this.finder.find([], true);
    this.isExhausted = state === 'none';
    if (typeof state === 'string') return undefined;
    return { state, focus: bad ? this.causeOfBadness(state, frame.inputs(0), bad) : cubeOf(circuit, state) };
  }

  private causeOfBadness(state: State, inputs: Uint8Array, bad: readonly Literal[]): Cube {
    const { circuit, budget } = this.context;
    const partial = state.slice();
    for (const latch of state.keys()) {
      budget.check();
      partial[latch] = UNKNOWN;
      const values = evaluateTernary(circuit, partial, inputs);
      const isTrue = (literal: Literal): boolean => ternaryValue(values, literal) === 1;
      if (!bad.some(isTrue) || !circuit.constraints.every(({ literal }) => isTrue(literal)))
        partial[latch] = state[latch];
    }
    return cubeOf(circuit, state).filter((_, latch) => partial[latch] !== UNKNOWN);
  }
}

/** A reachable state that a set lacks, if simulation or the rings have met one; else any of the set's own. */
export function missingState(
  context: Context,
  set: StateSet,
  seen: Iterable<State>,
  rings?: StateSet,
): State | undefined {
  if (rings) {
    const suspects = new Suspects(context, rings);
    suspects.passOverSet(set);
    const found = suspects.next();
    if (found) return found.state;
  }
  for (const state of seen) if (!contains(context.circuit, set, state)) return state;
  return sampleState(context, set, context.random);
}
