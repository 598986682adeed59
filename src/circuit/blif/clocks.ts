import { INPUT, type Netlist } from '../netlist/netlist.ts';
import { quoted, quotedList, type Report } from '../report.ts';
import type { Clocking } from './model.ts';

const EDGES: Record<string, string> = { re: 'rising', fe: 'falling' };

/** Every latch steps on the one clock. Warns of each way in which the file says otherwise. */
export function warnOfClocks(netlist: Netlist, clockings: readonly Clocking[], report: Report): void {
  const { names, cells } = netlist;
  const levelSensitive = clockings.filter(({ type }) => !(type in EDGES));
  if (levelSensitive.length > 0) {
    const latches = quotedList(levelSensitive.map(({ latch }) => names[latch]));
    report.warning(
      levelSensitive[0].position,
      `level-sensitive latches are read as flip-flops on the one clock: ${latches}`,
      2,
    );
  }

  const clocks = new Map<string, Clocking>();
  const derived = new Map<string, Clocking>();
  for (const clocking of clockings) {
    if (clocking.control === undefined || !(clocking.type in EDGES)) continue;
    const source = sourceOf(netlist, clocking.control);
    const edge = `${quoted(names[source])} (${EDGES[clocking.type]})`;
    if (!clocks.has(edge)) clocks.set(edge, clocking);
    if (cells[source]?.operands.length && !derived.has(names[source])) derived.set(names[source], clocking);
  }
  if (clocks.size > 1) {
    report.warning(
      [...clocks.values()][1].position,
      `several clocks are read as one: ${[...clocks.keys()].join(', ')}`,
      2,
    );
  } else {
    for (const [name, { position }] of derived) {
      report.warning(position, `clock ${quoted(name)} comes from logic, but is read as ticking at every step`, 2);
    }
  }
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
