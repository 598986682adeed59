/** The nets that a trace is about, for the schematic and the editor to go to. */
import { type Circuit, firstGateNode, type Literal, nodeOf, operandsOf, type State } from '../../circuit/circuit.ts';
import { literalsOf, type Property } from '../../evidence/property.ts';

const MOST_ROOTS = 8;

/** Those that its property reads, or without one, the latches that its last transition changes. */
export function rootsOfTrace(circuit: Circuit, property: Property | undefined, states: readonly State[]): string[] {
  if (property && circuit.bad.concat(circuit.covers).some(({ name }) => name === property.name)) return [property.name];
  const [before, last] = [states.at(-2), states.at(-1)];
  const changed = circuit.latches.filter((_, latch) => before?.[latch] !== last?.[latch]).map(({ literal }) => literal);
  return nearestNets(circuit, property ? literalsOf(circuit, property) : changed).slice(0, MOST_ROOTS);
}

/** A typed property has gates of its own, which have no names. */
function nearestNets(circuit: Circuit, roots: readonly Literal[]): string[] {
  const names = new Map<number, string>();
  for (const { name, literal } of circuit.nets) if (!names.has(nodeOf(literal))) names.set(nodeOf(literal), name);
  const nodes = new Set(roots.map(nodeOf));
  for (const node of nodes) {
    if (!names.has(node) && node >= firstGateNode(circuit))
      for (const operand of operandsOf(circuit, node)) nodes.add(nodeOf(operand));
  }
  return [...nodes].flatMap((node) => names.get(node) ?? []);
}
