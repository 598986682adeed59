/**
 * A path from reset in which some input bits are variables. Every node of every cycle has a small BDD over them, or
 * is unknown, as in three-valued simulation. A change is propagated event by event, and can be undone.
 */
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { type Circuit, firstGateNode, firstLatchNode, nodeCount, nodeOf } from '../../circuit/circuit.ts';
import type { Trace } from '../../evidence/trace.ts';

/** Stands for a function that grew too large. Its negation is negative too. */
export const UNKNOWN = -2;
const MOST_NODES = 24;

export class SymbolicPath {
  /** Nodes evaluated so far. */
  work = 0;
  readonly cycles: number;
  private readonly nodes: number;
  private readonly firstLatch: number;
  private readonly firstGate: number;
  /** By cycle, then node. The last cycle has only its latches. */
  private readonly values: Int32Array;
  /** By node: the gates that read it, and the latches that take it. */
  private readonly readers: number[][];
  private readonly isConstraint: Uint8Array;
  /** A bit for each gate that is to be evaluated, and one for each word of those that is not 0. */
  private readonly due: Int32Array;
  private readonly dueWords: Int32Array;
  /** Places in `values`, each followed by what it held. */
  private trail: number[] = [];

  /** Each transition of the path must meet the constraints. */
  constructor(
    private readonly circuit: Circuit,
    private readonly bdd: BddManager,
    { initial, inputs }: Trace,
  ) {
    this.cycles = inputs.length;
    this.nodes = nodeCount(circuit);
    this.firstLatch = firstLatchNode(circuit);
    this.firstGate = firstGateNode(circuit);
    const { nodes, firstLatch, firstGate } = this;
    const { gates, latches } = circuit;
    this.readers = readersIn(circuit);
    this.isConstraint = new Uint8Array(nodes);
    for (const { literal } of circuit.constraints) this.isConstraint[nodeOf(literal)] = 1;
    this.due = new Int32Array((nodes >> 5) + 1);
    this.dueWords = new Int32Array((nodes >> 10) + 1);

    const values = new Int32Array((this.cycles + 1) * nodes);
    this.values = values;
    values.set(initial, firstLatch);
    for (const [cycle, bits] of inputs.entries()) {
      const base = cycle * nodes;
      values.set(bits, base + 1);
      for (let at = 0, place = base + firstGate; at < gates.length; at += 2, place++)
        values[place] = this.valueOf(base, gates[at]) & this.valueOf(base, gates[at + 1]);
      for (let latch = 0; latch < latches.length; latch++)
        values[base + nodes + firstLatch + latch] = this.valueOf(base, latches[latch].next);
    }
    this.work = values.length / 8;
  }

  /** The function of a latch at the end of the path, or `UNKNOWN`. */
  finalValue(latch: number): Bdd {
    return this.values[this.cycles * this.nodes + this.firstLatch + latch];
  }

  /**
   * Gives a new value to an input, or in cycle 0 to a latch, and returns the latches that end differently for it.
   * Undefined if a constraint would be touched, or more than `widest` latches at once. `commit` or `undo` must follow.
   */
  assign(cycle: number, node: number, value: Bdd, widest: number): number[] | undefined {
    const { nodes, firstLatch } = this;
    let changed: number[] = [];
    let isAllowed = this.write(cycle * nodes, node, value, changed);
    for (let base = cycle * nodes; base < this.cycles * nodes; base += nodes) {
      isAllowed = this.evaluateDueGates(base, changed) && isAllowed;
      if (!isAllowed || changed.length > widest) return undefined;
      if (changed.length === 0 || base + nodes === this.cycles * nodes) {
        for (const latch of changed) this.store(base + nodes + firstLatch + latch, this.nextValue(base, latch));
        return changed;
      }
      const entering = changed;
      changed = [];
      for (const latch of entering)
        isAllowed = this.write(base + nodes, firstLatch + latch, this.nextValue(base, latch), changed) && isAllowed;
    }
    return changed;
  }

  /** Roots the new values in the table's current scope. */
  commit(): void {
    const { trail, values } = this;
    const functions = new Set<Bdd>();
    for (let at = 0; at < trail.length; at += 2) functions.add(values[trail[at]]);
    for (const f of functions) if (f > TRUE) this.bdd.keep(f);
    this.trail = [];
  }

  undo(): void {
    const { trail, values } = this;
    for (let at = trail.length - 2; at >= 0; at -= 2) values[trail[at]] = trail[at + 1];
    trail.length = 0;
  }

  private valueOf(base: number, literal: number): Bdd {
    return this.values[base + (literal >> 1)] ^ (literal & 1);
  }

  private nextValue(base: number, latch: number): Bdd {
    const value = this.valueOf(base, this.circuit.latches[latch].next);
    return value < 0 ? UNKNOWN : value;
  }

  private store(place: number, value: Bdd): void {
    this.trail.push(place, this.values[place]);
    this.values[place] = value;
  }

  /** Makes the node's gates due and adds its latches to `changed`. False if the node is a constraint. */
  private write(base: number, node: number, value: Bdd, changed: number[]): boolean {
    this.store(base + node, value);
    for (const reader of this.readers[node]) {
      if (reader < this.firstGate) changed.push(reader - this.firstLatch);
      else {
        this.due[reader >> 5] |= 1 << reader;
        this.dueWords[reader >> 10] |= 1 << (reader >> 5);
      }
    }
    return this.isConstraint[node] === 0;
  }

  private evaluateDueGates(base: number, changed: number[]): boolean {
    const { due, dueWords, values, firstGate } = this;
    const { gates } = this.circuit;
    let isAllowed = true;
    for (let group = 0; group < dueWords.length; group++) {
      while (dueWords[group] !== 0) {
        const word = 32 * group + lowestBit(dueWords[group]);
        const node = 32 * word + lowestBit(due[word]);
        due[word] &= due[word] - 1;
        if (due[word] === 0) dueWords[group] &= dueWords[group] - 1;
        const at = 2 * (node - firstGate);
        const value = this.and(this.valueOf(base, gates[at]), this.valueOf(base, gates[at + 1]));
        this.work++;
        if (value !== values[base + node]) isAllowed = this.write(base, node, value, changed) && isAllowed;
      }
    }
    return isAllowed;
  }

  private and(f: Bdd, g: Bdd): Bdd {
    if (f === FALSE || g === FALSE) return FALSE;
    if (f < 0 || g < 0) return UNKNOWN;
    if (f === TRUE || f === g) return g;
    if (g === TRUE) return f;
    if (f === (g ^ 1)) return FALSE;
    this.work += 8;
    const product = this.bdd.and(f, g);
    return this.bdd.size(product) > MOST_NODES ? UNKNOWN : product;
  }
}

const knownReaders = new WeakMap<Circuit, number[][]>();

function readersIn(circuit: Circuit): number[][] {
  const known = knownReaders.get(circuit);
  if (known) return known;
  const readers = Array.from({ length: nodeCount(circuit) }, (): number[] => []);
  for (const [at, operand] of circuit.gates.entries())
    readers[nodeOf(operand)].push(firstGateNode(circuit) + (at >> 1));
  for (const { literal, next } of circuit.latches) readers[nodeOf(next)].push(nodeOf(literal));
  knownReaders.set(circuit, readers);
  return readers;
}

const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);
