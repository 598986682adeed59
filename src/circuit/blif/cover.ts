import type { Gate, PlainGateType } from '../netlist/netlist.ts';

const OPPOSITES = { AND: 'NAND', OR: 'NOR', XOR: 'XNOR', BUFF: 'NOT', VDD: 'GND' } as const;

/** A cover as the plain gate that it is, where it is one, so that a schematic can draw its symbol. */
export function gateOfCover(operands: readonly number[], rows: readonly string[], value: 0 | 1): Gate {
  const shape = shapeOf(rows, operands.length);
  // An array that grew by pushing has room to spare, which a million covers cannot afford.
  if (!shape) return { type: 'SOP', operands, rows: rows.slice(), value };
  const [positive, coversOnes] = shape;
  const type: PlainGateType = coversOnes === (value === 1) ? positive : OPPOSITES[positive];
  return { type, operands };
}

/** The gate whose ones (true) or zeros (false) the rows cover. */
function shapeOf(rows: readonly string[], width: number): [keyof typeof OPPOSITES, boolean] | undefined {
  if (width === 0) return ['VDD', rows.length > 0];
  if (rows.length === 1 && /^1+$/.test(rows[0])) return [width === 1 ? 'BUFF' : 'AND', true];
  if (rows.length === 1 && /^0+$/.test(rows[0])) return [width === 1 ? 'BUFF' : 'OR', false];
  if (rows.length !== width) return undefined;
  if (width === 2 && rows.includes('01') && rows.includes('10')) return ['XOR', true];
  if (width === 2 && rows.includes('00') && rows.includes('11')) return ['XOR', false];
  if (isDiagonal(rows, '1')) return ['OR', true];
  return isDiagonal(rows, '0') ? ['AND', false] : undefined;
}

/** Whether each row tests one operand for the digit, and no two the same one. */
function isDiagonal(rows: readonly string[], digit: string): boolean {
  return rows.every((row) => row.replaceAll('-', '') === digit) && new Set(rows).size === rows.length;
}
