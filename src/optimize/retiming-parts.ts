/** A retimed circuit as parts to draw, an and-gate each: all of a small one, and of a large one a critical path. */
import {
  firstGateNode,
  firstLatchNode,
  type Literal,
  literalOf,
  nodeCount,
  nodeOf,
  operandsOf,
} from '../circuit/circuit.ts';
import { levelsOf, observedSignals, rootsOf } from '../circuit/observed.ts';
import type { Part, Pin } from '../circuit/schematic/part.ts';
import type { Retimed } from '../machine/retiming/apply.ts';
import { type RetimingGraph, weightUnder } from '../machine/retiming/graph.ts';
import { range } from '../support/numbers.ts';

const MOST_NODES = 70;
/** Of a longer critical path, the two ends are drawn, as latches can move only there. */
const MOST_PATH_GATES = 40;
const MOST_END_LATCHES = 4;

export interface RetimingPart extends Part {
  /** Of a gate: the most gates on a path without latches that ends with it. */
  readonly arrival?: number;
  /** It is a gate on a path as long as the period. */
  readonly isCritical?: boolean;
  /** Of a gate: the ways in which it has the latches to move. */
  readonly moves?: readonly ('forward' | 'backward')[];
}

export interface RetimingParts {
  /** Each after those that it reads, except round a cycle. A gate's key is the same under all lags. */
  readonly parts: readonly RetimingPart[];
  readonly isWhole: boolean;
}

export function retimingParts(graph: RetimingGraph, { after, lags, counterparts }: Retimed): RetimingParts {
  const [firstLatch, firstGate] = [firstLatchNode(after), firstGateNode(after)];
  const originals = new Map(graph.gates.map((gate) => [counterparts[gate], gate]));
  const keyOf = (node: number): number => originals.get(node) ?? lags.length + node;
  const netOf = new Map(graph.circuit.nets.toReversed().map((net) => [nodeOf(net.literal), net]));
  // A gate whose net is its negation is drawn as the source wrote it, with a bubble at its output.
  const signOf = (node: number): number => (netOf.get(originals.get(node) ?? -1)?.literal ?? 0) & 1;
  const pinFor = (literal: Literal): Pin => ({
    part: keyOf(nodeOf(literal)),
    inverted: ((literal & 1) ^ signOf(nodeOf(literal))) === 1,
  });
  const readBy = (node: number): Literal[] => {
    if (node >= firstGate) return operandsOf(after, node);
    return node >= firstLatch ? [after.latches[node - firstLatch].next] : [];
  };

  const levels = levelsOf(after);
  const period = levels.reduce((a, b) => Math.max(a, b));
  const critical = new Set(
    rootsOf(after)
      .map(nodeOf)
      .filter((node) => node >= firstGate && levels[node] === period),
  );
  for (const gate of critical) {
    for (const operand of readBy(gate).map(nodeOf)) {
      if (operand >= firstGate && levels[operand] === levels[gate] - 1) critical.add(operand);
    }
  }

  const isWhole = nodeCount(after) <= MOST_NODES;
  const path = [...critical].slice(0, 1);
  for (const gate of path)
    path.push(
      ...readBy(gate)
        .map(nodeOf)
        .filter((node) => critical.has(node) && levels[node] === levels[gate] - 1)
        .slice(0, 1),
    );
  const endLatches = after.latches.filter(({ next }) => nodeOf(next) === path[0]).slice(0, MOST_END_LATCHES);
  const pathEnds = path.filter((_, at) => Math.min(at, path.length - 1 - at) < MOST_PATH_GATES / 2);
  const drawn = new Set(
    isWhole ? range(nodeCount(after)) : [...endLatches.map(({ literal }) => nodeOf(literal)), ...pathEnds],
  );
  const ends = observedSignals(after)
    .filter(({ literal }) => drawn.has(nodeOf(literal)))
    .slice(0, MOST_NODES);

  const partFor = (node: number): RetimingPart => {
    const pins = drawn.has(node) ? readBy(node).map(pinFor) : [];
    const common = { key: keyOf(node), literal: literalOf(node), pins };
    const named = (name?: string): Pick<Part, 'label' | 'nets'> => ({ label: name, nets: name ? [name] : [] });
    if (node === 0) return { ...common, ...named(), type: 'GND' };
    if (node < firstLatch) return { ...common, ...named(after.inputs[node - 1].name), type: 'INPUT' };
    if (node < firstGate) {
      const { name, reset } = after.latches[node - firstLatch];
      return { ...common, ...named(name), type: 'DFF', reset };
    }
    const { key } = common;
    const name = named(netOf.get(key)?.name);
    if (!drawn.has(node)) return { ...common, ...name, type: 'stub' };
    const hasLatch = (at: number): boolean => weightUnder(graph.wires[at], lags) > 0;
    const moves = [
      ...(graph.faninsOf(key).every((at) => hasLatch(at) || graph.wires[at].repeatsAfter) ? ['forward' as const] : []),
      ...(graph.fanouts[key].every(hasLatch) ? ['backward' as const] : []),
    ];
    const gate = { ...common, ...name, arrival: levels[node], isCritical: critical.has(node), moves };
    if (!pins.every(({ inverted }) => inverted)) return { ...gate, type: signOf(node) ? 'NAND' : 'AND' };
    return { ...gate, type: signOf(node) ? 'OR' : 'NOR', pins: pins.map((pin) => ({ ...pin, inverted: false })) };
  };

  const seen = new Set<number>();
  const parts: RetimingPart[] = [];
  const visit = (node: number): void => {
    if (seen.has(node)) return;
    seen.add(node);
    if (drawn.has(node)) for (const operand of readBy(node)) visit(nodeOf(operand));
    parts.push(partFor(node));
  };
  for (const node of [...ends.map(({ literal }) => nodeOf(literal)), ...(isWhole ? [] : drawn)]) visit(node);
  const firstEnd = lags.length + nodeCount(after);
  for (const [at, { name, literal }] of ends.entries()) {
    parts.push({ key: firstEnd + at, type: 'output', label: name, nets: [name], literal, pins: [pinFor(literal)] });
  }
  return { parts, isWhole };
}
