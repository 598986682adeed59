/** Functions of a solver's literals, as new literals. Constants are folded, and equal small functions are shared. */
import { ALWAYS, NEVER, not, type SatLiteral } from '../../sat/literal.ts';
import type { ClauseSink } from '../../sat/solver.ts';
import { cofactor, coverOf, dependsOn, substitute, swap, type TruthTable, VARIABLES } from './truth-table.ts';

const [A, B, C] = VARIABLES;
/** Sharing only saves variables, and mostly within a frame or two, so its table need not grow with the unrolling. */
const MOST_SHARED = 250_000;

export class Gates {
  private readonly shared = new Map<string, SatLiteral>();

  constructor(private readonly sink: ClauseSink) {}

  and(literals: readonly SatLiteral[]): SatLiteral {
    if (literals.includes(NEVER)) return NEVER;
    const operands = literals.filter((literal) => literal !== ALWAYS);
    if (operands.length < 2) return operands[0] ?? ALWAYS;
    if (operands.length === 2) return this.lookUp(A & B, operands);
    return this.sink.define(operands, (output) => [
      [output, ...operands.map(not)],
      ...operands.map((operand) => [not(output), operand]),
    ]);
  }

  or(literals: readonly SatLiteral[]): SatLiteral {
    return not(this.and(literals.map(not)));
  }

  xor(one: SatLiteral, other: SatLiteral): SatLiteral {
    return this.lookUp(A ^ B, [one, other]);
  }

  mux(select: SatLiteral, high: SatLiteral, low: SatLiteral): SatLiteral {
    return this.lookUp((A & B) | (~A & C), [select, high, low]);
  }

  /** Any function of up to five literals. */
  lookUp(truthTable: TruthTable, literals: readonly SatLiteral[]): SatLiteral {
    const operands: SatLiteral[] = [];
    const signed = normalise(truthTable, literals, operands);
    const sign = signed & 1;
    const table = signed ^ -sign;
    if (operands.length < 2) return (operands[0] ?? NEVER) ^ sign;

    const key = `${table} ${operands.join(' ')}`;
    let output = this.shared.get(key);
    if (output === undefined) {
      output = this.sink.define(operands, (defined) => clausesOf(table, operands, defined));
      if (this.shared.size === MOST_SHARED) this.shared.clear();
      this.shared.set(key, output);
    }
    return output ^ sign;
  }
}

/** Rewrites a function over `operands`, which it fills with distinct positive literals that matter, in ascending order. */
function normalise(truthTable: TruthTable, literals: readonly SatLiteral[], operands: SatLiteral[]): TruthTable {
  let table = truthTable;
  const positives = literals.map((literal) => literal & ~1);
  for (let at = 0; at < literals.length; at++) {
    const first = positives.indexOf(positives[at]);
    if (literals[at] & 1) table = substitute(table, at, ~VARIABLES[at]);
    if (positives[at] === NEVER) table = cofactor(table, at, 0);
    else if (first < at) table = substitute(table, at, VARIABLES[first]);
  }
  for (let at = 0; at < literals.length; at++) {
    if (!dependsOn(table, at)) continue;
    let to = operands.length;
    if (to < at) table = swap(table, to, at);
    for (; to > 0 && operands[to - 1] > positives[at]; to--) {
      table = swap(table, to - 1, to);
      operands[to] = operands[to - 1];
    }
    operands[to] = positives[at];
  }
  return table;
}

function clausesOf(table: TruthTable, operands: readonly SatLiteral[], output: SatLiteral): SatLiteral[][] {
  const clauses: SatLiteral[][] = [];
  for (const sign of [0, 1]) {
    for (const product of coverOf(table ^ -sign)) {
      const clause = [output ^ sign];
      for (const factor of product) clause.push(not(operands[factor >> 1] ^ (factor & 1)));
      clauses.push(clause);
    }
  }
  return clauses;
}
