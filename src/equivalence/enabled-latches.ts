/**
 * A latch x whose next state F is positive unate in x is a latch with a load enable (the thesis's Lemma 3): it takes
 * the data F₀ when the enable ¬F₁ ∨ F₀ is true, and else keeps its value. Neither reads x, so that feedback is gone.
 */
import { CircuitBuilder } from '../circuit/builder.ts';
import { type Circuit, HIGH, type Literal, LOW, negate, nodeOf, operandsOf } from '../circuit/circuit.ts';
import { combinationalCone } from '../circuit/cone.ts';
import { Unrolling } from '../machine/clauses/unrolling.ts';
import { Solver } from '../sat/solver.ts';
import type { Budget } from '../support/budget.ts';

const CONFLICTS_PER_LATCH = 1000;

export interface EnabledLatch {
  readonly enable: Literal;
  readonly data: Literal;
}

export interface EnabledLatches {
  /** The circuit with the gates for the enables and data added. Its other literals are the same. */
  readonly circuit: Circuit;
  /** By index: those of the candidates that have an enable. */
  readonly latches: ReadonlyMap<number, EnabledLatch>;
}

export function findEnables(original: Circuit, candidates: readonly number[], budget: Budget): EnabledLatches {
  const builder = CircuitBuilder.extending(original);
  const forms = candidates.map((index) => {
    budget.check();
    const [low, high] = [LOW, HIGH].map((value) => cofactor(builder, original, index, value));
    return { index, enable: builder.or(negate(high), low), data: low, inverts: builder.and(low, negate(high)) };
  });
  const circuit = builder.finish();
  const unrolling = new Unrolling(circuit, new Solver(budget), 'anywhere');
  const query = { local: true, conflicts: CONFLICTS_PER_LATCH };
  const unate = forms.filter(
    ({ inverts }) => unrolling.solver.solve([unrolling.literal(inverts, 0)], query) === 'unsat',
  );
  return { circuit, latches: new Map(unate.map(({ index, enable, data }) => [index, { enable, data }])) };
}

/** A latch's next state with a constant in the place of the latch. */
function cofactor(builder: CircuitBuilder, circuit: Circuit, latch: number, value: Literal): Literal {
  const { literal, next } = circuit.latches[latch];
  const copies = new Map([[nodeOf(literal), value]]);
  const copyOf = (of: Literal): Literal => (copies.get(nodeOf(of)) ?? of & ~1) ^ (of & 1);
  for (const gate of combinationalCone(circuit, [next]).gates) {
    const [left, right] = operandsOf(circuit, gate);
    if (copies.has(nodeOf(left)) || copies.has(nodeOf(right)))
      copies.set(gate, builder.and(copyOf(left), copyOf(right)));
  }
  return copyOf(next);
}
