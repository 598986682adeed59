/**
 * An LTL property as a justice property of a larger circuit: the tableau of Clarke, Grumberg and Hamaguchi ("Another Look
 * at LTL Model Checking"), with the past operators of Kesten, Pnueli and Raviv ("Algorithmic Verification of Linear
 * Temporal Logic Specifications"). An input guesses what the next cycle must make true, and a latch holds the guess
 * for a constraint to test. Every fair path of the circuit has exactly one fair run of the tableau, in which each
 * subformula's literal is its value.
 */
import { CircuitBuilder } from '../builder.ts';
import { type Circuit, HIGH, type Literal, LOW, negate } from '../circuit.ts';
import { type LtlFormula, operandsOfFormula, subformulas } from './formula.ts';

/** The circuit's inputs and latches come first. Its one justice property fails on just the paths that break the formula. */
export function withLtlMonitor(circuit: Circuit, name: string, formula: LtlFormula): Circuit {
  const builder = CircuitBuilder.extending({ ...circuit, justice: [], bad: [], covers: [] });
  let count = 0;
  /** The value in the next cycle of a literal that is given later, and may itself depend on this one. */
  const inNextCycle = (define: (guess: Literal) => Literal): Literal => {
    const guess = builder.input(`$guess${count}`);
    const promised = builder.latch(`$promised${count++}`, 'free');
    builder.setNext(promised, guess);
    builder.constraint('$tableau', builder.xnor(promised, define(guess)));
    return guess;
  };
  const inPreviousCycle = (atFirst: 0 | 1, define: (previous: Literal) => Literal): Literal => {
    const previous = builder.latch(`$previous${count++}`, atFirst);
    builder.setNext(previous, define(previous));
    return previous;
  };
  const unfold = (p: Literal, q: Literal) => (rest: Literal) => builder.or(q, builder.and(p, rest));
  const untils = new Map<string, Literal>();
  const until = (p: Literal, q: Literal): Literal => {
    const known = untils.get(`${p} ${q}`);
    if (known !== undefined) return known;
    const value = unfold(p, q)(inNextCycle(unfold(p, q)));
    builder.fairness('$fulfilled', builder.or(negate(value), q));
    untils.set(`${p} ${q}`, value);
    return value;
  };
  const since = (p: Literal, q: Literal): Literal => unfold(p, q)(inPreviousCycle(0, unfold(p, q)));

  const meanings: Record<Exclude<LtlFormula['op'], 'atom'>, (p: Literal, q: Literal) => Literal> = {
    not: negate,
    and: (p, q) => builder.and(p, q),
    or: (p, q) => builder.or(p, q),
    xor: (p, q) => builder.xor(p, q),
    X: (p) => inNextCycle(() => p),
    F: (p) => until(HIGH, p),
    G: (p) => negate(until(HIGH, negate(p))),
    U: until,
    V: (p, q) => negate(until(negate(p), negate(q))),
    Y: (p) => inPreviousCycle(0, () => p),
    Z: (p) => inPreviousCycle(1, () => p),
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
  const isFirst = inPreviousCycle(1, () => LOW);
  builder.constraint('$refuted', negate(builder.and(isFirst, literals.get(formula) ?? LOW)));

  // A path is compassionate if the response recurs, or the request stops at some point, which an input guesses.
  for (const { request, response } of circuit.model?.compassion ?? []) {
    const stops = builder.input(`$stops${count}`);
    const hasStopped = inPreviousCycle(0, (previous) => builder.or(previous, stops));
    builder.constraint('$compassion', negate(builder.and(hasStopped, request)));
    builder.fairness('$compassion', builder.or(hasStopped, response));
  }
  builder.justice(name, [HIGH]);
  return builder.finish();
}
