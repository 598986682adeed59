/**
 * The value of each subformula of an LTL formula along a lasso, straight from the definitions. It shares nothing with
 * the tableau, so it can check the tableau's counterexamples.
 */
import type { Literal } from '../circuit/circuit.ts';
import { type LtlFormula, operandsOfFormula, subformulas } from '../circuit/properties/formula.ts';

/** An infinite sequence of truth values: after the last comes the one a period before it. */
type Sequence = readonly boolean[];

/**
 * `atomAt` is asked for the frames before `length`, after which the path goes on at `loop`. A past operator may take
 * several rounds of the loop to settle, so a sequence may be longer than the lasso, by whole periods.
 */
export function ltlValues(
  formula: LtlFormula,
  { length, loop }: { length: number; loop: number },
  atomAt: (literal: Literal, frame: number) => boolean,
): Map<LtlFormula, Sequence> {
  const period = length - loop;
  const at = (values: Sequence, time: number): boolean =>
    values[time < values.length ? time : values.length - period + ((time - values.length) % period)];
  const tabulate = (count: number, value: (time: number) => boolean): boolean[] =>
    Array.from({ length: count }, (_, time) => value(time));

  /** Backwards from the end of a second round of the loop, by which time anything that will happen has. */
  const future = (count: number, atEnd: boolean, step: (time: number, later: boolean) => boolean): Sequence => {
    const values: boolean[] = [];
    let later = atEnd;
    for (let time = count + period - 1; time >= 0; time--) {
      later = step(time, later);
      values.push(later);
    }
    return values.reverse().slice(0, count);
  };
  const past = (count: number, atStart: boolean, step: (time: number, earlier: boolean) => boolean): Sequence => {
    let earlier = atStart;
    return tabulate(count + period, (time) => {
      earlier = step(time, earlier);
      return earlier;
    });
  };

  const all = new Map<LtlFormula, Sequence>();
  const valuesOf = (part: LtlFormula): Sequence => {
    if (part.op === 'atom') return tabulate(length, (frame) => atomAt(part.literal, frame));
    const operands = operandsOfFormula(part).map((operand) => all.get(operand) ?? []);
    const count = Math.max(...operands.map((values) => values.length));
    const [p, q] = operands.map((values) => (time: number) => at(values, time));
    switch (part.op) {
      case 'not':
        return tabulate(count, (time) => !p(time));
      case 'and':
        return tabulate(count, (time) => p(time) && q(time));
      case 'or':
        return tabulate(count, (time) => p(time) || q(time));
      case 'xor':
        return tabulate(count, (time) => p(time) !== q(time));
      case 'X':
        return tabulate(count, (time) => p(time + 1));
      case 'F':
        return future(count, false, (time, later) => p(time) || later);
      case 'G':
        return future(count, true, (time, later) => p(time) && later);
      case 'U':
        return future(count, false, (time, later) => q(time) || (p(time) && later));
      case 'V':
        return future(count, true, (time, later) => q(time) && (p(time) || later));
      case 'Y':
      case 'Z':
        return tabulate(count + period, (time) => (time === 0 ? part.op === 'Z' : p(time - 1)));
      case 'O':
        return past(count, false, (time, earlier) => p(time) || earlier);
      case 'H':
        return past(count, true, (time, earlier) => p(time) && earlier);
      case 'S':
        return past(count, false, (time, earlier) => q(time) || (p(time) && earlier));
      case 'T':
        return past(count, true, (time, earlier) => q(time) && (p(time) || earlier));
    }
  };
  for (const part of subformulas(formula)) all.set(part, valuesOf(part));
  return all;
}
