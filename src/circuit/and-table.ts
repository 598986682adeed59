import { HIGH, type Literal, LOW, literalOf, negate } from './circuit.ts';

/** The nodes of a growing and-inverter graph, hashed so that each pair of operands has one gate. */
export class AndTable {
  /** Node 0 is the constant. */
  nodeCount = 1;
  gateCount = 0;
  /** Two operands a node, the smaller first; both are -1 where the node is no gate. */
  operands: Int32Array = new Int32Array(256).fill(-1, 0, 2);
  /** Open addressing over node numbers; 0 marks a free slot. */
  private slots = new Int32Array(256);

  /** A node that is no gate: an input or a latch. */
  leaf(): Literal {
    return literalOf(this.append(-1, -1));
  }

  and(a: Literal, b: Literal): Literal {
    const low = Math.min(a, b);
    const high = Math.max(a, b);
    if (low === LOW || low === negate(high)) return LOW;
    if (low === HIGH || low === high) return high;
    const known = this.slots[this.slotOf(low, high)];
    return known === 0 ? this.newGate(low, high) : literalOf(known);
  }

  /** A gate with the next number, even if it is trivial or a copy of another. */
  newGate(a: Literal, b: Literal): Literal {
    const node = this.append(a, b);
    this.slots[this.slotOf(a, b)] ||= node;
    if (2 * ++this.gateCount > this.slots.length) this.rehash();
    return literalOf(node);
  }

  private append(a: Literal, b: Literal): number {
    const at = 2 * this.nodeCount;
    if (at === this.operands.length) {
      const larger = new Int32Array(2 * at);
      larger.set(this.operands);
      this.operands = larger;
    }
    this.operands[at] = a;
    this.operands[at + 1] = b;
    return this.nodeCount++;
  }

  /** The slot that holds this gate, or the free one where it belongs. */
  private slotOf(a: Literal, b: Literal): number {
    const { slots, operands } = this;
    const mask = slots.length - 1;
    const hash = Math.imul(Math.imul(a, 0x9e3779b1) + b, 0x85ebca6b);
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const node = slots[slot];
      if (node === 0 || (operands[2 * node] === a && operands[2 * node + 1] === b)) return slot;
    }
  }

  private rehash(): void {
    const { operands } = this;
    this.slots = new Int32Array(4 * this.slots.length);
    for (let node = 1; node < this.nodeCount; node++) {
      if (operands[2 * node] >= 0) this.slots[this.slotOf(operands[2 * node], operands[2 * node + 1])] ||= node;
    }
  }
}
