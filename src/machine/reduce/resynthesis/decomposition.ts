/**
 * Finds a few gates over given divisors that are 1 on some patterns and 0 on others. The function or its negation is
 * written as a sum: a term is a divisor, or the product of two, that is 0 wherever the sum must be. If one or two
 * terms do not cover the rest, the largest is taken and the remainder decomposed in turn.
 */
import { HIGH, type Literal, LOW, negate, nodeOf } from '../../../circuit/circuit.ts';
import { countBits } from '../../../support/numbers.ts';
import type { GateMaker, Network } from './network.ts';
import { WORDS } from './signatures.ts';

/** A literal of the network, or the conjunction of two formulas, negated if `sign` is 1. */
export type Formula = Literal | { readonly left: Formula; readonly right: Formula; readonly sign: number };

export function build(maker: GateMaker, formula: Formula, operand = (literal: Literal): Literal => literal): Literal {
  if (typeof formula === 'number') return operand(formula);
  return maker.and(build(maker, formula.left, operand), build(maker, formula.right, operand)) ^ formula.sign;
}

export const gatesIn = (formula: Formula): number =>
  typeof formula === 'number' ? 0 : 1 + gatesIn(formula.left) + gatesIn(formula.right);

export const levelOf = (network: Network, formula: Formula): number =>
  typeof formula === 'number'
    ? network.level[nodeOf(formula)]
    : 1 + Math.max(levelOf(network, formula.left), levelOf(network, formula.right));

const MOST_FACTORS = 48;
const MOST_TERMS = 40;

const inZeros = new Int32Array(2 * MOST_FACTORS * WORDS);
const inOnes = new Int32Array(2 * MOST_FACTORS * WORDS);

/** The product of two literals; a single one is paired with `HIGH`. */
interface Term {
  readonly a: Literal;
  readonly b: Literal;
  readonly gates: number;
  /** How many of the patterns that the sum must cover it does. */
  readonly covers: number;
}

const negated = (formula: Formula, sign: number): Formula =>
  typeof formula === 'number' ? formula ^ sign : { ...formula, sign: formula.sign ^ sign };

const formulaOf = ({ a, b }: Term): Formula => (b === HIGH ? a : { left: a, right: b, sign: 0 });

const sum = (left: Formula, right: Formula, sign: number): Formula => ({
  left: negated(left, 1),
  right: negated(right, 1),
  sign: sign ^ 1,
});

export class Decomposition {
  /** `accepts` may turn down a formula that fits the patterns, and the search then goes on. */
  constructor(
    private readonly words: Int32Array,
    private readonly divisors: readonly number[],
    private readonly accepts: (formula: Formula) => boolean,
  ) {}

  find(on: Int32Array, off: Int32Array, mostGates: number, accepts = this.accepts): Formula | undefined {
    const sides = [on, off];
    for (const sign of [0, 1]) if (sides[sign].every((word) => word === 0)) return [LOW ^ sign].find(accepts);

    // Index 0 is for the function as a sum, and 1 for its negation.
    const terms: Term[][] = [[], []];
    const factors: Literal[] = [];
    for (const divisor of this.divisors) {
      for (let literal = 2 * divisor; literal <= 2 * divisor + 1; literal++) {
        const [meetsOn, meetsOff] = [this.meets(literal, on), this.meets(literal, off)];
        if (meetsOn && meetsOff) factors.push(literal);
        else if (meetsOn || meetsOff) terms[+meetsOff].push(this.single(literal, sides[+meetsOff]));
        if (!meetsOff && !this.meets(negate(literal), on) && accepts(literal)) return literal;
      }
    }
    const totals = sides.map((side) => side.reduce((count, word) => count + countBits(word), 0));
    for (let gates = 1; gates <= Math.min(3, mostGates); gates++) {
      for (const sign of [0, 1]) {
        if (gates === 2) terms[sign].push(...this.products(factors, sides[sign], sides[1 - sign]));
        terms[sign].sort((a, b) => b.covers - a.covers || a.gates - b.gates).splice(MOST_TERMS);
        const found = this.twoTerms(terms[sign], sides[sign], totals[sign], gates, sign, accepts);
        if (found !== undefined) return found;
      }
    }

    if (mostGates < 2) return undefined;
    const worth = (term: Term | undefined, sign: number): number =>
      term ? term.covers / totals[sign] / (1 + term.gates) : 0;
    const largest = [0, 1].map((sign) => terms[sign].toSorted((a, b) => worth(b, sign) - worth(a, sign))[0]);
    const sign = Number(worth(largest[1], 1) > worth(largest[0], 0));
    const first = largest[sign];
    if (!first || mostGates - first.gates < 2) return undefined;
    const rest = sides[sign].map((word, at) => word & ~this.wordOf(first, at));
    const whole = (other: Formula): Formula => sum(formulaOf(first), other, sign);
    const other = this.find(rest, sides[1 - sign], mostGates - first.gates - 1, (formula) => accepts(whole(formula)));
    return other === undefined ? undefined : whole(other);
  }

