/**
 * The variables that a local query has to assign (Su, Yang, Ci et al., "Deeply Optimizing the SAT
 * Solver for the IC3 Algorithm"). A defined variable has a right value whatever its operands are.
 * So an assignment to the variables of the query and of the ordinary clauses, and to all that those
 * are defined from, extends to a model; the other definitions need neither decisions nor propagation.
 */
import { grown } from './growth.ts';
import type { SatLiteral } from './literal.ts';

export class Scope {
  /** 1 for each variable in scope. */
  members = new Uint8Array(0);
  /** The members: first those that ordinary clauses need, then those of the current query. */
  variables = new Int32Array(0);
  size = 0;
  private lastingSize = 0;
  private operands = new Int32Array(64);
  /** The operands of variable v end at `operandEnds[v + 1]`, and start where those of v - 1 end. */
  private operandEnds = new Int32Array(0);

  reserve(variables: number): void {
    this.members = grown(this.members, variables);
    this.variables = grown(this.variables, variables);
    this.operandEnds = grown(this.operandEnds, variables + 1);
  }

  /** To be called for each variable in turn, with no operands for a free one. */
  declare(variable: number, operands: readonly SatLiteral[]): void {
    let end = this.operandEnds[variable];
    this.operands = grown(this.operands, end + operands.length);
    for (const operand of operands) this.operands[end++] = operand >> 1;
    this.operandEnds[variable + 1] = end;
  }

  /** Brings literals into the scope of every later query. */
  includeAlways(literals: ArrayLike<SatLiteral>): void {
    this.reset();
    this.include(literals);
    this.lastingSize = this.size;
  }

  include(literals: ArrayLike<SatLiteral>): void {
    const { members, variables, operands, operandEnds } = this;
    let { size } = this;
    for (let at = 0; at < literals.length; at++) {
      const variable = literals[at] >> 1;
      if (members[variable]) continue;
      members[variable] = 1;
      variables[size++] = variable;
    }
    for (let next = this.size; next < size; next++) {
      for (let at = operandEnds[variables[next]], end = operandEnds[variables[next] + 1]; at < end; at++) {
        const operand = operands[at];
        if (members[operand]) continue;
        members[operand] = 1;
        variables[size++] = operand;
      }
    }
    this.size = size;
  }

  /** Forgets the last query. */
  reset(): void {
    const { members, variables, lastingSize } = this;
    for (let at = this.size - 1; at >= lastingSize; at--) members[variables[at]] = 0;
    this.size = lastingSize;
  }
}
