import type { Circuit } from '../../circuit/circuit.ts';
import { variableName } from '../../machine/variables.ts';
import { texText } from '../../support/escape.ts';
import { type Diagram, isLeaf } from '../diagram/diagram.ts';
import { type Layout, segmentsOf } from '../diagram/layout.ts';

/** TeX has no length above 575 cm. */
const MOST_CENTIMETRES = 500;

/** A laid-out BDD as a `tikzpicture` that needs no TikZ library. */
export function bddToTikz(circuit: Circuit, diagram: Diagram, layout: Layout): string {
  const { slots, segments } = layout;
  const unit = Math.min(0.9, MOST_CENTIMETRES / Math.max(layout.width + 1, diagram.variables.length + 1)).toFixed(3);
  const point = (slot: number): string => `(${slots[slot].x.toFixed(2)},${slots[slot].level})`;
  const anchor = (slot: number): string => (slots[slot].node === undefined ? point(slot) : `(n${slots[slot].node})`);
  const lines = diagram.variables.map(
    (variable, level) => `\\node[left] at (-0.6,${level}) {\\texttt{${texText(variableName(circuit, variable))}}};`,
  );
  for (const [slot, { node }] of slots.entries()) {
    if (node === undefined) continue;
    lines.push(`\\node[${isLeaf(node) ? 'leaf' : 'test'}] (n${node}) at ${point(slot)} {${isLeaf(node) ? node : ''}};`);
  }

  const drawn = new Set<number>();
  for (const [edge, first] of layout.starts) {
    const own = segmentsOf(layout, edge).filter((segment) => !drawn.has(segment));
    for (const segment of own) drawn.add(segment);
    const [next, ...rest] = own.map((segment) => anchor(segments[segment].to));
    const dot = diagram.nodes[edge >> 1].arcs[edge & 1].isComplemented ? 'node[complement] {} ' : '';
    lines.push(
      `\\draw[${edge & 1 ? 'high' : 'low'}] ${[anchor(segments[first].from), dot + next, ...rest].join(' -- ')};`,
    );
  }
  if (diagram.root.isComplemented) lines.push(`\\draw (n${diagram.root.to}) -- node[complement] {} +(0,-0.8);`);
  return [
    `\\begin{tikzpicture}[x=${unit}cm, y=-${unit}cm, low/.style={dashed, rounded corners}, high/.style={rounded corners},`,
    '  test/.style={circle, draw, minimum size=4.5mm}, leaf/.style={rectangle, draw},',
    '  complement/.style={circle, draw, solid, fill=white, inner sep=1.2pt}]',
    ...lines.map((line) => `  ${line}`),
    '\\end{tikzpicture}',
    '',
  ].join('\n');
}
