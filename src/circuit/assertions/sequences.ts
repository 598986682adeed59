/**
 * A sequence as a nondeterministic automaton whose states are what is left of it to match: the partial derivatives of
 * Antimirov ("Partial Derivatives of Regular Expressions and Finite Automaton Constructions"). The derived operators
 * are those of IEEE 1800, annex F.
 */
import type { Range, Temporal } from './assertion.ts';

/** A condition or its negation, in the present cycle. */
export interface Test {
  readonly index: number;
  readonly isNegated: boolean;
  /** It stands for a cycle in which a `[->` or `[=` waits, which is no part of what the user asked for. */
  readonly isWait?: boolean;
}

export interface Move {
  readonly tests: readonly Test[];
  /** The sequence has matched if this admits the empty match. */
  readonly rest: Term;
}

/** Equal terms are one object. All but `EMPTY` and `NO_MATCH` can match some cycles, if the conditions allow. */
export interface Term {
  readonly id: number;
  readonly admitsEmpty: boolean;
  readonly isUnbounded: boolean;
  moves(): Move[];
}

export const EMPTY: Term = { id: 0, admitsEmpty: true, isUnbounded: false, moves: () => [] };
const NO_MATCH: Term = { id: 1, admitsEmpty: false, isUnbounded: false, moves: () => [] };

const movesOf = (term: Term, then: (rest: Term) => Term): Move[] =>
  term.moves().map(({ tests, rest }) => ({ tests, rest: then(rest) }));
const together = (one: Move, other: Move, rest: Term): Move => ({ tests: [...one.tests, ...other.tests], rest });

export class Sequences {
  private readonly terms = new Map<string, Term>();
  private readonly anyCycle = this.cycle([]);

  constructor(private readonly ranges: readonly Range[]) {}

  termOf(formula: Temporal): Term {
    switch (formula.op) {
      case 'condition':
        return this.cycle([testOf(formula)]);
      case '##':
        return this.delayed(
          formula.left && this.termOf(formula.left),
          this.ranges[formula.range],
          this.termOf(formula.right),
        );
      case '[*':
        return this.repeat(this.termOf(formula.operand), this.ranges[formula.range]);
      case '[->':
      case '[=': {
        const absent = this.cycle([{ ...testOf(formula.operand), isNegated: true, isWait: true }]);
        const wait = this.repeat(absent, { least: 0 });
        const counted = this.repeat(this.concat(wait, this.termOf(formula.operand)), this.ranges[formula.range]);
        return formula.op === '[=' ? this.concat(counted, wait) : counted;
      }
      case 'and':
      case 'or':
        return this[formula.op](this.termOf(formula.left), this.termOf(formula.right));
      case 'throughout':
        return this.throughout(testOf(formula.left), this.termOf(formula.right));
      default:
        throw new Error(`${formula.op} makes no sequence`);
    }
  }

  /** `term ##1 1` */
  withNextCycle(term: Term): Term {
    return this.concat(term, this.anyCycle);
  }

  private delayed(left: Term | undefined, { least, most }: Range, right: Term): Term {
    if (!left) return this.concat(this.repeat(this.anyCycle, { least, most }), right);
    const gap = { least: Math.max(least - 1, 0), most: most === undefined ? undefined : most - 1 };
    const later = most === 0 ? NO_MATCH : this.concat(left, this.concat(this.repeat(this.anyCycle, gap), right));
    return least === 0 ? this.or(this.fuse(left, right), later) : later;
  }

  private cycle(tests: readonly Test[]): Term {
    return this.term(JSON.stringify(tests), [], false, () => [{ tests, rest: EMPTY }]);
  }

  private concat(a: Term, b: Term): Term {
    if (a === NO_MATCH || b === EMPTY) return a;
    if (b === NO_MATCH || a === EMPTY) return b;
    return this.term('##1', [a, b], a.admitsEmpty && b.admitsEmpty, () => [
      ...movesOf(a, (rest) => this.concat(rest, b)),
      ...(a.admitsEmpty ? b.moves() : []),
    ]);
  }

  /** The last cycle of one is the first of the other. */
  private fuse(a: Term, b: Term): Term {
    if ([a, b].some((term) => term === EMPTY || term === NO_MATCH)) return NO_MATCH;
    return this.term('##0', [a, b], false, () =>
      a
        .moves()
        .flatMap((move) => [
          { tests: move.tests, rest: this.fuse(move.rest, b) },
          ...(move.rest.admitsEmpty ? b.moves().map((other) => together(move, other, other.rest)) : []),
        ]),
    );
  }

  private or(a: Term, b: Term): Term {
    if (a === NO_MATCH || a === b) return b;
    if (b === NO_MATCH) return a;
    return this.term('or', [a, b], a.admitsEmpty || b.admitsEmpty, () => [...a.moves(), ...b.moves()]);
  }

  /** Both begin together, and the match ends with the later one. */
  private and(a: Term, b: Term): Term {
    if (a === NO_MATCH || b === EMPTY) return a;
    if (b === NO_MATCH || a === EMPTY) return b;
    return this.term('and', [a, b], a.admitsEmpty && b.admitsEmpty, () => [
      ...a.moves().flatMap((move) => b.moves().map((other) => together(move, other, this.and(move.rest, other.rest)))),
      ...(a.admitsEmpty ? b.moves() : []),
      ...(b.admitsEmpty ? a.moves() : []),
    ]);
  }

  private repeat(a: Term, { least, most = Infinity }: Range): Term {
    if (most === 0 || a === EMPTY) return EMPTY;
    if (a === NO_MATCH) return least === 0 ? EMPTY : NO_MATCH;
    const again = (): Term => this.repeat(a, { least: Math.max(least - 1, 0), most: most - 1 });
    const moves = (): Move[] => movesOf(a, (rest) => this.concat(rest, again()));
    return this.term(`[*${least}:${most}]`, [a], least === 0 || a.admitsEmpty, moves, most === Infinity);
  }

  private throughout(test: Test, a: Term): Term {
    if (a === EMPTY || a === NO_MATCH) return a;
    return this.term(`${test.index} throughout`, [a], a.admitsEmpty, () =>
      a.moves().map(({ tests, rest }) => ({ tests: [test, ...tests], rest: this.throughout(test, rest) })),
    );
  }

  private term(
    operator: string,
    operands: readonly Term[],
    admitsEmpty: boolean,
    find: () => Move[],
    loops = false,
  ): Term {
    const key = `${operator} ${operands.map(({ id }) => id)}`;
    let moves: Move[] | undefined;
    const term = this.terms.get(key) ?? {
      id: this.terms.size + 2,
      admitsEmpty,
      isUnbounded: loops || operands.some(({ isUnbounded }) => isUnbounded),
      moves: () => {
        moves ??= distinct(find());
        return moves;
      },
    };
    this.terms.set(key, term);
    return term;
  }
}

function distinct(moves: readonly Move[]): Move[] {
  const possible = moves.filter(({ rest }) => rest !== NO_MATCH);
  return [...new Map(possible.map((move) => [`${move.rest.id} ${JSON.stringify(move.tests)}`, move])).values()];
}

function testOf(formula: Temporal): Test {
  if (formula.op !== 'condition') throw new Error(`${formula.op} makes no condition`);
  return { index: formula.index, isNegated: false };
}
