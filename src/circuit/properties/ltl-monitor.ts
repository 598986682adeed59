/**
 * An LTL property as a justice property of a larger circuit: the tableau of Clarke, Grumberg and Hamaguchi ("Another Look
 * at LTL Model Checking"), with the past operators of Kesten, Pnueli and Raviv ("Algorithmic Verification of Linear
 * Temporal Logic Specifications"). An input guesses what the next cycle must make true, and a latch holds the guess
 * for a constraint to test. Each path of the circuit has exactly one run of the tableau that fulfils all its promises,
 * and in that run each subformula's literal is its value.
 */
import { CircuitBuilder } from '../builder.ts';
import { type Circuit, HIGH, type Literal, LOW, negate } from '../circuit.ts';
import { type LtlFormula, operandsOfFormula, subformulas } from './formula.ts';

/** The circuit's inputs and latches come first. Its one justice property fails on just the paths that break the formula. */
export function withLtlMonitor(circuit: Circuit, name: string, formula: LtlFormula): Circuit {
  const tableau = new Tableau({ ...circuit, justice: [], bad: [], covers: [] });
  const { builder, isFirst } = tableau;
  const { value, fulfilments } = tableau.add(formula);
  builder.constraint('$refuted', negate(builder.and(isFirst, value)));
  builder.justice(name, [HIGH, ...fulfilments]);
  return builder.finish();
}

/** The same for several formulas, beside the circuit's own properties. No monitor then keeps any path from being taken. */
export function withLtlAsJustice(
  circuit: Circuit,
  properties: readonly { name: string; formula: LtlFormula }[],
): Circuit {
  const tableau = new Tableau(circuit);
  const { builder, isFirst } = tableau;
  for (const { name, formula } of properties) {
    const { value, fulfilments } = tableau.add(formula);
    const wasFalse = tableau.inPreviousCycle(0, (previous) => builder.mux(isFirst, negate(value), previous));
    builder.justice(name, [wasFalse, ...fulfilments]);
  }
  return builder.finish();
}

class Tableau {
  readonly builder: CircuitBuilder;
  readonly isFirst: Literal;
  private readonly untils = new Map<string, Literal>();
  private count = 0;

  constructor(circuit: Circuit) {
    const builder = CircuitBuilder.extending(circuit);
    this.builder = builder;
    this.isFirst = this.inPreviousCycle(1, () => LOW);
    // A path is compassionate if the response recurs, or the request stops at some point, which an input guesses.
    for (const { request, response } of circuit.model?.compassion ?? []) {
      const stops = builder.input(this.fresh('stops'));
      const hasStopped = this.inPreviousCycle(0, (previous) => builder.or(previous, stops));
      builder.constraint(this.fresh('compassion'), negate(builder.and(hasStopped, request)));
      builder.fairness(this.fresh('compassion'), builder.or(hasStopped, response));
    }
  }

  /** `value` is right on the paths that make each of `fulfilments` true again and again. */
  add(formula: LtlFormula): { value: Literal; fulfilments: Literal[] } {
    const { builder } = this;
    const fulfilments = new Set<Literal>();
    const unfold = (p: Literal, q: Literal) => (rest: Literal) => builder.or(q, builder.and(p, rest));
    const until = (p: Literal, q: Literal): Literal => {
      const value = this.untils.get(`${p} ${q}`) ?? unfold(p, q)(this.inNextCycle(unfold(p, q)));
      this.untils.set(`${p} ${q}`, value);
      fulfilments.add(builder.or(negate(value), q));
      return value;
    };
    const since = (p: Literal, q: Literal): Literal => unfold(p, q)(this.inPreviousCycle(0, unfold(p, q)));
    const meanings: Record<Exclude<LtlFormula['op'], 'atom'>, (p: Literal, q: Literal) => Literal> = {
      not: negate,
      and: (p, q) => builder.and(p, q),
      or: (p, q) => builder.or(p, q),
      xor: (p, q) => builder.xor(p, q),
      X: (p) => this.inNextCycle(() => p),
      F: (p) => until(HIGH, p),
      G: (p) => negate(until(HIGH, negate(p))),
      U: until,
      V: (p, q) => negate(until(negate(p), negate(q))),
      Y: (p) => this.inPreviousCycle(0, () => p),
      Z: (p) => this.inPreviousCycle(1, () => p),
      O: (p) => since(HIGH, p),
      H: (p) => negate(since(HIGH, negate(p))),
      S: since,
      T: (p, q) => negate(since(negate(p), negate(q))),
    };
    const literals = new Map<LtlFormula, Literal>();
    for (const part of subformulas(formula)) {
      const [p, q] = operandsOfFormula(part).map((operand) => literals.get(operand) ?? LOW);
      literals.set(part, part.op === 'atom' ? part.literal : meanings[part.op](p, q));
    }
    return { value: literals.get(formula) ?? LOW, fulfilments: [...fulfilments] };
  }

  /** The value that a literal had in the last cycle. The literal may depend on it. */
  inPreviousCycle(atFirst: 0 | 1, define: (previous: Literal) => Literal): Literal {
    const previous = this.builder.latch(this.fresh('previous'), atFirst);
    this.builder.setNext(previous, define(previous));
    return previous;
  }

  /** Likewise, the value that it will have in the next. */
  private inNextCycle(define: (guess: Literal) => Literal): Literal {
    const { builder } = this;
    const guess = builder.input(this.fresh('guess'));
    const promised = builder.latch(this.fresh('promised'), 'free');
    builder.setNext(promised, guess);
    builder.constraint(this.fresh('kept'), builder.xnor(promised, define(guess)));
    return guess;
  }

  private fresh(stem: string): string {
    return `$ltl.${stem}${this.count++}`;
  }
}
