/**
 * A `case` that lists every value, and a read from a memory that fills its address range, still get an `x`
 * from Yosys as their default. Left there, it would be a free input that nothing depends on.
 */
import type { FlatCell } from './flatten.ts';
import type { Bit } from './yosys-json.ts';

const MAX_SELECTING_BITS = 16;

/** The values that it needs of some bits. */
type Cube = Map<Bit, boolean>;

export class FullCases {
  private readonly drivers = new Map<Bit, FlatCell>();

  constructor(cells: readonly FlatCell[]) {
    for (const cell of cells) {
      const { Y } = cell.connections;
      if (Y?.length === 1 && (cell.type === '$eq' || cell.type === '$reduce_or')) this.drivers.set(Y[0], cell);
    }
  }

  /** The same cell, but with 0 for a default that can never be chosen. */
  withoutDeadDefault(cell: FlatCell): FlatCell {
    const { A = [], S = [] } = cell.connections;
    if (cell.type !== '$pmux' || !A.includes('x') || !coversEverything(S.flatMap((bit) => this.cubesOf(bit))))
      return cell;
    return { ...cell, connections: { ...cell.connections, A: A.map((): Bit => '0') } };
  }

  /** Cubes on each of which the bit is sure to be 1. */
  private cubesOf(select: Bit): Cube[] {
    const cell = this.drivers.get(select);
    const { A = [] } = cell?.connections ?? {};
    return (cell?.type === '$reduce_or' ? A : [select]).flatMap((bit) =>
      typeof bit === 'number' ? (this.comparisonOf(bit) ?? new Map([[bit, true]])) : [],
    );
  }

  private comparisonOf(bit: Bit): Cube | undefined {
    const { A = [], B = [] } = this.drivers.get(bit)?.connections ?? {};
    const cube: Cube = new Map();
    for (const [at, compared] of A.entries()) {
      const value = B[at];
      if (value !== '0' && value !== '1') return undefined;
      if (typeof compared === 'number' && !cube.has(compared)) cube.set(compared, value === '1');
      else if (compared !== value) return undefined;
    }
    return A.length > 0 && A.length === B.length ? cube : undefined;
  }
}

function coversEverything(cubes: readonly Cube[]): boolean {
  const bits = [...new Set(cubes.flatMap((cube) => [...cube.keys()]))];
  if (bits.length > MAX_SELECTING_BITS) return false;
  const covered = new Uint8Array(2 ** bits.length);
  for (const cube of cubes) {
    const rows = bits.reduce(
      (partial, bit, at) =>
        partial.flatMap((row) => (cube.has(bit) ? [row | (Number(cube.get(bit)) << at)] : [row, row | (1 << at)])),
      [0],
    );
    for (const row of rows) covered[row] = 1;
  }
  return !covered.includes(0);
}
