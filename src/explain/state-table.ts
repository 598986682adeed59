/** Many states, kept by latch so that 32 are compared with a cube at once. */
import { type Circuit, type Literal, latchOf, type State } from '../circuit/circuit.ts';
import type { Cube } from '../machine/clauses/cube.ts';
import { countBits } from '../support/numbers.ts';
import type { Random } from '../support/random.ts';

/** For each row of a table, which of its 32 states are meant. */
export type Selection = Int32Array;

export class StateTable {
  /** Each has a word for every latch. */
  readonly rows: Int32Array[] = [];
  /** Words read so far. */
  work = 0;
  private readonly filled: number[] = [];

  constructor(readonly circuit: Circuit) {}

  static of(circuit: Circuit, states: readonly State[]): StateTable {
    const table = new StateTable(circuit);
    table.addStates(states);
    return table;
  }

  addRow(words: Int32Array, filled = -1): void {
    this.rows.push(words);
    this.filled.push(filled);
  }

  addStates(states: readonly State[]): void {
    for (let first = 0; first < states.length; first += 32) {
      const some = states.slice(first, first + 32);
      const words = new Int32Array(this.circuit.latches.length);
      for (const [place, state] of some.entries())
        for (let latch = 0; latch < words.length; latch++) words[latch] |= state[latch] << place;
      this.addRow(words, -1 >>> (32 - some.length));
    }
  }

  stateAt(row: number, place: number): State {
    return Uint8Array.from(this.rows[row], (word) => (word >>> place) & 1);
  }

  randomState(random: Random): State {
    const row = random.below(this.rows.length);
    return this.stateAt(row, random.below(countBits(this.filled[row])));
  }

  /** One state of each row. */
  *states(): Generator<State> {
    for (const row of this.rows.keys()) yield this.stateAt(row, 0);
  }

  /** The states that match a cube, among those of an earlier selection if one is given. */
  matching(cube: Cube, among?: Selection): Selection {
    const selection = among?.slice() ?? Int32Array.from(this.filled);
    for (const literal of cube) this.narrow(selection, literal);
    return selection;
  }

  has(cube: Cube): boolean {
    const { rows, filled } = this;
    const latches = cube.map((literal) => latchOf(this.circuit, literal));
    // The latest rows are the likeliest to hold what the others lack.
    for (let row = rows.length - 1; row >= 0; row--) {
      let word = filled[row];
      for (let at = 0; at < cube.length && word !== 0; at++) word &= rows[row][latches[at]] ^ -(cube[at] & 1);
      if (word !== 0) {
        this.work += 2 * (rows.length - row);
        return true;
      }
    }
    this.work += 2 * rows.length;
    return false;
  }

  count(cube: Cube, among?: Selection): number {
    return selected(this.matching(cube, among));
  }

  /** The first selected state, if there is one. */
  first(selection: Selection): State | undefined {
    const row = selection.findIndex((word) => word !== 0);
    return row < 0 ? undefined : this.stateAt(row, 31 - Math.clz32(selection[row]));
  }

  /** For each latch, in how many selected states it is 1, and how many were looked at: those of about `mostRows` rows. */
  tally(selection: Selection, mostRows = Infinity): { ones: Int32Array; total: number } {
    const ones = new Int32Array(this.circuit.latches.length);
    const used = [...selection.keys()].filter((row) => selection[row] !== 0);
    const stride = Math.max(1, used.length / mostRows);
    let total = 0;
    for (let at = 0; at < used.length; at += stride) {
      const row = used[Math.floor(at)];
      const [words, mask] = [this.rows[row], selection[row]];
      total += countBits(mask);
      for (let latch = 0; latch < ones.length; latch++) ones[latch] += countBits(words[latch] & mask);
      this.work += ones.length;
    }
    return { ones, total };
  }

  /** Those of some literals that no selected state has. */
  absent(literals: readonly Literal[], selection: Selection): Literal[] {
    const firstLatch = this.circuit.inputs.length + 1;
    const left = [...literals];
    // A stride that is prime visits every row, and far-apart rows refute more than neighbours do.
    const stride = selection.length % 97 === 0 ? 1 : 97;
    for (let turn = 0; turn < selection.length && left.length > 0; turn++) {
      const row = (turn * stride) % selection.length;
      const [words, mask] = [this.rows[row], selection[row]];
      if (mask === 0) continue;
      let kept = 0;
      for (const literal of left)
        if (((words[(literal >> 1) - firstLatch] ^ -(literal & 1)) & mask) === 0) left[kept++] = literal;
      this.work += left.length;
      left.length = kept;
    }
    return left;
  }

  private narrow(selection: Selection, literal: Literal): void {
    const { rows } = this;
    const latch = latchOf(this.circuit, literal);
    const flip = -(literal & 1);
    for (let row = 0; row < selection.length; row++)
      if (selection[row] !== 0) selection[row] &= rows[row][latch] ^ flip;
    this.work += selection.length;
  }
}

export function selected(selection: Selection): number {
  let count = 0;
  for (const word of selection) count += countBits(word);
  return count;
}

export function removeFrom(selection: Selection, removed: Selection): void {
  for (let row = 0; row < selection.length; row++) selection[row] &= ~removed[row];
}
