/**
 * The BDDs of a circuit's gates by breadth-first sweeps (Ranjan, "Design and Implementation Verification of Finite
 * State Systems", 3.6.1). Gates of one depth are independent, and those of several depths form a pipeline.
 */
import { type BreadthFirstTable, type Ite, resultOf } from '../bdd/breadth-first/breadth-first-table.ts';
import type { LevelEdge } from '../bdd/breadth-first/level-memory.ts';
import { type Circuit, firstGateNode, type Literal, nodeCount, nodeOf } from '../circuit/circuit.ts';
import { combinationalCone } from '../circuit/cone.ts';
import { inputVariable, presentVariable } from './variables.ts';

/** The table is repacked when it has this many times the nodes that the last repacking left. */
const GROWTH_BETWEEN_REPACKS = 3;

/** One sweep builds the gates of `pipeDepth` depths. Other edges of the table do not survive. */
export function buildGatesByLevels(
  table: BreadthFirstTable,
  circuit: Circuit,
  literals: readonly Literal[],
  pipeDepth: number,
  afterSweep?: (gates: number) => void,
): LevelEdge[] {
  const cone = combinationalCone(circuit, literals);
  const operandsOf = (gate: number): Literal[] =>
    [0, 1].map((side) => circuit.gates[2 * (gate - firstGateNode(circuit)) + side]);
  const depths = new Int32Array(nodeCount(circuit));
  const lastSweeps = new Float64Array(nodeCount(circuit));
  const sweeps: number[][] = [];
  for (const gate of cone.gates) {
    const operands = operandsOf(gate).map(nodeOf);
    depths[gate] = 1 + Math.max(...operands.map((node) => depths[node]));
    const sweep = Math.floor((depths[gate] - 1) / pipeDepth);
    sweeps[sweep] ??= [];
    sweeps[sweep].push(gate);
    for (const node of operands) lastSweeps[node] = Math.max(lastSweeps[node], sweep);
  }
  for (const literal of literals) lastSweeps[nodeOf(literal)] = Infinity;

  let edges = new Map<number, LevelEdge>();
  const edgeOf = (literal: Literal): LevelEdge => (edges.get(nodeOf(literal)) ?? 0) ^ (literal & 1);
  for (const input of cone.inputs) {
    edges.set(nodeOf(circuit.inputs[input].literal), table.variable(inputVariable(circuit, input)));
  }
  for (const latch of cone.latches) {
    edges.set(nodeOf(circuit.latches[latch].literal), table.variable(presentVariable(latch)));
  }
  let packedNodes = table.nodesInUse;
  for (const [sweep, gates] of sweeps.entries()) {
    if (table.nodesInUse > GROWTH_BETWEEN_REPACKS * packedNodes) {
      const live = [...edges].filter(([node]) => lastSweeps[node] >= sweep);
      edges = new Map(table.repack(live.map(([, edge]) => edge)).map((edge, at) => [live[at][0], edge]));
      packedNodes = table.nodesInUse;
    }
    for (const [at, gate] of gates.entries()) edges.set(gate, resultOf(at));
    const conjunctions = gates.map(operandsOf).map(([left, right]): Ite => [edgeOf(left), edgeOf(right), 0]);
    for (const [at, edge] of table.batch(conjunctions).entries()) edges.set(gates[at], edge);
    afterSweep?.(gates.length);
  }
  return literals.map(edgeOf);
}
