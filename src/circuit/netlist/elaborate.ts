/** Checks a flat netlist for undriven nets and loops, and turns it into an and-inverter graph. */
import { CircuitBuilder } from '../builder.ts';
import type { Circuit, Net } from '../circuit.ts';
import { GATE_LIMIT, leafLimitPassed, MAX_GATES } from '../limits.ts';
import { quoted, quotedList, type Report } from '../report.ts';
import { evaluationOrder } from './evaluation-order.ts';
import { buildGate } from './gate-logic.ts';
import { INPUT, type Netlist } from './netlist.ts';

/** What an undriven net is when it feeds a latch or an output. */
export type UndrivenRule = 'error' | 'free-input';

/** The circuit's nets have the numbers that they have in the netlist. */
export function elaborate(netlist: Netlist, undriven: UndrivenRule, report: Report): Circuit | undefined {
  settleUndrivenNets(netlist, undriven, report);
  const limit = leafLimitPassed(netlist.inputs.length, netlist.latches.length);
  if (limit) report.error(netlist.positions[0], `the circuit is over ${limit}`);
  const order = orderNets(netlist, report);
  return report.failed ? undefined : build(netlist, order, report);
}

function settleUndrivenNets(netlist: Netlist, rule: UndrivenRule, report: Report): void {
  const { names, cells, positions } = netlist;
  const undriven: number[] = [];
  for (let net = 0; net < cells.length; net++) if (!cells[net]) undriven.push(net);
  if (undriven.length === 0) return;

  const live = liveNets(netlist);
  const hasDriver = cells.map((cell) => cell !== undefined);
  for (const net of undriven) {
    const name = names[net];
    const problem = `net ${quoted(name)} has no driver`;
    const suggestion = report.suggest(name, names, (other) => hasDriver[other]);
    if (!live[net]) {
      report.warning(positions[net], `${problem}, but feeds no latch or output${suggestion}`, name.length);
    } else if (rule === 'error') report.error(positions[net], problem + suggestion, name.length);
    else {
      report.warning(positions[net], `${problem}, and is read as a free input${suggestion}`, name.length);
      netlist.drive(net, positions[net], INPUT);
    }
  }
}

function liveNets({ cells, latches, outputs }: Netlist): Uint8Array {
  const live = new Uint8Array(cells.length);
  const pending = [...latches, ...outputs.map(({ net }) => net)];
  for (let net = pending.pop(); net !== undefined; net = pending.pop()) {
    if (live[net]) continue;
    live[net] = 1;
    for (const operand of cells[net]?.operands ?? []) pending.push(operand);
  }
  return live;
}

function orderNets({ names, cells, positions }: Netlist, report: Report): Int32Array {
  const operand = (net: number, place: number): number => {
    const cell = cells[net];
    return cell && cell.type !== 'DFF' && place < cell.operands.length ? cell.operands[place] : -1;
  };
  return evaluationOrder({ size: cells.length, operand }, (loop) => {
    const path = [...loop, loop[0]].map((net) => names[net]);
    report.error(positions[loop[0]], `combinational loop: ${quotedList(path, ' → ')}`, path[0].length);
  });
}

function build(netlist: Netlist, order: Int32Array, report: Report): Circuit | undefined {
  const { names, cells, positions } = netlist;
  const builder = new CircuitBuilder(netlist.name);
  // Inputs, then latches, then gates: in this order `finish` changes no literal. Undriven dead nets stay 0.
  const literals = new Int32Array(cells.length);
  for (const net of netlist.inputs) literals[net] = builder.input(names[net], positions[net]);
  for (const net of netlist.latches) {
    const cell = cells[net];
    if (cell?.type !== 'DFF') continue;
    literals[net] = builder.latch(names[net], cell.reset, { resetIsOpen: cell.resetIsOpen, position: positions[net] });
  }
  const literalOf = (net: number): number => literals[net];
  for (const net of order) {
    const cell = cells[net];
    if (!cell || cell.type === 'DFF' || cell.type === 'INPUT') continue;
    literals[net] = buildGate(builder, cell, cell.operands.map(literalOf));
    if (builder.gateCount > MAX_GATES) {
      report.error(positions[net], `as two-input gates, the circuit is over ${GATE_LIMIT}`);
      return undefined;
    }
  }
  for (const net of netlist.latches) builder.setNext(literals[net], literals[cells[net]?.operands[0] ?? net]);
  for (const { net, position } of netlist.outputs) builder.output(names[net], literals[net], position);

  const nets = names.map((name, net): Net => {
    const cell = cells[net];
    return { name, literal: literals[net], position: positions[net], driver: cell === INPUT ? undefined : cell };
  });
  return { ...builder.finish(), nets };
}
