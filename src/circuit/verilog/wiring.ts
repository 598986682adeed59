import type { FlatCell, FlatDesign } from './flatten.ts';
import type { Bit } from './yosys-json.ts';

export interface Driver {
  readonly cell: FlatCell;
  /** The bit's place in the cell's output. */
  readonly index: number;
}

export const outputsOf = ({ type, connections }: FlatCell): readonly Bit[] =>
  connections.Y ?? connections.Q ?? (type.startsWith('$memrd') ? connections.DATA : undefined) ?? [];

/** Which cells drive each bit of a flat design. */
export class Wiring {
  private readonly drivers = new Map<Bit, Driver[]>();
  private readonly inputs: ReadonlySet<Bit>;
  private readonly roots = new Map<Bit, Bit>();

  constructor({ cells, ports }: FlatDesign) {
    this.inputs = new Set(ports.flatMap(({ direction, bits }) => (direction === 'input' ? bits : [])));
    for (const cell of cells) {
      outputsOf(cell).forEach((bit, index) => {
        const known = this.drivers.get(bit);
        if (known) known.push({ cell, index });
        else if (typeof bit === 'number') this.drivers.set(bit, [{ cell, index }]);
      });
    }
  }

  driversOf(bit: Bit): readonly Driver[] {
    return this.drivers.get(bit) ?? [];
  }

  /** Undefined unless it has just one. */
  driverOf(bit: Bit): Driver | undefined {
    const drivers = this.driversOf(bit);
    return drivers.length === 1 && !this.inputs.has(bit) ? drivers[0] : undefined;
  }

  /** The bits themselves, and all that they are computed from within a step. */
  coneOf(bits: readonly Bit[]): Set<Bit> {
    const cone = new Set(bits);
    for (const bit of cone) {
      const { cell, index = 0 } = this.driverOf(bit) ?? {};
      const { A = [], B = [], S = [] } = cell?.connections ?? {};
      for (const operand of cell?.type === '$_BUF_' ? [A[index]] : [...A, ...B, ...S]) cone.add(operand);
    }
    return cone;
  }

  /** Where its value comes from, through assignments and ports. */
  rootOf(bit: Bit): Bit {
    const path = new Set<Bit>();
    let root = bit;
    while (!this.roots.has(root) && !path.has(root)) {
      const driver = this.driverOf(root);
      if (driver?.cell.type !== '$_BUF_') break;
      path.add(root);
      root = driver.cell.connections.A?.[driver.index] ?? 'x';
    }
    root = this.roots.get(root) ?? root;
    for (const passed of path) this.roots.set(passed, root);
    return root;
  }
}
