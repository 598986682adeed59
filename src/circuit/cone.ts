import { type Circuit, firstGateNode, firstLatchNode, type Literal, nodeCount, nodeOf } from './circuit.ts';

/** What some literals depend on. Each list is ascending, so the gates are in evaluation order. */
export interface Cone {
  /** Indices into `circuit.inputs`. */
  readonly inputs: number[];
  /** Indices into `circuit.latches`. */
  readonly latches: number[];
  /** Node numbers. */
  readonly gates: number[];
}

/** The logic that computes the roots within one clock cycle. */
export function combinationalCone(circuit: Circuit, roots: Iterable<Literal>): Cone {
  return walk(circuit, roots, false);
}

/** Everything that can ever affect the roots. The constraints always can. */
export function coneOfInfluence(circuit: Circuit, roots: Iterable<Literal>): Cone {
  return walk(circuit, [...roots, ...circuit.constraints.map(({ literal }) => literal)], true);
}

/** Tells whether a literal depends on an input within one clock cycle. */
export function inputDependence(circuit: Circuit): (literal: Literal) => boolean {
  const { gates } = circuit;
  const depends = new Uint8Array(nodeCount(circuit)).fill(1, 1, firstLatchNode(circuit));
  for (let at = 0, node = firstGateNode(circuit); at < gates.length; at += 2, node++) {
    depends[node] = depends[nodeOf(gates[at])] | depends[nodeOf(gates[at + 1])];
  }
  return (literal) => depends[nodeOf(literal)] === 1;
}

function walk(circuit: Circuit, roots: Iterable<Literal>, throughLatches: boolean): Cone {
  const firstLatch = firstLatchNode(circuit);
  const firstGate = firstGateNode(circuit);
  const seen = new Uint8Array(nodeCount(circuit));
  const found: number[] = [];
  const visit = (literal: Literal): void => {
    const node = nodeOf(literal);
    if (node === 0 || seen[node]) return;
    seen[node] = 1;
    found.push(node);
  };
  for (const root of roots) visit(root);
  for (const node of found) {
    if (node >= firstGate) {
      visit(circuit.gates[2 * (node - firstGate)]);
      visit(circuit.gates[2 * (node - firstGate) + 1]);
    } else if (throughLatches && node >= firstLatch) visit(circuit.latches[node - firstLatch].next);
  }

  const cone: Cone = { inputs: [], latches: [], gates: [] };
  for (const node of Int32Array.from(found).sort()) {
    if (node >= firstGate) cone.gates.push(node);
    else if (node >= firstLatch) cone.latches.push(node - firstLatch);
    else cone.inputs.push(node - 1);
  }
  return cone;
}
