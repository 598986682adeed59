/** An incremental SAT solver: add clauses, ask under assumptions, read a model or a core, add more. */
import { Budget } from '../support/budget.ts';
import { ALWAYS, NEVER, not, type SatLiteral, variableOf } from './literal.ts';
import { Scope } from './scope.ts';
import { type Answer, Search } from './search.ts';
import { UNSET } from './trail.ts';

export type { Answer };

export interface Query {
  /** A clause that holds for this query alone. */
  readonly clause?: readonly SatLiteral[];
  /** Answer `unknown` after about this many conflicts. What was learnt stays. */
  readonly conflicts?: number;
  /**
   * Leave out the definitions that neither the query nor an ordinary clause depends on. The answer is
   * the same and comes much sooner, but `value` means nothing for the defined variables left out.
   */
  readonly local?: boolean;
}

/** What an encoder needs of a solver. */
export interface ClauseSink {
  newLiteral(): SatLiteral;
  define(operands: readonly SatLiteral[], clausesFor: (output: SatLiteral) => Iterable<SatLiteral[]>): SatLiteral;
  addClause(literals: ArrayLike<SatLiteral>): void;
}

const BYTES_PER_VARIABLE = 64;

export class Solver implements ClauseSink {
  variableCount = 0;
  queries = 0;
  private capacity = 0;
  private readonly search = new Search();
  private readonly scope = new Scope();
  /** Assumed true while a query's own clause holds. */
  private activation: SatLiteral = NEVER;
  /** How many of the assignments at level 0 have been copied into the model. */
  private fixedInModel = 0;

  /** When the budget runs out, `solve` throws `Interrupted` and the solver stays usable. */
  constructor(public budget: Budget = Budget.unlimited) {
    this.newLiteral();
    this.addClause([ALWAYS]);
  }

  get conflicts(): number {
    return this.search.conflicts;
  }

  /** Work done, in units that track time (some 30 million a second) but repeat exactly. */
  get ticks(): number {
    return this.search.trail.ticks;
  }

  get bytes(): number {
    return this.search.store.bytes + BYTES_PER_VARIABLE * this.capacity;
  }

  /** After `unsat`: assumptions that suffice for it, in no order. */
  get core(): readonly SatLiteral[] {
    return this.search.core;
  }

  /** The positive literal of a new variable. */
  newLiteral(): SatLiteral {
    return this.declare([]);
  }

  /** A new variable with clauses over it and its operands, which some value of it satisfies whatever the operands are. */
  define(operands: readonly SatLiteral[], clausesFor: (output: SatLiteral) => Iterable<SatLiteral[]>): SatLiteral {
    const output = this.declare(operands);
    for (const clause of clausesFor(output)) this.search.add(clause);
    return output;
  }

  addClause(literals: ArrayLike<SatLiteral>): void {
    this.scope.includeAlways(literals);
    this.search.add(literals);
  }

  solve(assumptions: readonly SatLiteral[] = [], { clause, conflicts = Infinity, local = false }: Query = {}): Answer {
    const { search, scope } = this;
    this.queries++;
    const assumed = clause ? [this.addTemporary(clause), ...assumptions] : assumptions;
    if (local) {
      scope.reset();
      scope.include(assumed);
      if (clause) scope.include(clause);
      search.trail.ticks += 50 + (scope.size >> 1);
    }
    search.decisions.begin(this.variableCount, local ? scope : undefined);
    try {
      const answer = search.run(assumed, local ? scope : undefined, conflicts, this.budget);
      if (clause && answer === 'unsat') search.core = search.core.filter((literal) => literal !== this.activation);
      return answer;
    } finally {
      search.finish();
      search.temporaryMark = NEVER;
      this.copyFixedToModel();
    }
  }

  /** After `sat`, until the next query: the literal's value in the model. */
  value(literal: SatLiteral): number {
    return this.search.decisions.phases[literal >> 1] ^ (literal & 1);
  }

  /** Makes the search try this literal before its negation. It overwrites the model. */
  prefer(literal: SatLiteral): void {
    if (this.search.trail.values[literal] === UNSET) this.search.decisions.phases[variableOf(literal)] = ~literal & 1;
  }

  private declare(operands: readonly SatLiteral[]): SatLiteral {
    if (this.variableCount === this.capacity) {
      const capacity = Math.max(64, 2 * this.capacity);
      this.search.reserve(capacity);
      this.scope.reserve(capacity);
      this.capacity = capacity;
    }
    this.scope.declare(this.variableCount, operands);
    return 2 * this.variableCount++;
  }

  /** Whatever is learnt from the clause inherits its mark, and goes with it. */
  private addTemporary(clause: readonly SatLiteral[]): SatLiteral {
    if (this.search.trail.values[this.activation] !== UNSET) this.activation = this.newLiteral();
    this.search.temporaryMark = not(this.activation);
    this.search.add([...clause, not(this.activation)]);
    return this.activation;
  }

  /** The model is the saved phases, which backtracking writes for every level but 0. */
  private copyFixedToModel(): void {
    const { trail, decisions } = this.search;
    for (; this.fixedInModel < trail.length; this.fixedInModel++) {
      const literal = trail.literals[this.fixedInModel];
      decisions.phases[variableOf(literal)] = ~literal & 1;
    }
  }
}
