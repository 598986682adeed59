import type { State } from '../../../circuit/circuit.ts';

export const OPEN = 0;
export const ABSENT = 1;
export const PRESENT = 2;

/** Whether a set has a state with two given latch values. A row or column is twice a place in `latches` plus a value. */
export class PairTable {
  readonly rows: number;

  constructor(
    readonly latches: readonly number[],
    readonly cells: Uint8Array = new Uint8Array(4 * latches.length ** 2),
  ) {
    this.rows = 2 * latches.length;
    for (let row = 0; row < this.rows; row += 2) this.set(row, row + 1, ABSENT);
  }

  get(row: number, column: number): number {
    return this.cells[row * this.rows + column];
  }

  set(row: number, column: number, status: number): void {
    this.cells[row * this.rows + column] = status;
    this.cells[column * this.rows + row] = status;
  }

  /** Notes every pair of a state of the set. */
  witness(state: State): void {
    const rows = this.latches.map((latch, place) => 2 * place + state[latch]);
    for (const row of rows) for (const column of rows) this.set(row, column, PRESENT);
  }

  settleRest(status: number): void {
    for (let cell = 0; cell < this.cells.length; cell++) if (this.cells[cell] === OPEN) this.cells[cell] = status;
  }

  restrictedTo(latches: readonly number[]): PairTable {
    const rows = latches.flatMap((latch) => [0, 1].map((value) => 2 * this.latches.indexOf(latch) + value));
    return new PairTable(latches, Uint8Array.from(rows.flatMap((row) => rows.map((column) => this.get(row, column)))));
  }
}
