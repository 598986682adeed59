/**
 * When to start over and what to forget. Both go by glue, the number of decision levels in a learnt
 * clause (Audemard and Simon, "Predicting Learnt Clauses Quality in Modern SAT Solvers"): the search
 * restarts when its recent clauses are worse than usual, and keeps those that are good or in use.
 */
import { type Clause, type ClauseStore, GIVEN, GLUE, LAST_USED, LITERALS, SIZE } from './clause-store.ts';
import { TRUE, type Trail } from './trail.ts';

const FEWEST_CONFLICTS_BETWEEN_RESTARTS = 50;
const RECENT_CONFLICTS = 32;
const USUAL_CONFLICTS = 8192;
const MARGIN = 1.1;

export class Restarts {
  private recentGlue = 0;
  private usualGlue = 0;
  private samples = 0;
  private sinceRestart = 0;

  record(glue: number): void {
    this.samples++;
    this.sinceRestart++;
    this.recentGlue += (glue - this.recentGlue) / Math.min(this.samples, RECENT_CONFLICTS);
    this.usualGlue += (glue - this.usualGlue) / Math.min(this.samples, USUAL_CONFLICTS);
  }

  get isDue(): boolean {
    return this.sinceRestart >= FEWEST_CONFLICTS_BETWEEN_RESTARTS && this.recentGlue > MARGIN * this.usualGlue;
  }

  reset(): void {
    this.sinceRestart = 0;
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
