/**
 * Exact three-valued equivalence, a cycle at a time. An output is ⊥ unless all power-up states agree on it. So two
 * circuits differ if, under some inputs, an output of one has the same value from every state, and the other circuit
 * has a state from which it has not. That is a question with two quantifiers. Inputs are proposed that work for the
 * states tried so far, and a state for which they do not joins those.
 */
import type { Circuit, Literal, State } from '../circuit/circuit.ts';
import type { Comparison } from '../circuit/product.ts';
import type { Trace } from '../evidence/trace.ts';
import { Gates } from '../machine/clauses/gates.ts';
import { Sweeper } from '../machine/reduce/resynthesis/sweeper.ts';
import { Solver } from '../sat/solver.ts';
import type { Budget } from '../support/budget.ts';
import { range } from '../support/numbers.ts';
import type { Random } from '../support/random.ts';
import { observedLatches, ownName, pairOff } from './exposure.ts';
import { overCycles, Unfolding, variables } from './unfolding.ts';

export interface ThreeValuedMismatch {
  /** From two power-up states that give the output different values in the last cycle. */
  readonly trace: Trace;
  /** An index into the product's outputs. */
  readonly output: number;
  /** Which circuit gives it `value` from every state: 0 for the first. */
  readonly side: number;
  readonly value: number;
}

export class PowerUpCheck {
  private readonly sweeper: Sweeper;
  private readonly swept: Unfolding;

  constructor(
    private readonly product: Circuit,
    private readonly comparison: Comparison,
    private readonly budget: Budget,
    random: Random,
  ) {
    const sweeper = new Sweeper(budget, random);
    const input = variables(() => sweeper.leaf());
    this.sweeper = sweeper;
    this.swept = new Unfolding(
      product,
      sweeper,
      overCycles(product, input, () => sweeper.leaf()),
    );
  }

  /** `given` fixes the inputs of each cycle. */
  mismatchIn(cycle: number, given: readonly Uint8Array[] = []): ThreeValuedMismatch | undefined {
    for (const [output, pair] of this.comparison.outputs.entries()) {
      const [first, second] = pair.map((literal) => this.swept.valueAt(literal, cycle));
      if (this.sweeper.areEqual(first, second)) continue;
      for (const side of [0, 1]) {
        for (const value of [0, 1]) {
          const trace = this.search(pair[side] ^ 1 ^ value, pair[1 - side] ^ value, cycle, given);
          if (trace) return { trace, output, side, value };
        }
      }
    }
    return undefined;
  }

  /** Inputs under which `always` is true in a cycle from every state, and `sometimes` from some. */
  private search(always: Literal, sometimes: Literal, cycle: number, given: readonly Uint8Array[]): Trace | undefined {
    const { product } = this;
    const solver = new Solver(this.budget);
    const gates = new Gates(solver);
    const maker = { and: (a: Literal, b: Literal) => gates.and([a, b]) };
    const inputs = range(cycle + 1).map((at) =>
      product.inputs.map((_, index) => given[at]?.[index] ?? solver.newLiteral()),
    );
    const from = (state: ArrayLike<Literal>): Unfolding =>
      new Unfolding(
        product,
        maker,
        overCycles(
          product,
          (index, at) => inputs[at][index],
          (latch) => state[latch],
        ),
      );
    const valuesOf = (literals: readonly Literal[]): State =>
      Uint8Array.from(literals, (literal) => solver.value(literal));
    const anyState = product.latches.map(() => solver.newLiteral());
    const fromAny = from(anyState);
    const holds = fromAny.valueAt(always, cycle);
    const wanted = [holds, fromAny.valueAt(sometimes, cycle)];
    while (solver.solve(wanted) === 'sat') {
      const trace = { initial: valuesOf(anyState), inputs: inputs.map(valuesOf) };
      const proposed = inputs.flat().map((literal) => literal ^ 1 ^ solver.value(literal));
      if (solver.solve([...proposed, holds ^ 1]) === 'unsat') return trace;
      wanted.push(from(valuesOf(anyState)).valueAt(always, cycle));
      this.budget.check();
    }
    return undefined;
  }
}

/**
 * Whether the circuits are one machine: with latches paired by name, or else by position, the outputs and the next
 * states are the same functions. Then each power-up state of one behaves as a state of the other does.
 */
export function isSameMachine(product: Circuit, comparison: Comparison, budget: Budget, random: Random): boolean {
  const keys = [(latch: number) => ownName(product, latch), () => ''];
  const latches = observedLatches(product, comparison);
  return [keys.slice(0, 1), keys].some((tried) => {
    const partners = pairOff(latches, comparison, tried);
    const firstOf = new Map(partners.map(({ first, second }) => [second, first]));
    const sweeper = new Sweeper(budget, random);
    const state = variables(() => sweeper.leaf());
    const rules = overCycles(
      product,
      () => sweeper.leaf(),
      (latch) => state(firstOf.get(latch) ?? latch, 0),
    );
    const unfolding = new Unfolding(product, sweeper, rules);
    const nexts = partners.map(({ first, second }) => [product.latches[first].next, product.latches[second].next]);
    return [...comparison.outputs, ...nexts].every(([a, b]) =>
      sweeper.areEqual(unfolding.valueAt(a, 0), unfolding.valueAt(b, 0)),
    );
  });
}
