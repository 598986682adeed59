import type { ClockedLatch } from '../clocks.ts';
import { INPUT, type Netlist } from '../netlist/netlist.ts';
import type { Clocking } from './model.ts';

/** The latches that name a clock or a level, with buffers in the clock's way looked through. */
export function clockedLatches(netlist: Netlist, clockings: readonly Clocking[]): ClockedLatch[] {
  const { names, cells } = netlist;
  return clockings.flatMap(({ latch, type, control, position }): ClockedLatch[] => {
    if (type !== 're' && type !== 'fe') return [{ name: names[latch], position, clock: 'level' }];
    if (control === undefined) return [];
    const source = sourceOf(netlist, control);
    const clock = { name: names[source], rising: type === 're', isDerived: (cells[source]?.operands.length ?? 0) > 0 };
    return [{ name: names[latch], position, clock }];
  });
}

/** A clock needs no driver. Where logic reads it too, it is an input like any other. */
export function driveClocks(netlist: Netlist, clocks: Iterable<number>): void {
  const undriven = new Set([...clocks].filter((net) => !netlist.cells[net]));
  if (undriven.size === 0) return;
  const read = new Set(netlist.cells.flatMap((cell) => cell?.operands.filter((net) => undriven.has(net)) ?? []));
  for (const net of undriven) {
    netlist.drive(
      net,
      netlist.positions[net],
      read.has(net) || netlist.isOutput(net) ? INPUT : { type: 'GND', operands: [] },
    );
  }
}

/** Looks through buffers, but not for ever: they may form a loop, which is reported later. */
function sourceOf({ cells }: Netlist, net: number): number {
  let source = net;
  for (let steps = 0; steps < 64 && cells[source]?.type === 'BUFF'; steps++)
    source = cells[source]?.operands[0] ?? source;
  return source;
}
