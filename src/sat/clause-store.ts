/**
 * All clauses, one after another in one array, and for each literal the clauses that watch it
 * (Moskewicz et al., "Chaff: Engineering an Efficient SAT Solver"). A clause watches its first two
 * literals and needs a visit only when one of those becomes false.
 */
import { grown } from './growth.ts';
import type { SatLiteral } from './literal.ts';

/** Where a clause starts in `words`. */
export type Clause = number;
export const NO_CLAUSE: Clause = 0;

// The words of a clause.
export const SIZE = 0;
/** How many decision levels a learnt clause joins; or one of the two marks below. */
export const GLUE = 1;
/** The number of the last conflict that the clause took part in. */
export const LAST_USED = 2;
export const LITERALS = 3;

export const GIVEN = 0;
const DELETED = -1;

// The words that describe one literal's list of watches.
export const START = 0;
export const END = 1;
const LIMIT = 2;
export const LIST_WORDS = 3;

export class ClauseStore {
  words = new Int32Array(256);
  /**
   * A watch is two words: another literal of the clause, which saves the visit when it is true,
   * and the clause, negated if it has only those two literals.
   */
  watches = new Int32Array(256);
  lists = new Int32Array(0);
  private wordCount = 1;
  private watchWordCount = 0;
  private deletedWords = 0;

  reserve(variables: number): void {
    this.lists = grown(this.lists, 2 * variables * LIST_WORDS);
  }

  /** Takes two literals or more. */
  add(literals: ArrayLike<SatLiteral>, size: number, glue: number, now: number): Clause {
    const clause = this.wordCount;
    this.words = grown(this.words, clause + LITERALS + size);
    const { words } = this;
    words[clause + SIZE] = size;
    words[clause + GLUE] = glue;
    words[clause + LAST_USED] = now;
    for (let at = 0; at < size; at++) words[clause + LITERALS + at] = literals[at];
    this.wordCount += LITERALS + size;
    this.attach(clause);
    return clause;
  }

  watch(literal: SatLiteral, blocker: SatLiteral, entry: number): void {
    const { lists } = this;
    const list = literal * LIST_WORDS;
    if (lists[list + END] === lists[list + LIMIT]) this.widen(list);
    const end = lists[list + END];
    this.watches[end] = blocker;
    this.watches[end + 1] = entry;
    lists[list + END] = end + 2;
  }

  /** Removes one clause at once, at the cost of searching two lists. */
  remove(clause: Clause): void {
    const { lists, watches } = this;
    for (let side = 0; side < 2; side++) {
      const list = this.words[clause + LITERALS + side] * LIST_WORDS;
      const last = lists[list + END] - 2;
      let at = last;
      while (Math.abs(watches[at + 1]) !== clause) at -= 2;
      watches[at] = watches[last];
      watches[at + 1] = watches[last + 1];
      lists[list + END] = last;
    }
    this.discard(clause);
  }

  /** Marks a clause for `compact`, which must run before the next propagation. */
  discard(clause: Clause): void {
    this.words[clause + GLUE] = DELETED;
    this.deletedWords += LITERALS + this.words[clause + SIZE];
  }

  get isMostlyDeleted(): boolean {
    return this.deletedWords > 1000 + this.wordCount / 2;
  }

  get bytes(): number {
    return this.words.byteLength + this.watches.byteLength + this.lists.byteLength;
  }

  visitAll(visit: (clause: Clause) => void): void {
    const { words } = this;
    for (let clause = 1; clause < this.wordCount; clause += LITERALS + words[clause + SIZE]) {
      if (words[clause + GLUE] !== DELETED) visit(clause);
    }
  }

  /** Closes the gaps and rebuilds the watches. Clauses move, so nobody may be holding one. */
  compact(): void {
    const { words, lists } = this;
    let kept = 1;
    for (let clause = 1, length = 0; clause < this.wordCount; clause += length) {
      length = LITERALS + words[clause + SIZE];
      if (words[clause + GLUE] === DELETED) continue;
      if (kept !== clause) words.copyWithin(kept, clause, clause + length);
      kept += length;
    }
    this.wordCount = kept;
    this.deletedWords = 0;
    for (let list = 0; list < lists.length; list += LIST_WORDS) lists[list + END] = lists[list + START];
    // Binary clauses go first in each list: they propagate without a visit.
    for (const binary of [true, false]) {
      this.visitAll((clause) => {
        if ((words[clause + SIZE] === 2) === binary) this.attach(clause);
      });
    }
  }

  private attach(clause: Clause): void {
    const first = this.words[clause + LITERALS];
    const second = this.words[clause + LITERALS + 1];
    const entry = this.words[clause + SIZE] === 2 ? -clause : clause;
    this.watch(first, second, entry);
    this.watch(second, first, entry);
  }

  /** Moves a full list to the end of the pool, with twice the room. */
  private widen(list: number): void {
    const { lists } = this;
    const from = lists[list + START];
    const length = lists[list + END] - from;
    const room = Math.max(8, 2 * length);
    const to = this.watchWordCount;
    this.watches = grown(this.watches, to + room);
    for (let at = 0; at < length; at++) this.watches[to + at] = this.watches[from + at];
    this.watchWordCount += room;
    lists[list + START] = to;
    lists[list + END] = to + length;
    lists[list + LIMIT] = to + room;
  }
}
