/**
 * A property as a weak alternating automaton, after Bustan, Fisman and Havlicek ("Automata Construction for PSL").
 * A state is an obligation on the cycles to come.
 */
import { isSequence, type Range, type Temporal } from './assertion.ts';
import { Sequences, type Term, type Test } from './sequences.ts';

/** What must be so in one cycle: a positive formula over its conditions, and over the states of the next. */
export type Demand =
  | boolean
  | ({ readonly op: 'test' } & Test)
  | { readonly op: 'next'; readonly state: number }
  | { readonly op: 'and' | 'or'; readonly parts: readonly Demand[] };

export interface Obligation {
  demand: Demand;
  /** It may not be put off for ever. */
  readonly isStrong: boolean;
  readonly isUnbounded: boolean;
  /** Numbers its operator. It leads only to states of the same or a lower level. */
  readonly level: number;
}

export interface Automaton {
  /** Of the cycle in which an attempt begins. */
  readonly start: Demand;
  readonly states: readonly Obligation[];
  /** Some sequence that stands as a property can match no cycle at all. */
  readonly admitsEmpty: boolean;
}

export const MOST_STATES = 10_000;
export class TooManyStates extends Error {}

export function automatonOf(formula: Temporal, ranges: readonly Range[]): Automaton {
  const construction = new Construction(new Sequences(ranges));
  const start = construction.demandOf(formula, false);
  return { start, states: construction.states, admitsEmpty: construction.admitsEmpty };
}

/** Every failure shows on a finite trace. */
export const isSafety = ({ states }: Automaton): boolean =>
  !states.some(({ isStrong, isUnbounded }) => isStrong && isUnbounded);

export function combined(op: 'and' | 'or', demands: readonly Demand[]): Demand {
  const neutral = op === 'and';
  const flat = demands.flatMap((part) => (typeof part === 'object' && part.op === op ? part.parts : [part]));
  const parts = [...new Set(flat)].filter((part) => part !== neutral);
  if (parts.includes(!neutral)) return !neutral;
  return parts.length > 1 ? { op, parts } : (parts[0] ?? neutral);
}

/** Under a negation, De Morgan's laws exchange the two. */
const all = (isNegated: boolean, ...parts: Demand[]): Demand => combined(isNegated ? 'or' : 'and', parts);
const any = (isNegated: boolean, ...parts: Demand[]): Demand => combined(isNegated ? 'and' : 'or', parts);

class Construction {
  readonly states: Obligation[] = [];
  admitsEmpty = false;
  private levels = 0;

  constructor(private readonly sequences: Sequences) {}

  demandOf(formula: Temporal, isNegated: boolean): Demand {
    const of = (part: Temporal): Demand => this.demandOf(part, isNegated);
    switch (formula.op) {
      case 'true':
        return !isNegated;
      case 'not':
        return this.demandOf(formula.operand, !isNegated);
      case 'and':
      case 'or':
        // As properties they mean the same as sequences do, and need no product.
        if ([formula.left, formula.right].some((part) => this.mayBeEmpty(part)) && isSequence(formula)) break;
        return (formula.op === 'and' ? all : any)(isNegated, of(formula.left), of(formula.right));
      case '|->':
      case '|=>': {
        const term = this.sequences.termOf(formula.left);
        const premise = formula.op === '|=>' ? this.sequences.withNextCycle(term) : term;
        return this.match(premise, of(formula.right), { isEvery: !isNegated, isStrong: isNegated });
      }
      case 's_eventually':
        return this.until(!isNegated, of(formula.operand), true, isNegated);
      case 'until':
      case 's_until':
      case 'until_with':
      case 's_until_with': {
        const [kept, end] = [of(formula.left), of(formula.right)];
        const last = formula.op.endsWith('_with') ? all(isNegated, kept, end) : end;
        return this.until(kept, last, formula.op.startsWith('s_'), isNegated);
      }
    }
    // A sequence is weak: it holds for as long as it can still match.
    this.admitsEmpty ||= this.mayBeEmpty(formula);
    return this.match(this.sequences.termOf(formula), !isNegated, { isEvery: isNegated, isStrong: isNegated });
  }

  private mayBeEmpty(formula: Temporal): boolean {
    return isSequence(formula) && this.sequences.termOf(formula).admitsEmpty;
  }

  /** `then` is demanded in the last cycle of some match, or of every match. */
  private match(first: Term, then: Demand, { isEvery, isStrong }: { isEvery: boolean; isStrong: boolean }): Demand {
    const level = this.levels++;
    const states = new Map<Term, number>();
    const later = (term: Term): Demand => {
      if (term.moves().length === 0) return isEvery;
      const state = states.get(term) ?? this.add({ demand: true, isStrong, isUnbounded: term.isUnbounded, level });
      states.set(term, state);
      return { op: 'next', state };
    };
    const now = (term: Term): Demand => {
      const moves = term.moves().map(({ tests, rest }) => {
        const tested = tests.map((test): Demand => ({ op: 'test', ...test, isNegated: test.isNegated !== isEvery }));
        return all(isEvery, ...tested, any(isEvery, rest.admitsEmpty ? then : isEvery, later(rest)));
      });
      return any(isEvery, ...moves);
    };
    const start = now(first);
    for (const [term, state] of states) this.states[state].demand = now(term);
    return start;
  }

  private until(kept: Demand, last: Demand, isStrong: boolean, isNegated: boolean): Demand {
    const state = this.add({ demand: true, isStrong: isStrong !== isNegated, isUnbounded: true, level: this.levels++ });
    this.states[state].demand = any(isNegated, last, all(isNegated, kept, { op: 'next', state }));
    return this.states[state].demand;
  }

  private add(state: Obligation): number {
    if (this.states.length >= MOST_STATES) throw new TooManyStates();
    return this.states.push(state) - 1;
  }
}
