/**
 * When to start over and what to forget. Restarts follow Luby's sequence, which is within a logarithmic
 * factor of the best schedule for any search. Learnt clauses are kept while they are in use or have
 * little glue, that is, few decision levels (Audemard and Simon, "Predicting Learnt Clauses Quality in
 * Modern SAT Solvers").
 */
import { type Clause, type ClauseStore, GIVEN, GLUE, LAST_USED, LITERALS, SIZE } from './clause-store.ts';
import { TRUE, type Trail } from './trail.ts';

const CONFLICTS_PER_UNIT = 32;

/** Intervals of 1, 1, 2, 1, 1, 2, 4, … units, by Knuth's reluctant doubling. */
export class Restarts {
  private run = 1;
  private units = 1;
  private dueAt = 0;

  begin(now: number): void {
    this.run = 1;
    this.units = 1;
    this.dueAt = now + CONFLICTS_PER_UNIT;
  }

  /** True once for each interval. */
  isDue(now: number): boolean {
    if (now < this.dueAt) return false;
    const isLongest = (this.run & -this.run) === this.units;
    if (isLongest) this.run++;
    this.units = isLongest ? 1 : 2 * this.units;
    this.dueAt = now + CONFLICTS_PER_UNIT * this.units;
    return true;
  }
}

const LASTING_GLUE = 2;
const GOOD_GLUE = 6;
/** A good clause is safe for this many conflicts after its last use. */
const GRACE = 20_000;

/** Deletes satisfied clauses and the staler half of the dispensable ones. Only at level 0. */
export function reduceClauses(store: ClauseStore, { values }: Trail, now: number): void {
  const { words } = store;
  const isSatisfied = (clause: Clause): boolean => {
    for (let at = clause + LITERALS, end = at + words[clause + SIZE]; at < end; at++) {
      if (values[words[at]] === TRUE) return true;
    }
    return false;
  };
  const dispensable: Clause[] = [];
  store.visitAll((clause) => {
    const glue = words[clause + GLUE];
    if (isSatisfied(clause)) store.discard(clause);
    else if (glue === GIVEN || glue <= LASTING_GLUE) return;
    else if (glue > GOOD_GLUE || now - words[clause + LAST_USED] > GRACE) dispensable.push(clause);
  });
  dispensable.sort((one, other) => words[one + LAST_USED] - words[other + LAST_USED]);
  for (let at = 0; at < dispensable.length / 2; at++) store.discard(dispensable[at]);
  store.compact();
}
