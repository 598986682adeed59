/**
 * Conflict-driven clause learning under assumptions (Eén and Sörensson, "An Extensible SAT-solver"):
 * propagate; on a conflict learn a clause and jump back; else decide, the assumptions first.
 */
import type { Budget } from '../support/budget.ts';
import { Analysis } from './analysis.ts';
import { type Clause, ClauseStore, GIVEN, LITERALS, NO_CLAUSE, SIZE } from './clause-store.ts';
import { Decisions } from './decisions.ts';
import { NEVER, type SatLiteral } from './literal.ts';
import { Restarts, reduceClauses } from './restart-and-reduce.ts';
import type { Scope } from './scope.ts';
import { FALSE, TRUE, Trail, UNSET } from './trail.ts';

export type Answer = 'sat' | 'unsat' | 'unknown';

const TICKS_BETWEEN_CHECKS = 15_000;
const FIRST_REDUCTION = 2000;
const REDUCTION_GROWTH = 300;

export class Search {
  readonly store = new ClauseStore();
  readonly trail = new Trail(this.store);
  readonly decisions = new Decisions(this.trail);
  private readonly analysis = new Analysis(this.store, this.trail, this.decisions);
  private readonly restarts = new Restarts();
  /** The clauses have no model, whatever is assumed. */
  isContradictory = false;
  core: SatLiteral[] = [];
  conflicts = 0;
  /** Clauses with this literal last for one query. */
  temporaryMark: SatLiteral = NEVER;
  private temporaries: Clause[] = [];
  private reductionInterval = FIRST_REDUCTION;
  private nextReduction = FIRST_REDUCTION;
  private nextCheck = 0;
  private readonly distinct: SatLiteral[] = [];

  reserve(variables: number): void {
    for (const part of [this.store, this.trail, this.decisions, this.analysis]) part.reserve(variables);
  }

  /** Only at level 0. */
  add(literals: ArrayLike<SatLiteral>): void {
    const { trail, distinct } = this;
    const { values } = trail;
    // While the clause is read its literals count as false, which weeds out repeats and tautologies.
    let size = 0;
    let isSatisfied = false;
    for (let at = 0; at < literals.length && !isSatisfied; at++) {
      const literal = literals[at];
      isSatisfied = values[literal] === TRUE;
      if (values[literal] !== UNSET) continue;
      values[literal] = FALSE;
      values[literal ^ 1] = TRUE;
      distinct[size++] = literal;
    }
    for (let at = 0; at < size; at++) values[distinct[at]] = values[distinct[at] ^ 1] = UNSET;
    trail.ticks += 4 * size;

    if (isSatisfied) return;
    if (size > 1) this.keep(distinct, size, GIVEN);
    else if (size === 1) trail.assign(distinct[0], NO_CLAUSE);
    if (size === 0 || (size === 1 && trail.propagate(undefined) !== NO_CLAUSE)) this.isContradictory = true;
  }

  run(assumptions: readonly SatLiteral[], scope: Scope | undefined, conflictLimit: number, budget: Budget): Answer {
    const { trail, decisions } = this;
    const lastConflict = this.conflicts + conflictLimit;
    this.restarts.begin(this.conflicts);
    while (!this.isContradictory) {
      const conflict = trail.propagate(trail.level > 0 ? scope?.members : undefined);
      if (conflict !== NO_CLAUSE) {
        this.learnFrom(conflict);
        continue;
      }
      if (trail.ticks >= this.nextCheck) {
        budget.check();
        this.nextCheck = trail.ticks + TICKS_BETWEEN_CHECKS;
      }
      if (this.conflicts > lastConflict) return 'unknown';
      if (this.conflicts >= this.nextReduction) this.reduce();
      else if (this.restarts.isDue(this.conflicts)) this.restart(decisions.levelToKeep(assumptions.length));

      const isAssumption = trail.level < assumptions.length;
      const literal = isAssumption ? assumptions[trail.level] : decisions.next();
      if (!isAssumption && literal === NEVER) return 'sat';
      if (trail.values[literal] === FALSE) {
        this.core = this.analysis.coreOf(literal);
        return 'unsat';
      }
      trail.openLevel();
      if (trail.values[literal] === UNSET) trail.assign(literal, NO_CLAUSE);
    }
    this.core = [];
    return 'unsat';
  }

  /** Returns to level 0 and drops the query's temporary clauses. */
  finish(): void {
    this.decisions.end();
    while (this.temporaries.length > 0) this.store.remove(this.temporaries.pop() as Clause);
    if (this.store.isMostlyDeleted) this.store.compact();
  }

  private learnFrom(conflict: Clause): void {
    const { analysis, decisions, trail } = this;
    if (trail.level === 0) {
      this.isContradictory = true;
      return;
    }
    decisions.backtrack(analysis.learn(conflict, ++this.conflicts));
    const { learnt, size, glue } = analysis;
    trail.assign(learnt[0], size > 1 ? this.keep(learnt, size, glue) : NO_CLAUSE);
    trail.ticks += 100;
    decisions.decay();
  }

  private keep(literals: ArrayLike<SatLiteral>, size: number, glue: number): Clause {
    const clause = this.store.add(literals, size, glue, this.conflicts);
    this.noteIfTemporary(clause);
    return clause;
  }

  private noteIfTemporary(clause: Clause): void {
    if (this.temporaryMark === NEVER) return;
    const { words } = this.store;
    for (let at = clause + LITERALS, end = at + words[clause + SIZE]; at < end; at++) {
      if (words[at] === this.temporaryMark) this.temporaries.push(clause);
    }
  }

  private restart(level: number): void {
    this.decisions.backtrack(level);
    this.decisions.switchToHeap();
  }

  private reduce(): void {
    this.restart(0);
    reduceClauses(this.store, this.trail, this.conflicts);
    this.temporaries = [];
    this.store.visitAll((clause) => this.noteIfTemporary(clause));
    this.reductionInterval += REDUCTION_GROWTH;
    this.nextReduction = this.conflicts + this.reductionInterval;
  }
}
