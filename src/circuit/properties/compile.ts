/** Gives a parsed property its meaning. Whatever has no temporal operator becomes gates; the rest is a formula over them. */
import { CircuitBuilder } from '../builder.ts';
import { type Circuit, type Literal, negate } from '../circuit.ts';
import { combinationalCone } from '../cone.ts';
import type { Expectation } from '../model/model.ts';
import { constantScalar } from '../model/scalars.ts';
import { quoted, Report } from '../report.ts';
import { type AnyFormula, bounded, connect, type Formula, type LtlFormula } from './formula.ts';
import { type Bits, Names, numberBits } from './names.ts';
import { ARITHMETIC, Calculator, COMPARISONS, type Operand } from './operands.ts';
import { type Item, MAX_NESTING, parseProperty, TOO_DEEP } from './parse.ts';
import { readsGlobalRegister, withStoredValues } from './stored-values.ts';
import { PropertyError, type Span, type Token } from './tokens.ts';

type Logic = 'CTL' | 'LTL';

/** A typed property is named by its text. */
export const nameOfText = (text: string): string => text.trim().replace(/\s+/g, ' ');

/** Adds the gates of one property after another to a circuit. Its methods throw `PropertyError`. */
export class PropertyCompiler {
  private readonly builder: CircuitBuilder;
  private readonly calculator: Calculator;
  private readonly premises: Expectation[] = [];
  readonly names: Names;
  private text = '';
  private logic?: Logic;
  private readsInputs = false;
  /** Under free clocks, the steps whose values a CTL formula has read so far. */
  private readonly moments = new Set<'before' | 'now'>();

  constructor(private readonly circuit: Circuit) {
    this.builder = CircuitBuilder.extending(circuit);
    this.calculator = new Calculator(this.builder);
    this.names = new Names(circuit);
  }

  /** A condition on the state and the inputs of one cycle. */
  expression(text: string): Literal {
    return this.bit(this.compile(text));
  }

  /** The bad literal of a condition that must never be true, or of one that must always be. */
  bad(text: string, isInvariant: boolean): Literal {
    const literal = this.expression(text);
    return this.observed(isInvariant ? negate(literal) : literal);
  }

  formula(text: string): Formula {
    return this.asFormula(this.compile(text, 'CTL')) as Formula;
  }

  ltlFormula(text: string): LtlFormula {
    return this.asFormula(this.compile(text, 'LTL')) as LtlFormula;
  }

  /** The circuit with the new gates. Every literal keeps its number. */
  finish(): Circuit {
    const { model } = this.circuit;
    const expecting = model && { model: { ...model, expectations: [...model.expectations, ...this.premises] } };
    return { ...this.circuit, ...expecting, gates: this.builder.finish().gates };
  }

  private compile(text: string, logic?: Logic): Operand {
    [this.text, this.logic, this.readsInputs] = [text, logic, false];
    this.moments.clear();
    const stack: Operand[] = [];
    const isName = (word: string): boolean => this.names.has(word);
    for (const item of parseProperty(text, { isLtl: logic === 'LTL', isName })) {
      const operands = stack.splice(stack.length - item.arity);
      const value = item.operator ? this.apply(item, item.operator, operands) : this.operand(item.token);
      if (value.depth > MAX_NESTING) throw new PropertyError(TOO_DEEP, item.token);
      stack.push(value);
    }
    return stack[0];
  }

  /** Where a model halts, its inputs mean nothing. */
  private observed(literal: Literal): Literal {
    const halt = this.circuit.model?.halt;
    return halt !== undefined && this.readsInputs ? this.builder.and(literal, negate(halt)) : literal;
  }

  private operand(token: Token): Operand {
    const { names } = this;
    const { text } = token;
    const leaf = { ...this.written(token), depth: 0 };
    const number = token.kind === 'word' ? numberBits(text) : undefined;
    if (number) return { ...leaf, bits: number, numeral: token };
    const bits = this.net(token);
    const variable = names.variable(text);
    const scalar = bits && variable && this.calculator.decode(variable, bits);
    if (bits) return scalar ? { ...leaf, scalar } : { ...leaf, bits };
    if (names.has(text)) return { ...leaf, scalar: constantScalar(text) };
    const interval = /^(\d+)\.\.(\d+)$/.exec(text);
    if (interval) return { ...leaf, interval: [BigInt(interval[1]), BigInt(interval[2])] };
    const hint = /^\d*'/.test(text) ? ', nor a number that fits its width' : new Report().suggest(text, names.all);
    const nouns = this.circuit.variables ? 'variable, definition or value of the model' : 'net or bus of the circuit';
    throw new PropertyError(`${quoted(text)} is no ${nouns}${hint}`, token);
  }

  private net(token: Token): Bits | undefined {
    const bits = this.names.find(token.text);
    if (bits && this.logic === 'CTL' && this.circuit.clocks) return this.storedNet(token, bits);
    const matters = this.logic === 'CTL' || this.circuit.model;
    const [index] = bits && matters ? combinationalCone(this.circuit, bits).inputs : [];
    this.readsInputs ||= index !== undefined;
    if (index === undefined || this.logic !== 'CTL') return bits;
    throw this.inputError(token, index);
  }

