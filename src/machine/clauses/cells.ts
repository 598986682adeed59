/**
 * Groups gates into cells of up to five inputs, chosen to need few clauses (Eén, Mishchenko and
 * Sörensson, "Applying Logic Synthesis for Speeding Up SAT"). A multiplexer, an exclusive or or a
 * wide and then takes one variable where its gates would take three or four.
 */
import { type Circuit, firstGateNode, type Literal, nodeCount, nodeOf } from '../../circuit/circuit.ts';
import type { Budget } from '../../support/budget.ts';
import { coverOf, MOST_VARIABLES, swap, type TruthTable, VARIABLES } from './truth-table.ts';

/** A gate as a function of some earlier nodes, which are in ascending order. */
export interface Cell {
  readonly leaves: readonly number[];
  readonly table: TruthTable;
}

interface Cut extends Cell {
  /** Its own clauses, and its share of those of the cells that feed it. */
  readonly cost: number;
}

const CUTS_KEPT = 4;
/** A variable costs the solver about as much as this many clauses. */
const VARIABLE_COST = 2;

const known = new WeakMap<Circuit, readonly Cell[]>();

/** The best cell for each gate, in the order of the gates. */
export function cellsOf(circuit: Circuit, budget: Budget): readonly Cell[] {
  const cells = known.get(circuit) ?? chooseCells(circuit, budget);
  known.set(circuit, cells);
  return cells;
}

function chooseCells(circuit: Circuit, budget: Budget): Cell[] {
  const { gates } = circuit;
  const firstGate = firstGateNode(circuit);
  const readers = countReaders(circuit);
  const readersLeft = readers.slice();
  const shares = new Float64Array(nodeCount(circuit));
  const cutsOf = new Map<number, Cell[]>();
  const takeCuts = (literal: Literal): Cell[] => {
    const node = nodeOf(literal);
    const cuts = cutsOf.get(node) ?? [];
    if (--readersLeft[node] === 0) cutsOf.delete(node);
    return [{ leaves: [node], table: VARIABLES[0] }, ...cuts];
  };

  const cells: Cell[] = [];
  for (let at = 0, node = firstGate; at < gates.length; at += 2, node++) {
    if (node % 64 === 0) budget.check();
    const cuts: Cut[] = [];
    const rightCuts = takeCuts(gates[at + 1]);
    for (const left of takeCuts(gates[at])) {
      for (const right of rightCuts) {
        const leaves = unite(left.leaves, right.leaves);
        if (!leaves) continue;
        const table = (spread(left, leaves) ^ -(gates[at] & 1)) & (spread(right, leaves) ^ -(gates[at + 1] & 1));
        let cost = VARIABLE_COST + coverOf(table).length + coverOf(~table).length;
        for (const leaf of leaves) cost += shares[leaf];
        keepIfGood(cuts, { leaves, table, cost });
      }
    }
    cutsOf.set(node, cuts);
    // A gate with many readers will have a variable whatever this one does, so it is nearly free.
    shares[node] = cuts[0].cost / Math.max(1, readers[node]) ** 2;
    cells.push(cuts[0]);
  }
  return cells;
}

function countReaders(circuit: Circuit): Int32Array {
  const readers = new Int32Array(nodeCount(circuit));
  for (const operand of circuit.gates) readers[nodeOf(operand)]++;
  for (const { next } of circuit.latches) readers[nodeOf(next)]++;
  for (const { literal } of [...circuit.bad, ...circuit.constraints]) readers[nodeOf(literal)]++;
  return readers;
}

function keepIfGood(cuts: Cut[], cut: Cut): void {
  let at = cuts.length;
  while (at > 0 && cuts[at - 1].cost > cut.cost) at--;
  if (at === CUTS_KEPT || (at > 0 && cuts[at - 1].cost === cut.cost && cuts[at - 1].table === cut.table)) return;
  for (let to = Math.min(cuts.length, CUTS_KEPT - 1); to > at; to--) cuts[to] = cuts[to - 1];
  cuts[at] = cut;
}

/** Undefined if there would be too many leaves. */
function unite(left: readonly number[], right: readonly number[]): number[] | undefined {
  const leaves: number[] = [];
  for (let l = 0, r = 0; l < left.length || r < right.length; ) {
    if (leaves.length === MOST_VARIABLES) return undefined;
    const leaf = r === right.length || (l < left.length && left[l] < right[r]) ? left[l] : right[r];
    leaves.push(leaf);
    if (l < left.length && left[l] === leaf) l++;
    if (r < right.length && right[r] === leaf) r++;
  }
  return leaves;
}

/** A cell's table over a superset of its leaves. */
function spread(cell: Cell, leaves: readonly number[]): TruthTable {
  let { table } = cell;
  for (let from = cell.leaves.length - 1, to = leaves.length - 1; from >= 0 && to > from; to--) {
    if (leaves[to] === cell.leaves[from]) table = swap(table, from--, to);
  }
  return table;
}