  private twoTerms(
    terms: readonly Term[],
    ones: Int32Array,
    total: number,
    gates: number,
    sign: number,
    accepts: (formula: Formula) => boolean,
  ): Formula | undefined {
    for (let i = 0; i < terms.length && 2 * terms[i].covers >= total; i++) {
      for (let j = i + 1; j < terms.length && terms[i].covers + terms[j].covers >= total; j++) {
        if (terms[i].gates + terms[j].gates + 1 !== gates) continue;
        let word = 0;
        while (word < WORDS && (ones[word] & ~this.wordOf(terms[i], word) & ~this.wordOf(terms[j], word)) === 0) word++;
        const formula = word === WORDS ? sum(formulaOf(terms[i]), formulaOf(terms[j]), sign) : undefined;
        if (formula !== undefined && accepts(formula)) return formula;
      }
    }
    return undefined;
  }

  /** This is where resubstitution spends its time, so the factors are first copied side by side, without the idle words. */
  private products(factors: readonly Literal[], ones: Int32Array, zeros: Int32Array): Term[] {
    const products: Term[] = [];
    const count = Math.min(factors.length, 2 * MOST_FACTORS);
    const zeroWords = this.gather(factors, count, zeros, inZeros);
    const oneWords = this.gather(factors, count, ones, inOnes);
    for (let i = 0; i < count; i++) {
      for (let j = i + 1; j < count; j++) {
        let word = 0;
        while (word < zeroWords && (inZeros[WORDS * i + word] & inZeros[WORDS * j + word]) === 0) word++;
        if (word < zeroWords || nodeOf(factors[i]) === nodeOf(factors[j])) continue;
        let covers = 0;
        for (word = 0; word < oneWords; word++) {
          const both = inOnes[WORDS * i + word] & inOnes[WORDS * j + word];
          if (both !== 0) covers += countBits(both);
        }
        if (covers > 0) products.push({ a: factors[i], b: factors[j], gates: 1, covers });
      }
    }
    return products;
  }

  /** Copies the words in which there are any of some patterns, masked by them, and returns how many those are. */
  private gather(literals: readonly Literal[], count: number, patterns: Int32Array, into: Int32Array): number {
    let kept = 0;
    for (let word = WORDS - 1; word >= 0; word--) {
      if (patterns[word] === 0) continue;
      for (let at = 0; at < count; at++) {
        const literal = literals[at];
        into[WORDS * at + kept] = (this.words[WORDS * (literal >> 1) + word] ^ -(literal & 1)) & patterns[word];
      }
      kept++;
    }
    return kept;
  }

  private wordOf({ a, b }: Term, word: number): number {
    const { words } = this;
    return (words[WORDS * (a >> 1) + word] ^ -(a & 1)) & (words[WORDS * (b >> 1) + word] ^ -(b & 1));
  }

  /** Whether a literal is 1 in any of some patterns. */
  private meets(literal: Literal, patterns: Int32Array): boolean {
    const { words } = this;
    for (let word = 0; word < WORDS; word++) {
      if ((words[WORDS * (literal >> 1) + word] ^ -(literal & 1)) & patterns[word]) return true;
    }
    return false;
  }

  private single(literal: Literal, ones: Int32Array): Term {
    const term = { a: literal, b: HIGH, gates: 0, covers: 0 };
    for (let word = 0; word < WORDS; word++) term.covers += countBits(this.wordOf(term, word) & ones[word]);
    return term;
  }
}
