import type { CircuitBuilder } from '../builder.ts';
import { HIGH, type Literal, LOW, negate } from '../circuit.ts';
import type { Gate } from './netlist.ts';

/** What a gate computes from the literals of its operands. */
export function buildGate(builder: CircuitBuilder, gate: Gate, operands: readonly Literal[]): Literal {
  switch (gate.type) {
    case 'AND':
      return builder.andAll(operands);
    case 'NAND':
      return negate(builder.andAll(operands));
    case 'OR':
      return builder.orAll(operands);
    case 'NOR':
      return negate(builder.orAll(operands));
    case 'XOR':
      return parity(builder, operands);
    case 'XNOR':
      return negate(parity(builder, operands));
    case 'NOT':
      return negate(operands[0]);
    case 'BUFF':
      return operands[0];
    case 'MUX':
      return builder.mux(operands[0], operands[1], operands[2]);
    case 'GND':
      return LOW;
    case 'VDD':
      return HIGH;
    case 'LUT':
      return lookUp(builder, gate.table, operands);
    case 'SOP': {
      const covered = builder.orAll(gate.rows.map((row) => product(builder, row, operands)));
      return gate.value === 1 ? covered : negate(covered);
    }
  }
}

function parity(builder: CircuitBuilder, operands: readonly Literal[]): Literal {
  return operands.reduce((sum, operand) => builder.xor(sum, operand), LOW);
}

function product(builder: CircuitBuilder, row: string, operands: readonly Literal[]): Literal {
  const factors: Literal[] = [];
  for (let at = 0; at < row.length; at++) {
    if (row[at] !== '-') factors.push(row[at] === '1' ? operands[at] : negate(operands[at]));
  }
  return builder.andAll(factors);
}

/** A tree of multiplexers, which halves the table once per operand. Rows past the digits given are 0. */
function lookUp(builder: CircuitBuilder, table: string, operands: readonly Literal[]): Literal {
  let rows = [...table]
    .reverse()
    .flatMap((digit) => [0, 1, 2, 3].map((bit) => (Number.parseInt(digit, 16) >> bit) & 1));
  for (const operand of operands) {
    const halved: Literal[] = [];
    for (let row = 0; row < rows.length; row += 2)
      halved.push(choose(builder, operand, rows[row + 1] ?? LOW, rows[row]));
    rows = halved;
  }
  return rows[0];
}

/** A multiplexer, or the single gate that it is when one side is 1. */
function choose(builder: CircuitBuilder, select: Literal, whenHigh: Literal, whenLow: Literal): Literal {
  if (whenHigh === HIGH) return builder.or(select, whenLow);
  if (whenLow === HIGH) return builder.or(negate(select), whenHigh);
  return builder.mux(select, whenHigh, whenLow);
}
