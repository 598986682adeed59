/** What can be wrong with the wiring of a design that Yosys has accepted. */
import { nodeOf, type SourcePosition } from '../circuit.ts';
import { evaluationOrder } from '../netlist/evaluation-order.ts';
import { quoted, quotedList, type Report } from '../report.ts';
import type { DraftGraph } from './draft-graph.ts';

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
    const isClocked = nets.some(({ name }) => graph.registers.some(({ holds }) => holds === name));
    const hint = isClocked ? "; under free clocks, a register's clock must not depend on its own value" : '';
    report.error(nets[0]?.position ?? start, `combinational loop: ${quotedList(path, ' → ')}${hint}`);
  });
  return order.filter((node) => graph.isLive(node));
}
