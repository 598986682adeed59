/**
 * The logic of one clock cycle as an and-inverter graph that can be changed in place. Its leaves are a circuit's
 * inputs and latches, under the same numbers, and its roots are the observed signals and the next-state functions.
 */
import { CircuitBuilder } from '../../../circuit/builder.ts';
import {
  type Circuit,
  firstGateNode,
  HIGH,
  type Literal,
  LOW,
  literalOf,
  negate,
  nodeOf,
} from '../../../circuit/circuit.ts';
import { rootsOf, withObserved } from '../../../circuit/observed.ts';

export const NONE = -1;
/** An exclusive cone is cut off here, or a long chain of gates would take quadratic time. */
const MOST_IN_CONE = 256;

/** Whatever makes and-gates. */
export interface GateMaker {
  and(a: Literal, b: Literal): Literal;
}

/** Copies a circuit's gates over stand-ins for its inputs and latches, and returns the copy of each literal. */
export function copyGates(maker: GateMaker, circuit: Circuit, leaves: readonly Literal[]): (of: Literal) => Literal {
  const { gates } = circuit;
  const copies = [LOW, ...leaves];
  const copyOf = (literal: Literal): Literal => copies[nodeOf(literal)] ^ (literal & 1);
  for (let at = 0; at < gates.length; at += 2) copies.push(maker.and(copyOf(gates[at]), copyOf(gates[at + 1])));
  return copyOf;
}

export class Network implements GateMaker {
  /** By node: the operands, which are `NONE` for a leaf and for a deleted gate. */
  readonly left: Literal[] = [];
  readonly right: Literal[] = [];
  /** By node: the gates that read it. */
  readonly readers: number[][] = [];
  /** By node: how many gates and roots read it. */
  readonly uses: number[] = [];
  /** By node: the most gates on a path from a leaf, itself included. */
  readonly level: number[] = [];
  /** By node: at least the most gates on a path to a root, itself excluded. */
  readonly height: number[] = [];
  private readonly replacement: Literal[] = [];
  private readonly deleted: boolean[] = [];
  private roots: Literal[] = [];

  constructor() {
    this.leaf();
  }

  /** A network with a leaf for each input and latch of a circuit. */
  static over(circuit: Circuit): { network: Network; leaves: Literal[] } {
    const network = new Network();
    return { network, leaves: Array.from({ length: firstGateNode(circuit) - 1 }, () => network.leaf()) };
  }

  static of(circuit: Circuit): Network {
    const { network, leaves } = Network.over(circuit);
    network.setRoots(rootsOf(circuit).map(copyGates(network, circuit, leaves)));
    return network;
  }

  get nodeCount(): number {
    return this.left.length;
  }

  isGate(node: number): boolean {
    return this.left[node] !== NONE;
  }

  isDeleted(node: number): boolean {
    return this.deleted[node];
  }

  isRoot(node: number): boolean {
    return this.uses[node] > this.readers[node].length;
  }

  /** A negative index counts from the last. */
  root(index: number): Literal {
    return this.current(this.roots.at(index) ?? LOW);
  }

  /** The index of a root that is this node, or -1. */
  rootIndex(node: number): number {
    return this.roots.findIndex((root) => nodeOf(this.current(root)) === node);
  }

  leaf(): Literal {
    return literalOf(this.append(NONE, NONE, 0));
  }

  /** The conjunction if it needs no new gate, else `NONE`. The gate `except` does not count. */
  find(a: Literal, b: Literal, except: number = NONE): Literal {
    if (a === LOW || b === LOW || a === negate(b)) return LOW;
    if (a === HIGH || a === b) return b;
    if (b === HIGH) return a;
    const { left, right, readers } = this;
    const fewer = readers[a >> 1].length < readers[b >> 1].length ? readers[a >> 1] : readers[b >> 1];
    for (const gate of fewer) {
      const same = (left[gate] === a && right[gate] === b) || (left[gate] === b && right[gate] === a);
      if (same && gate !== except) return literalOf(gate);
    }
    return NONE;
  }

  and(a: Literal, b: Literal): Literal {
    const known = this.find(a, b);
    if (known !== NONE) return known;
    const gate = this.append(a, b, 1 + Math.max(this.level[a >> 1], this.level[b >> 1]));
    this.connect(gate, a >> 1);
    this.connect(gate, b >> 1);
    return literalOf(gate);
  }

  /** Deletes the gates that the roots do not need. */
  setRoots(roots: Literal[]): void {
    const { left, right, height } = this;
    this.roots = roots;
    for (const root of roots) this.uses[nodeOf(root)]++;
    for (let node = this.nodeCount - 1; node > 0; node--) {
      this.deleteIfUnused(node);
      if (!this.isGate(node)) continue;
      height[left[node] >> 1] = Math.max(height[left[node] >> 1], height[node] + 1);
      height[right[node] >> 1] = Math.max(height[right[node] >> 1], height[node] + 1);
    }
  }