  private storedNet(token: Token, bits: Bits): Bits {
    const stored = withStoredValues(this.builder, this.circuit, bits);
    const { inputs, latches } = combinationalCone(this.finish(), stored);
    if (inputs.length > 0) throw this.inputError(token, inputs[0]);
    if (stored.some((literal, at) => literal !== bits[at])) this.moments.add('before');
    if (readsGlobalRegister(this.circuit, latches)) this.moments.add('now');
    if (this.moments.size < 2) return stored;
    const message = 'a CTL formula cannot speak of registers both on the global clock and on other clocks; use --ltl';
    throw new PropertyError(message, token);
  }

  private inputError(token: Token, index: number): PropertyError {
    const { name } = this.circuit.inputs[index];
    const isInput = name === token.text || this.names.variable(token.text)?.role === 'input';
    const cause = isInput ? 'is an input' : `depends on the input ${quoted(name)}`;
    return new PropertyError(`${quoted(token.text)} ${cause}, and a CTL formula speaks of states alone`, token);
  }

  private apply(item: Item, operator: string, operands: Operand[]): Operand {
    const { token, end = operands[operands.length - 1].end } = item;
    const [left, right] = operands;
    const whole = { ...this.written({ start: Math.min(token.start, left.start), end }), depth: 0 };
    if (operator === '(') return { ...left, start: whole.start, end, text: whole.text };
    if (operator === '{') {
      const bits = operands.every((part) => part.bits)
        ? operands.toReversed().flatMap((part) => part.bits ?? [])
        : undefined;
      return { ...whole, members: operands, bits };
    }
    if (ARITHMETIC.includes(operator)) return { ...whole, scalar: this.calculator.calculate(operator, left, right) };
    if (operator === '->' && !left.formula && this.circuit.model) {
      const literal = this.observed(this.bit(left));
      this.premises.push({ kind: 'premise', text: left.text, literal, property: nameOfText(this.text) });
    }
    const isTemporal = /^[A-Z]/.test(operator);
    const isConnective = !COMPARISONS.includes(operator) || operator === '==' || operator === '!=';
    if (isTemporal) this.requireLogic(token, operator);
    if (isTemporal || (isConnective && operands.some(({ formula }) => formula))) {
      const parts = operands.map((operand) => this.asFormula(operand));
      const { bounds } = item;
      const formula = bounds
        ? bounded(whole.text, operator, bounds, parts)
        : connect(whole.text, operator, parts[0], parts[1]);
      return { ...whole, formula, depth: Math.max(bounds?.[1] ?? 1, 1) + Math.max(left.depth, right?.depth ?? 0) };
    }
    if (operator === '!') return { ...whole, bits: [negate(this.bit(left))] };
    if (!COMPARISONS.includes(operator))
      return { ...whole, bits: [this.gate(operator, this.bit(left), this.bit(right))] };
    // Nobody compares two numbers, so in `22 == 1` the first is a net if it can be.
    const net = left.numeral && right.numeral && this.net(left.numeral);
    return { ...whole, bits: [this.calculator.compare(operator, net ? { ...left, bits: net } : left, right)] };
  }

  private requireLogic(token: Token, operator: string): void {
    const logic: Logic = operator.length === 1 ? 'LTL' : 'CTL';
    if (logic === this.logic) return;
    const article = logic === 'LTL' ? 'an' : 'a';
    throw new PropertyError(
      `${quoted(token.text)} is a temporal operator, which only ${article} ${logic} formula may have`,
      token,
    );
  }

  private gate(operator: string, left: Literal, right: Literal): Literal {
    const { builder } = this;
    if (operator === '&') return builder.and(left, right);
    if (operator === '|') return builder.or(left, right);
    if (operator === '->') return builder.or(negate(left), right);
    return operator === '^' ? builder.xor(left, right) : builder.xnor(left, right);
  }

  private bit(value: Operand): Literal {
    const bits = (value.numeral && this.net(value.numeral)) || value.bits;
    if (bits?.length === 1) return bits[0];
    const { text } = value;
    if (value.numeral) throw new PropertyError(`${quoted(text)} is a number, where a condition is needed`, value);
    const [symbol] = value.scalar?.symbols.keys() ?? [];
    const example = symbol === undefined || symbol === text ? `${text} != 0` : `${text} = ${symbol}`;
    const cause = bits ? `has ${bits.length} bits` : 'is no condition';
    const advice = symbol === text ? 'compare a variable with it' : `compare it, as in ${quoted(`(${example})`)}`;
    throw new PropertyError(`${quoted(text)} ${cause}; ${advice}`, value);
  }

  private asFormula(value: Operand): AnyFormula {
    return value.formula ?? { text: value.text, op: 'atom', literal: this.bit(value) };
  }

  private written({ start, end }: Span): Span & { text: string } {
    return { start, end, text: this.text.slice(start, end) };
  }
}
