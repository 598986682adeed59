/** Gives a parsed property its meaning. Whatever has no temporal operator becomes gates; the rest is a formula over them. */
import { CircuitBuilder } from '../builder.ts';
import { type Circuit, type Literal, LOW, negate } from '../circuit.ts';
import { combinationalCone } from '../cone.ts';
import { quoted, Report } from '../report.ts';
import type { Formula, PathOperator } from './formula.ts';
import { type Bits, Names, numberBits } from './names.ts';
import { type Item, MAX_NESTING, parseProperty, TOO_DEEP } from './parse.ts';
import { PropertyError, type Span, type Token } from './tokens.ts';

/** `numeral` is set where the bits are those of a number, which a net may also have for a name. */
type Value = Span & {
  readonly bits?: Bits;
  readonly numeral?: Token;
  readonly formula?: Formula;
  readonly depth: number;
};

const COMPARISONS = ['==', '!=', '<', '<=', '>', '>='];

/** Adds the gates of one property after another to a circuit. Its methods throw `PropertyError`. */
export class PropertyCompiler {
  private readonly builder: CircuitBuilder;
  readonly names: Names;
  private text = '';
  private isCtl = false;

  constructor(private readonly circuit: Circuit) {
    this.builder = CircuitBuilder.extending(circuit);
    this.names = new Names(circuit);
  }

  /** A condition on the state and the inputs of one step. */
  expression(text: string): Literal {
    return this.bit(this.compile(text, false));
  }

  formula(text: string): Formula {
    return this.asFormula(this.compile(text, true));
  }

  /** The circuit with the new gates. Every literal keeps its number. */
  finish(): Circuit {
    return { ...this.circuit, gates: this.builder.finish().gates };
  }

  private compile(text: string, isCtl: boolean): Value {
    this.text = text;
    this.isCtl = isCtl;
    const stack: Value[] = [];
    for (const item of parseProperty(text)) {
      const operands = stack.splice(stack.length - item.arity);
      const value = item.operator ? this.apply(item, item.operator, operands) : this.operand(item.token);
      if (value.depth > MAX_NESTING) throw new PropertyError(TOO_DEEP, item.token);
      stack.push(value);
    }
    return stack[0];
  }

  private operand(token: Token): Value {
    const { start, end, text } = token;
    const number = token.kind === 'word' ? numberBits(text) : undefined;
    if (number) return { start, end, depth: 0, bits: number, numeral: token };
    const bits = this.net(token);
    if (bits) return { start, end, depth: 0, bits };
    const hint = /^\d*'/.test(text) ? ', nor a number that fits its width' : new Report().suggest(text, this.names.all);
    throw new PropertyError(`${quoted(text)} is no net or bus of the circuit${hint}`, token);
  }

  private net(token: Token): Bits | undefined {
    const bits = this.names.find(token.text);
    const [index] = bits && this.isCtl ? combinationalCone(this.circuit, bits).inputs : [];
    if (index === undefined) return bits;
    const { name } = this.circuit.inputs[index];
    const cause = name === token.text ? 'is an input' : `depends on the input ${quoted(name)}`;
    throw new PropertyError(`${quoted(token.text)} ${cause}, and a CTL formula speaks of states alone`, token);
  }

  private apply({ token, end }: Item, operator: string, operands: Value[]): Value {
    const [left, right] = operands;
    const span = { start: Math.min(token.start, left.start), end: end ?? operands[operands.length - 1].end };
    const gates = (bits: Bits): Value => ({ ...span, bits, depth: 0 });
    if (operator === '(') return { ...left, ...span };
    if (operator === '{') return gates(operands.toReversed().flatMap((part) => this.bitsOf(part)));
    const isTemporal = token.kind === 'word';
    if (isTemporal && !this.isCtl) {
      throw new PropertyError(`${quoted(token.text)} is a temporal operator, which only a CTL formula may have`, token);
    }
    const isOrder = /^[<>]=?$/.test(operator);
    if (isTemporal || (!isOrder && operands.some(({ formula }) => formula))) {
      const depth = 1 + Math.max(left.depth, right?.depth ?? 0);
      const [one, other] = operands.map((operand) => this.asFormula(operand));
      return { ...span, depth, formula: connect(this.textOf(span), operator, one, other) };
    }
    if (operator === '!') return gates([negate(this.bit(left))]);
    if (!COMPARISONS.includes(operator)) return gates([this.gate(operator, this.bit(left), this.bit(right))]);
    // Nobody compares two numbers, so in `22 == 1` the first is a net if it can be.
    const leftBits = (left.numeral && right.numeral && this.net(left.numeral)) || this.bitsOf(left);
    return gates([this.compare(operator, leftBits, this.bitsOf(right))]);
  }

  private gate(operator: string, left: Literal, right: Literal): Literal {
    const { builder } = this;
    if (operator === '&') return builder.and(left, right);
    if (operator === '|') return builder.or(left, right);
    if (operator === '->') return builder.or(negate(left), right);
    return operator === '^' ? builder.xor(left, right) : builder.xnor(left, right);
  }

  /** Unsigned, with the shorter side widened by zeros. */
  private compare(operator: string, left: Bits, right: Bits): Literal {
    const { builder } = this;
    if (operator === '>') return this.compare('<', right, left);
    if (operator === '<=') return negate(this.compare('<', right, left));
    if (operator === '>=') return negate(this.compare('<', left, right));
    if (operator === '==') return negate(this.compare('!=', left, right));
    let result = LOW;
    for (let bit = 0; bit < Math.max(left.length, right.length); bit++) {
      const differs = builder.xor(left[bit] ?? LOW, right[bit] ?? LOW);
      result = operator === '<' ? builder.mux(differs, right[bit] ?? LOW, result) : builder.or(differs, result);
    }
    return result;
  }

  private bitsOf(value: Value): Bits {
    if (value.bits) return value.bits;
    throw new PropertyError(`${quoted(this.textOf(value))} is temporal, so it has no value as a number`, value);
  }

  private bit(value: Value): Literal {
    const bits = (value.numeral && this.net(value.numeral)) || this.bitsOf(value);
    if (bits.length === 1) return bits[0];
    const text = this.textOf(value);
    if (value.numeral) throw new PropertyError(`${quoted(text)} is a number, where a condition is needed`, value);
    throw new PropertyError(
      `${quoted(text)} has ${bits.length} bits; compare it, as in ${quoted(`(${text} != 0)`)}`,
      value,
    );
  }

  private asFormula(value: Value): Formula {
    return value.formula ?? { text: this.textOf(value), op: 'atom', literal: this.bit(value) };
  }

  private textOf({ start, end }: Span): string {
    return this.text.slice(start, end);
  }
}

function connect(text: string, operator: string, left: Formula, right: Formula): Formula {
  const notLeft: Formula = { text: `!(${left.text})`, op: 'not', operand: left };
  switch (operator) {
    case '!':
      return { text, op: 'not', operand: left };
    case '&':
      return { text, op: 'and', left, right };
    case '|':
      return { text, op: 'or', left, right };
    case '->':
      return { text, op: 'or', left: notLeft, right };
    case '^':
    case '!=':
      return { text, op: 'xor', left, right };
    case '<->':
    case '==':
      return { text, op: 'xor', left: notLeft, right };
    case 'EU':
    case 'AU':
      return { text, op: operator, left, right };
    default:
      return { text, op: operator as PathOperator, operand: left };
  }
}
