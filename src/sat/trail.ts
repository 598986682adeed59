/** The partial assignment, in the order it was made, and unit propagation over it. */
import { type Clause, type ClauseStore, END, LIST_WORDS, LITERALS, NO_CLAUSE, SIZE, START } from './clause-store.ts';
import { grown } from './growth.ts';
import type { SatLiteral } from './literal.ts';

export const TRUE = 1;
export const UNSET = 0;
export const FALSE = -1;

export class Trail {
  /** By literal. */
  values = new Int8Array(0);
  /** By variable: the decision level of its assignment, and the clause that forced it. */
  levels = new Int32Array(0);
  reasons = new Int32Array(0);
  literals = new Int32Array(0);
  length = 0;
  /** Where each decision level above 0 starts in `literals`. */
  readonly levelStarts: number[] = [];
  /** The work done so far, in watches looked at. */
  ticks = 0;
  private propagated = 0;

  constructor(private readonly store: ClauseStore) {}

  reserve(variables: number): void {
    this.values = grown(this.values, 2 * variables);
    this.levels = grown(this.levels, variables);
    this.reasons = grown(this.reasons, variables);
    this.literals = grown(this.literals, variables);
  }

  get level(): number {
    return this.levelStarts.length;
  }

  openLevel(): void {
    this.levelStarts.push(this.length);
  }

  assign(literal: SatLiteral, reason: Clause): void {
    this.values[literal] = TRUE;
    this.values[literal ^ 1] = FALSE;
    this.levels[literal >> 1] = this.levelStarts.length;
    this.reasons[literal >> 1] = reason;
    this.literals[this.length++] = literal;
  }

  /** Undoes every level above this one, and writes the undone values to `phases`. */
  backtrack(level: number, phases: Uint8Array): void {
    const { values, literals, levelStarts } = this;
    const start = levelStarts[level];
    for (let at = this.length - 1; at >= start; at--) {
      const literal = literals[at];
      values[literal] = UNSET;
      values[literal ^ 1] = UNSET;
      phases[literal >> 1] = (literal & 1) ^ 1;
    }
    this.length = start;
    this.propagated = start;
    while (levelStarts.length > level) levelStarts.pop();
  }

  /**
   * Assigns all that the clauses force, and returns a clause that has become false, if any.
   * Given a `scope`, it passes over clauses that would assign a variable which is 0 there.
   */
  propagate(scope: Uint8Array | undefined): Clause {
    const { store, values } = this;
    const { words, lists } = store;
    let conflict = NO_CLAUSE;
    while (conflict === NO_CLAUSE && this.propagated < this.length) {
      const falsified = this.literals[this.propagated++] ^ 1;
      const list = falsified * LIST_WORDS;
      const end = lists[list + END];
      let read = lists[list + START];
      let write = read;
      let { watches } = store;
      this.ticks += 1 + ((end - read) >> 1);

      while (read < end) {
        const blocker = watches[read++];
        const entry = watches[read++];
        watches[write++] = blocker;
        watches[write++] = entry;
        if (values[blocker] === TRUE || (scope !== undefined && scope[blocker >> 1] === 0)) continue;

        let forced = blocker;
        if (entry > 0) {
          const first = entry + LITERALS;
          forced = words[first] ^ words[first + 1] ^ falsified;
          watches[write - 2] = forced;
          if (values[forced] === TRUE || (scope !== undefined && scope[forced >> 1] === 0)) continue;

          const last = first + words[entry + SIZE];
          let at = first + 2;
          while (at < last && values[words[at]] === FALSE) at++;
          if (at < last) {
            const replacement = words[at];
            words[first] = forced;
            words[first + 1] = replacement;
            words[at] = falsified;
            write -= 2;
            store.watch(replacement, forced, entry);
            watches = store.watches;
            continue;
          }
        }
        const clause = entry < 0 ? -entry : entry;
        if (values[forced] === FALSE) {
          conflict = clause;
          break;
        }
        this.assign(forced, clause);
      }

      while (read < end) watches[write++] = watches[read++];
      lists[list + END] = write;
    }
    return conflict;
  }
}
