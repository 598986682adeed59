/**
 * A first variable order, which sets side by side the variables that meet in the logic. A depth-first
 * walk of the next-state functions, deeper operand first, lays the circuit's nodes out on a line (Malik,
 * Wang, Brayton and Sangiovanni-Vincentelli, 1988). Then every net pulls its ends towards their centre,
 * round after round, which shortens the wires (Aloul, Markov and Sakallah, "FORCE", 2003).
 */
import { type Circuit, firstGateNode, firstLatchNode, nodeCount, nodeOf } from '../circuit/circuit.ts';
import { declaredOrder } from './declared-order.ts';
import { inputVariable, nextVariable, presentVariable } from './variables.ts';

/** Rounds of pulling: as many as this, or fewer where the circuit has so many wires that they would be felt. */
const MOST_ROUNDS = 200;
const MOST_PULLS = 2_000_000;
/** Left alone, the nodes would gather in one point, so they are spaced out again this often. */
const ROUNDS_BETWEEN_SPACINGS = 10;

/** Groups from top to bottom: an input alone, or a latch's present and next variable together. */
export function staticOrder(circuit: Circuit, latches: readonly number[]): number[][] {
  const declared = declaredOrder(circuit);
  if (declared) return declared;
  const firstLatch = firstLatchNode(circuit);
  const firstGate = firstGateNode(circuit);
  const line = depthFirstLine(circuit, latches);
  shortenWires(line, wiresOf(circuit, latches, line), nodeCount(circuit));
  const leaves = new Set(line.filter((node) => node < firstGate));
  for (let node = 1; node < firstGate; node++) leaves.add(node);
  return Array.from(leaves, (node) => {
    const latch = node - firstLatch;
    return latch < 0 ? [inputVariable(circuit, node - 1)] : [presentVariable(latch), nextVariable(latch)];
  });
}

/** The nodes that the latches read, each after its operands, and each latch after its function. */
function depthFirstLine(circuit: Circuit, latches: readonly number[]): number[] {
  const { gates } = circuit;
  const firstGate = firstGateNode(circuit);
  const depths = new Int32Array(nodeCount(circuit));
  for (let at = 0; at < gates.length; at += 2) {
    depths[firstGate + at / 2] = 1 + Math.max(depths[gates[at] >> 1], depths[gates[at + 1] >> 1]);
  }
  const seen = new Uint8Array(depths.length).fill(1, 0, 1);
  const line: number[] = [];
  // A gate waits for its operands on the stack, as the `~` of its number.
  const stack = latches.flatMap((latch) => [circuit.latches[latch].next, circuit.latches[latch].literal]).map(nodeOf);
  stack.reverse();
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (node < 0) line.push(~node);
    if (node < 0 || seen[node]) continue;
    seen[node] = 1;
    if (node < firstGate) line.push(node);
    else {
      const a = gates[2 * (node - firstGate)] >> 1;
      const b = gates[2 * (node - firstGate) + 1] >> 1;
      if (depths[a] > depths[b]) stack.push(~node, b, a);
      else stack.push(~node, a, b);
    }
  }
  return line;
}

/** A driver and a reader, one pair after another. */
function wiresOf(circuit: Circuit, latches: readonly number[], line: readonly number[]): Int32Array {
  const { gates } = circuit;
  const firstGate = firstGateNode(circuit);
  const wires: number[] = [];
  for (const node of line) {
    const at = 2 * (node - firstGate);
    if (at >= 0) wires.push(gates[at] >> 1, node, gates[at + 1] >> 1, node);
  }
  for (const { next, literal } of latches.map((latch) => circuit.latches[latch])) {
    if (nodeOf(next) !== 0) wires.push(nodeOf(next), nodeOf(literal));
  }
  return new Int32Array(wires);
}

function shortenWires(line: number[], wires: Int32Array, nodes: number): void {
  const readers = new Float64Array(nodes);
  for (let at = 0; at < wires.length; at += 2) readers[wires[at]]++;
  const places = new Float64Array(nodes);
  const centres = new Float64Array(nodes);
  const forces = new Float64Array(nodes);
  const rounds = Math.min(MOST_ROUNDS, MOST_PULLS / wires.length);
  for (let round = ROUNDS_BETWEEN_SPACINGS; round <= rounds; round += ROUNDS_BETWEEN_SPACINGS) {
    for (let place = 0; place < line.length; place++) places[line[place]] = place;
    for (let pulls = 0; pulls < ROUNDS_BETWEEN_SPACINGS; pulls++) pull(places, wires, readers, centres, forces);
    line.sort((a, b) => places[a] - places[b]);
  }
}

/** Moves each node to the mean of its nets' centres. A net with many readers says little of any one, and pulls weakly. */
function pull(
  places: Float64Array,
  wires: Int32Array,
  readers: Float64Array,
  centres: Float64Array,
  forces: Float64Array,
): void {
  centres.set(places);
  for (let at = 0; at < wires.length; at += 2) centres[wires[at]] += places[wires[at + 1]];
  for (let node = 0; node < places.length; node++) {
    centres[node] /= readers[node] + 1;
    forces[node] = readers[node] > 0 ? 1 / readers[node] : 1e-9;
    places[node] = centres[node] * forces[node];
  }
  for (let at = 0; at < wires.length; at += 2) {
    places[wires[at + 1]] += centres[wires[at]] / readers[wires[at]];
    forces[wires[at + 1]] += 1 / readers[wires[at]];
  }
  for (let node = 0; node < places.length; node++) places[node] /= forces[node];
}
