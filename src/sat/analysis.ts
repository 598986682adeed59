/**
 * Learning from a conflict. Resolving the false clause with the reasons of its literals, latest
 * first, until one literal of the last level is left, gives a clause that the formula implies and
 * that forces that literal at an earlier level (Marques-Silva and Sakallah, "GRASP"). Literals that
 * the others imply are then dropped (Sörensson and Biere, "Minimizing Learned Clauses").
 */
import { type Clause, type ClauseStore, GLUE, LAST_USED, LITERALS, NO_CLAUSE, SIZE } from './clause-store.ts';
import type { Decisions } from './decisions.ts';
import { grown } from './growth.ts';
import type { SatLiteral } from './literal.ts';
import type { Trail } from './trail.ts';

const UNMARKED = 0;
const IN_CLAUSE = 1;
const IMPLIED = 2;
const NOT_IMPLIED = 3;

const DEEPEST_MINIMISATION = 200;

export class Analysis {
  /** The last clause learnt: the literal it forces, then one of the level to go back to, then the rest. */
  learnt = new Int32Array(0);
  size = 0;
  glue = 0;
  private marks = new Uint8Array(0);
  private marked = new Int32Array(0);
  private markedCount = 0;
  private levelStamps = new Float64Array(0);
  private stamp = 0;

  constructor(
    private readonly store: ClauseStore,
    private readonly trail: Trail,
    private readonly decisions: Decisions,
  ) {}

  reserve(variables: number): void {
    this.learnt = grown(this.learnt, variables);
    this.marks = grown(this.marks, variables);
    this.marked = grown(this.marked, variables);
  }

  /** Fills `learnt`, and returns the level at which it forces its first literal. */
  learn(conflict: Clause, now: number): number {
    this.levelStamps = grown(this.levelStamps, this.trail.level + 1);
    this.resolveToFirstCut(conflict, now);
    this.minimise();
    if (this.decisions.usesHeap) this.bumpReasons();
    this.clearMarks();
    this.glue = this.stampLevels(this.learnt, 0, this.size);
    return this.moveLatestToSecond();
  }

  /** The assumptions that together make the assumption `failed` false, and `failed` itself. */
  coreOf(failed: SatLiteral): SatLiteral[] {
    const { levels, reasons, literals, levelStarts, length } = this.trail;
    const { words } = this.store;
    const core = [failed];
    if (levels[failed >> 1] === 0) return core;
    this.mark(failed >> 1, IN_CLAUSE);
    for (let position = length - 1; position >= levelStarts[0]; position--) {
      const literal = literals[position];
      if (this.marks[literal >> 1] === UNMARKED) continue;
      const reason = reasons[literal >> 1];
      if (reason === NO_CLAUSE) {
        core.push(literal);
        continue;
      }
      for (let at = reason + LITERALS, end = at + words[reason + SIZE]; at < end; at++) {
        if (this.marks[words[at] >> 1] === UNMARKED) this.mark(words[at] >> 1, IN_CLAUSE);
      }
    }
    this.clearMarks();
    return core;
  }

  private resolveToFirstCut(conflict: Clause, now: number): void {
    const { levels, reasons, literals, level } = this.trail;
    const { words } = this.store;
    const { marks, learnt } = this;
    let size = 1;
    let unresolved = 0;
    let position = this.trail.length;
    let clause = conflict;
    do {
      const first = clause + LITERALS;
      const end = first + words[clause + SIZE];
      words[clause + LAST_USED] = now;
      if (words[clause + GLUE] > 2) {
        words[clause + GLUE] = Math.min(words[clause + GLUE], this.stampLevels(words, first, end));
      }
      for (let at = first; at < end; at++) {
        const variable = words[at] >> 1;
        if (marks[variable] !== UNMARKED || levels[variable] === 0) continue;
        this.mark(variable, IN_CLAUSE);
        this.decisions.bump(variable);
        if (levels[variable] === level) unresolved++;
        else learnt[size++] = words[at];
      }
      do position--;
      while (marks[literals[position] >> 1] === UNMARKED);
      clause = reasons[literals[position] >> 1];
    } while (--unresolved > 0);
    learnt[0] = literals[position] ^ 1;
    this.size = size;
  }

  private minimise(): void {
    const { learnt } = this;
    this.stampLevels(learnt, 1, this.size);
    let kept = 1;
    for (let at = 1; at < this.size; at++) {
      if (!this.followsFromClause(learnt[at] >> 1, 0)) learnt[kept++] = learnt[at];
    }
    this.size = kept;
  }

  private followsFromClause(variable: number, depth: number): boolean {
    const { levels, reasons } = this.trail;
    const { words } = this.store;
    const reason = reasons[variable];
    if (reason === NO_CLAUSE || depth > DEEPEST_MINIMISATION) return false;
    for (let at = reason + LITERALS, end = at + words[reason + SIZE]; at < end; at++) {
      const cause = words[at] >> 1;
      const mark = this.marks[cause];
      if (cause === variable || mark === IN_CLAUSE || mark === IMPLIED || levels[cause] === 0) continue;
      // A level with no literal in the clause leads back to a decision that is not in it either.
      if (mark === NOT_IMPLIED || this.levelStamps[levels[cause]] !== this.stamp) return false;
      const follows = this.followsFromClause(cause, depth + 1);
      this.mark(cause, follows ? IMPLIED : NOT_IMPLIED);
      if (!follows) return false;
    }
    return true;
  }

  /** What forced the clause's literals is close to the conflict too (Liang et al., "Learning Rate Based Branching Heuristic"). */
  private bumpReasons(): void {
    const { levels, reasons } = this.trail;
    const { words } = this.store;
    for (let member = 1; member < this.size; member++) {
      const reason = reasons[this.learnt[member] >> 1];
      if (reason === NO_CLAUSE) continue;
      for (let at = reason + LITERALS, end = at + words[reason + SIZE]; at < end; at++) {
        const cause = words[at] >> 1;
        if (this.marks[cause] === IN_CLAUSE || levels[cause] === 0) continue;
        this.mark(cause, IN_CLAUSE);
        this.decisions.bump(cause);
      }
    }
  }

  /** Stamps the levels of some literals, and counts them. */
  private stampLevels(literals: Int32Array, from: number, to: number): number {
    const { levelStamps } = this;
    const { levels } = this.trail;
    const stamp = ++this.stamp;
    let count = 0;
    for (let at = from; at < to; at++) {
      const level = levels[literals[at] >> 1];
      if (levelStamps[level] === stamp) continue;
      levelStamps[level] = stamp;
      count++;
    }
    return count;
  }

  private moveLatestToSecond(): number {
    const { learnt, size } = this;
    const { levels } = this.trail;
    if (size === 1) return 0;
    let latest = 1;
    for (let at = 2; at < size; at++) if (levels[learnt[at] >> 1] > levels[learnt[latest] >> 1]) latest = at;
    const literal = learnt[latest];
    learnt[latest] = learnt[1];
    learnt[1] = literal;
    return levels[literal >> 1];
  }

  private mark(variable: number, mark: number): void {
    if (this.marks[variable] === UNMARKED) this.marked[this.markedCount++] = variable;
    this.marks[variable] = mark;
  }

  private clearMarks(): void {
    while (this.markedCount > 0) this.marks[this.marked[--this.markedCount]] = UNMARKED;
  }
}
