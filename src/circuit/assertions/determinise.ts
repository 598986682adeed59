/**
 * All the attempts of a safety property at once, with no guess. What they demand is a conjunction of clauses over the
 * automaton's states. Each clause is followed on its own, and the empty one is a failure.
 */
import { type Automaton, combined, type Demand } from './automaton.ts';
import type { Test } from './sequences.ts';

export interface Transition {
  /** A clause's number. Left out for the beginning of an attempt. */
  readonly from?: number;
  readonly tests: readonly Test[];
  /** Left out for a failure. */
  readonly to?: number;
}

export interface Deterministic {
  readonly clauseCount: number;
  readonly transitions: readonly Transition[];
}

/** Beyond these, a monitor that guesses is the better one. */
const MOST_CLAUSES = { always: 64, perState: 4 };
const MOST_WORK = 500_000;

class TooLarge extends Error {}

/** Undefined if it would be much larger than the automaton. */
export function determinise({ start, states }: Automaton): Deterministic | undefined {
  const clauses: (readonly number[])[] = [];
  const numbers = new Map<string, number>();
  const transitions: Transition[] = [];
  let work = 0;

  function spend(amount: number): void {
    work += amount;
    if (work > MOST_WORK || clauses.length > MOST_CLAUSES.always + MOST_CLAUSES.perState * states.length)
      throw new TooLarge();
  }

  function numberOf(clause: readonly number[]): number {
    const number = numbers.get(`${clause}`) ?? clauses.push(clause) - 1;
    numbers.set(`${clause}`, number);
    return number;
  }

  function cofactor(demand: Demand, test: Test): Demand {
    spend(1);
    if (typeof demand === 'boolean' || demand.op === 'next') return demand;
    if (demand.op === 'test') return demand.index === test.index ? demand.isNegated === test.isNegated : demand;
    const parts = demand.parts.map((part) => cofactor(part, test));
    return combined(demand.op, parts);
  }

  /** Of a demand that has no test left. */
  function clausesOf(demand: Demand): number[][] {
    if (typeof demand === 'boolean') return demand ? [] : [[]];
    if (!('parts' in demand)) return demand.op === 'next' ? [[demand.state]] : [];
    if (demand.op === 'and') return demand.parts.flatMap(clausesOf);
    return demand.parts.map(clausesOf).reduce((some, others) => {
      spend((some.length * others.length) ** 2);
      const unions = some.flatMap((one) =>
        others.map((other) => [...new Set([...one, ...other])].sort((a, b) => a - b)),
      );
      return withoutSubsumed(unions);
    });
  }

  function expand(from: number | undefined, demand: Demand, tests: readonly Test[]): void {
    const index = firstConditionOf(demand);
    if (typeof demand === 'object' && demand.op === 'and') for (const part of demand.parts) expand(from, part, tests);
    else if (index === undefined) {
      for (const clause of clausesOf(demand))
        transitions.push({ from, tests, to: clause.length > 0 ? numberOf(clause) : undefined });
    } else {
      for (const test of [false, true].map((isNegated) => ({ index, isNegated })))
        expand(from, cofactor(demand, test), [...tests, test]);
    }
  }

  try {
    expand(undefined, start, []);
    for (const [number, clause] of clauses.entries()) {
      const demands = clause.map((state) => states[state].demand);
      spend(clause.length);
      expand(number, combined('or', demands), []);
    }
    return { clauseCount: clauses.length, transitions };
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}

function firstConditionOf(demand: Demand): number | undefined {
  if (typeof demand === 'boolean' || demand.op === 'next') return undefined;
  if (demand.op === 'test') return demand.index;
  for (const part of demand.parts) {
    const index = firstConditionOf(part);
    if (index !== undefined) return index;
  }
  return undefined;
}

function withoutSubsumed(clauses: readonly number[][]): number[][] {
  const kept: number[][] = [];
  for (const clause of clauses.toSorted((a, b) => a.length - b.length))
    if (!kept.some((shorter) => shorter.every((state) => clause.includes(state)))) kept.push(clause);
  return kept;
}
