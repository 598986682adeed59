import type { PlainGateType } from '../netlist/netlist.ts';

export interface BenchKeyword {
  readonly type: PlainGateType | 'LUT' | 'DFF';
  readonly fewestOperands: number;
  readonly mostOperands: number;
  /** For a latch whose keyword gives its reset value. */
  readonly reset?: 0 | 1;
  readonly help: string;
}

const keyword = (type: BenchKeyword['type'], fewest: number, most: number, help: string): BenchKeyword => ({
  type,
  fewestOperands: fewest,
  mostOperands: most,
  help,
});

const BUFFER = keyword('BUFF', 1, 1, 'A copy of its operand.');
const INVERTER = keyword('NOT', 1, 1, 'The opposite of its operand.');
const XNOR = keyword('XNOR', 1, Infinity, '1 when an even number of operands are 1.');

/** What may follow `=`, in upper case. */
export const BENCH_KEYWORDS: ReadonlyMap<string, BenchKeyword> = new Map(
  Object.entries({
    AND: keyword('AND', 1, Infinity, '1 when all operands are 1.'),
    NAND: keyword('NAND', 1, Infinity, '0 when all operands are 1.'),
    OR: keyword('OR', 1, Infinity, '1 when any operand is 1.'),
    NOR: keyword('NOR', 1, Infinity, '0 when any operand is 1.'),
    XOR: keyword('XOR', 1, Infinity, '1 when an odd number of operands are 1.'),
    XNOR,
    NXOR: XNOR,
    NOT: INVERTER,
    INV: INVERTER,
    BUFF: BUFFER,
    BUF: BUFFER,
    MUX: keyword('MUX', 3, 3, 'MUX(s, a, b) is a when s is 1, and b when s is 0.'),
    LUT: keyword(
      'LUT',
      0,
      Infinity,
      'LUT 0x8 (a, b) is a truth table; the first operand is the lowest bit of the row.',
    ),
    GND: keyword('GND', 0, 0, 'The constant 0.'),
    VDD: keyword('VDD', 0, 0, 'The constant 1.'),
    DFF: keyword('DFF', 1, 1, 'A latch. The format gives it no reset value; the default is 0.'),
    DFF0: { ...keyword('DFF', 1, 1, 'A latch that resets to 0.'), reset: 0 },
    DFF1: { ...keyword('DFF', 1, 1, 'A latch that resets to 1.'), reset: 1 },
    DFFRSE: keyword('DFF', 1, 5, 'A latch as ABC writes it. Only the first operand, its next value, is read.'),
  }),
);
