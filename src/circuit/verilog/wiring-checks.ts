/** What can be wrong with the wiring of a design that Yosys has accepted. */
import { isNegated, nodeOf, type SourcePosition } from '../circuit.ts';
import type { ClockedLatch } from '../clocks.ts';
import { evaluationOrder } from '../netlist/evaluation-order.ts';
import { quoted, quotedList, type Report } from '../report.ts';
import type { Register } from './draft.ts';
import type { DraftGraph } from './draft-graph.ts';

/** A clock's own logic is not checked for loops, so it is followed only so far. */
const MAX_CLOCK_HOPS = 1000;

/** Names the first bit of each wire that has no driver, or several. */
export function checkDrivers(graph: DraftGraph, report: Report): void {
  const reported = new Set<string>();
  for (const net of graph.nets) {
    const sources = graph.placeholderAt(graph.nodeOf(net))?.sources ?? [];
    if (sources.length === 1 || !graph.isLive(net) || reported.has(net.wire)) continue;
    reported.add(net.wire);
    const lines = [...new Set(sources.map(({ position }) => position.line))].sort((a, b) => a - b);
    const where = lines.length > 1 ? `, on lines ${lines.join(' and ')}` : '';
    if (sources.length > 1) report.error(net.position, `net ${quoted(net.name)} has several drivers${where}`);
    else report.warning(net.position, `net ${quoted(net.name)} has no driver, and is free at every step`);
  }
}

/** The live nodes, each after those that it reads. */
export function orderNodes(graph: DraftGraph, start: SourcePosition, report: Report): Int32Array {
  const operand = (node: number, place: number): number => {
    const literal = graph.isLive(node) ? graph.operandsOf(node).at(place) : undefined;
    return literal === undefined ? -1 : nodeOf(literal);
  };
  const order = evaluationOrder({ size: graph.size, operand }, (loop) => {
    const nets = loop.flatMap((node) => graph.nameAt(node) ?? []);
    const path = [...nets, ...nets.slice(0, 1)].map(({ name }) => name);
    report.error(nets[0]?.position ?? start, `combinational loop: ${quotedList(path, ' → ')}`);
  });
  return order.filter((node) => graph.isLive(node));
}

/** Follows a register's clock back through ports, assignments and inverters. */
export function clockingOf(graph: DraftGraph, { name, position, clock }: Register): ClockedLatch[] {
  if (!clock) return [];
  if (clock === 'level') return [{ name, position, clock }];
  let literal = graph.renumber(clock.literal);
  let clockName = 'a constant';
  for (let hops = 0; hops < MAX_CLOCK_HOPS; hops++) {
    const operands = graph.operandsOf(nodeOf(literal));
    clockName = graph.nameAt(nodeOf(literal))?.name ?? clockName;
    if (operands.length !== 1) break;
    literal = operands[0] ^ (literal & 1);
  }
  const isDerived = graph.placeholderAt(nodeOf(literal))?.sources.some(({ kind }) => kind !== 'input') ?? true;
  return [{ name, position, clock: { name: clockName, rising: clock.rising !== isNegated(literal), isDerived } }];
}
