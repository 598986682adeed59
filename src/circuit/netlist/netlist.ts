/** Named nets and the cells that drive them: what .bench and BLIF say, before it becomes an and-inverter graph. */
import type { Reset, SourcePosition } from '../circuit.ts';
import { quoted, type Report } from '../report.ts';
import { NameTable } from './name-table.ts';

export type PlainGateType = 'AND' | 'NAND' | 'OR' | 'NOR' | 'XOR' | 'XNOR' | 'NOT' | 'BUFF' | 'MUX' | 'GND' | 'VDD';

/** Operands are net numbers. */
export type Gate =
  | { readonly type: PlainGateType; readonly operands: readonly number[] }
  /** A truth table in hexadecimal, whose first operand is the lowest bit of the row. */
  | { readonly type: 'LUT'; readonly operands: readonly number[]; readonly table: string }
  /** A sum of products: rows of `0`, `1` and `-`, on which the output has the value `value`. */
  | {
      readonly type: 'SOP';
      readonly operands: readonly number[];
      readonly rows: readonly string[];
      readonly value: 0 | 1;
    };

export interface FlipFlop {
  readonly type: 'DFF';
  readonly operands: readonly number[];
  readonly reset: Reset;
  readonly resetIsOpen: boolean;
}

export type Cell = Gate | FlipFlop | { readonly type: 'INPUT'; readonly operands: readonly number[] };

export const INPUT: Cell = { type: 'INPUT', operands: [] };
/** Drives a net whose own statement is wrong, so that its uses raise no further errors. */
export const BROKEN: Cell = { type: 'GND', operands: [] };

/** One place where a net's name is written. */
export interface Mention {
  readonly net: number;
  readonly position: SourcePosition;
}

export class Netlist {
  private readonly table = new NameTable();
  readonly names: readonly string[] = this.table.names;
  readonly cells: (Cell | undefined)[] = [];
  /** Where each net is driven or, if it is not, first used. */
  readonly positions: SourcePosition[] = [];
  readonly inputs: number[] = [];
  readonly latches: number[] = [];
  readonly outputs: Mention[] = [];
  private readonly outputNets = new Set<number>();

  /** `mentions` is filled in for an editor; a plain read does without. */
  constructor(
    readonly name: string,
    readonly mentions?: Mention[],
  ) {}

  find(name: string): number | undefined {
    const net = this.table.find(name);
    return net < 0 ? undefined : net;
  }

  use(name: string, position: SourcePosition): number {
    const net = this.enter(name, position);
    this.mentions?.push({ net, position });
    return net;
  }

  define(name: string, position: SourcePosition, cell: Cell, report: Report): number {
    const net = this.enter(name, position);
    this.mentions?.push({ net, position });
    if (this.claim(net, position, cell, report)) this.drive(net, position, cell);
    return net;
  }

  /** The net of that name, which is made, with no driver, if there is none. */
  enter(name: string, position: SourcePosition): number {
    const net = this.table.enter(name);
    if (net === this.cells.length) {
      this.positions.push(position);
      this.cells.push(undefined);
    }
    return net;
  }

  drive(net: number, position: SourcePosition, cell: Cell): void {
    this.cells[net] = cell;
    this.positions[net] = position;
    if (cell.type === 'INPUT') this.inputs.push(net);
    else if (cell.type === 'DFF') this.latches.push(net);
  }

  /** Naming an output again changes nothing. */
  addOutput(net: number, position: SourcePosition): void {
    if (!this.outputNets.has(net)) this.outputs.push({ net, position });
    this.outputNets.add(net);
  }

  isOutput(net: number): boolean {
    return this.outputNets.has(net);
  }

  /** Whether the net is still without a driver; if not, says where the other is. */
  claim(net: number, position: SourcePosition, cell: Cell, report: Report): boolean {
    const earlier = this.cells[net];
    if (!earlier) return true;
    const name = this.names[net];
    const other = `${earlier.type === 'INPUT' ? 'an input, declared' : 'driven'} on line ${this.positions[net].line}`;
    if (earlier.type === 'INPUT' && cell.type === 'INPUT') {
      report.warning(position, `${quoted(name)} is already ${other}`, name.length);
    } else report.error(position, `net ${quoted(name)} has two drivers: it is also ${other}`, name.length);
    return false;
  }
}
