import {
  type Circuit,
  firstGateNode,
  firstLatchNode,
  HIGH,
  type Literal,
  nodeOf,
  operandsOf,
} from '../../../circuit/circuit.ts';

/** The user's names for the literals of a circuit. */
export class NetNames {
  private readonly names = new Map<Literal, string>();
  private readonly literals = new Map<string, Literal>();

  constructor(readonly circuit: Circuit) {
    for (const { name, literal } of [...circuit.latches, ...circuit.inputs, ...circuit.nets]) {
      if (!this.names.has(literal)) this.names.set(literal, name);
      this.literals.set(name, literal);
    }
  }

  isLatch(literal: Literal): boolean {
    return nodeOf(literal) >= firstLatchNode(this.circuit) && nodeOf(literal) < firstGateNode(this.circuit);
  }

  /** The net that carries a literal or its negation, and the value that the literal gives it. */
  netOf(literal: Literal): { name: string; value: number } | undefined {
    const isGate = nodeOf(literal) >= firstGateNode(this.circuit);
    const carrier = isGate ? (this.names.has(literal) ? literal : literal ^ 1) : literal & ~1;
    const name = this.names.get(carrier);
    return name === undefined ? undefined : { name, value: carrier === literal ? 1 : 0 };
  }

  literalOf(name: string): Literal | undefined {
    return this.literals.get(name);
  }

  /** A gate inside one of the user's has no name, and is shown by what it computes if that is short. */
  label(literal: Literal): string {
    if (literal <= HIGH) return String(literal);
    const operands = this.netOf(literal) ? [] : operandsOf(this.circuit, nodeOf(literal));
    const labels = operands.map((operand) => this.plainLabel(operand ^ (literal & 1)));
    if (labels.length > 0 && labels.every(Boolean)) return labels.join(literal & 1 ? ' ∨ ' : ' ∧ ');
    return this.plainLabel(literal) ?? `${literal & 1 ? '¬' : ''}gate ${nodeOf(literal)}`;
  }

  /** Latches, then other nets, then gates with no name. */
  rank(literal: Literal): number {
    return this.isLatch(literal) ? 0 : this.netOf(literal) ? 1 : 2;
  }

  private plainLabel(literal: Literal): string | undefined {
    const net = this.netOf(literal);
    return net && `${net.value ? '' : '¬'}${net.name}`;
  }
}