  /** Has all readers of a node read a literal that does not depend on it, and merges the gates that then coincide. */
  replace(gate: number, by: Literal): void {
    const { left, right, uses, readers } = this;
    // A literal that waits here counts as used, so that it is not deleted before its turn.
    const pending: [number, Literal][] = [[gate, by]];
    uses[nodeOf(by)]++;
    for (const [old, wanted] of pending) {
      const literal = this.current(wanted);
      const node = nodeOf(literal);
      if (!this.deleted[old] && node !== old) {
        this.replacement[old] = literal;
        this.raiseHeight(node, this.height[old]);
        const changed = readers[old];
        uses[node] += uses[old] - changed.length;
        uses[old] = 0;
        readers[old] = [];
        for (const reader of changed) {
          if (left[reader] >> 1 === old) left[reader] = literal ^ (left[reader] & 1);
          else right[reader] = literal ^ (right[reader] & 1);
          this.connect(reader, node);
        }
        // First, as a reader may now have the old gate's operands, and must not be merged with it.
        this.deleteIfUnused(old);
        for (const reader of changed) {
          const same = this.find(left[reader], right[reader], reader);
          if (same === NONE) continue;
          pending.push([reader, same]);
          uses[nodeOf(same)]++;
        }
        this.updateLevels(changed);
      }
      uses[node]--;
      this.deleteIfUnused(node);
    }
  }

  deleteIfUnused(start: number): void {
    const { left, right, uses, readers } = this;
    const pending = [start];
    for (const node of pending) {
      if (uses[node] > 0 || !this.isGate(node)) continue;
      for (const operand of [left[node] >> 1, right[node] >> 1]) {
        readers[operand].splice(readers[operand].indexOf(node), 1);
        uses[operand]--;
        pending.push(operand);
      }
      left[node] = right[node] = NONE;
      this.deleted[node] = true;
    }
  }

  /**
   * The gates that only this one needs, itself included (its maximum fanout-free cone), down to some nodes that
   * are to stay.
   */
  exclusiveCone(gate: number, staying: readonly number[] = []): number[] {
    const { left, right, uses } = this;
    const cone = [gate];
    for (const node of staying) uses[node]++;
    for (const node of cone) {
      const hasRoom = cone.length < MOST_IN_CONE;
      if (--uses[left[node] >> 1] === 0 && hasRoom && this.isGate(left[node] >> 1)) cone.push(left[node] >> 1);
      if (--uses[right[node] >> 1] === 0 && hasRoom && this.isGate(right[node] >> 1)) cone.push(right[node] >> 1);
    }
    for (const node of cone) {
      uses[left[node] >> 1]++;
      uses[right[node] >> 1]++;
    }
    for (const node of staying) uses[node]--;
    return cone;
  }

  /** Visits a node after the operands that are not `done`. A visit must make its node `done`. */
  postorder(start: number, done: (node: number) => boolean, visit: (node: number) => void): void {
    const { left, right } = this;
    const path = [start];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (left[node] !== NONE && !done(left[node] >> 1)) path.push(left[node] >> 1);
      else if (left[node] !== NONE && !done(right[node] >> 1)) path.push(right[node] >> 1);
      else visit(path.pop() as number);
    }
  }

  /** The circuit that the network was made from, with this logic. */
  toCircuit(original: Circuit): Circuit {
    const builder = new CircuitBuilder(original.name);
    const copies = new Int32Array(this.nodeCount).fill(NONE, firstGateNode(original));
    for (const { name, literal, position } of original.inputs) copies[literal >> 1] = builder.input(name, position);
    for (const latch of original.latches) copies[latch.literal >> 1] = builder.latch(latch.name, latch.reset, latch);
    const copyOf = (literal: Literal): Literal => copies[literal >> 1] ^ (literal & 1);
    const isCopied = (node: number): boolean => copies[node] !== NONE;
    const copy = (node: number): void => {
      copies[node] = builder.and(copyOf(this.left[node]), copyOf(this.right[node]));
    };
    const roots = this.roots.map((root) => {
      const literal = this.current(root);
      if (!isCopied(literal >> 1)) this.postorder(literal >> 1, isCopied, copy);
      return copyOf(literal);
    });
    const firstNext = roots.length - original.latches.length;
    for (const [index, { literal }] of original.latches.entries()) builder.setNext(literal, roots[firstNext + index]);
    return { ...builder.finish(), ...withObserved(original, roots) };
  }

  private current(start: Literal): Literal {
    let literal = start;
    while (this.replacement[literal >> 1] !== NONE) literal = this.replacement[literal >> 1] ^ (literal & 1);
    return literal;
  }

  private append(a: Literal, b: Literal, level: number): number {
    this.right.push(b);
    this.readers.push([]);
    this.uses.push(0);
    this.level.push(level);
    this.height.push(0);
    this.replacement.push(NONE);
    this.deleted.push(false);
    return this.left.push(a) - 1;
  }

  private connect(gate: number, operand: number): void {
    this.readers[operand].push(gate);
    this.uses[operand]++;
  }

  private updateLevels(gates: readonly number[]): void {
    const { left, right, level } = this;
    const pending = [...gates];
    for (const gate of pending) {
      const now = 1 + Math.max(level[left[gate] >> 1], level[right[gate] >> 1]);
      if (now === level[gate]) continue;
      level[gate] = now;
      for (const reader of this.readers[gate]) pending.push(reader);
    }
  }

  private raiseHeight(start: number, least: number): void {
    const pending = [start, least];
    for (let at = 0; at < pending.length; at += 2) {
      const node = pending[at];
      const height = pending[at + 1];
      if (this.height[node] >= height) continue;
      this.height[node] = height;
      if (this.isGate(node)) pending.push(this.left[node] >> 1, height + 1, this.right[node] >> 1, height + 1);
    }
  }
}
