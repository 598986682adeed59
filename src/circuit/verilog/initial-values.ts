import type { FlatDesign } from './flatten.ts';
import { HAS_INITIAL } from './rewrite/markers.ts';
import { Wiring } from './wiring.ts';

/**
 * Yosys drives a variable with its initial value for ever unless it sees the module assign it. A variable of an interface
 * may be assigned by another module, and then that constant is only where it starts.
 */
export function restoreInitialValues(design: FlatDesign): FlatDesign {
  const marked = design.wires.filter(({ attributes, hide_name }) => attributes[HAS_INITIAL] && !hide_name);
  if (marked.length === 0) return design;
  const wiring = new Wiring(design);
  const dropped = new Set<unknown>();
  const starts = marked.map((wire) => {
    const digits = wire.bits.map((bit) => {
      const drivers = wiring.driversOf(bit);
      for (const { cell, index } of drivers.length > 1 ? drivers : []) {
        const value =
          cell.type === '$_BUF_' && cell.scope === wire.scope ? wiring.rootOf(cell.connections.A?.[index] ?? 0) : 0;
        if (typeof value === 'number') continue;
        dropped.add(cell);
        return value;
      }
      return 'x';
    });
    return { ...wire, hide_name: 1, attributes: { init: digits.reverse().join('') } };
  });
  return { ...design, wires: [...design.wires, ...starts], cells: design.cells.filter((cell) => !dropped.has(cell)) };
}
