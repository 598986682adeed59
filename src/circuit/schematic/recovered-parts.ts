/**
 * Gates for a circuit that has only its and-inverter graph. An and-gate that has one reader and no name of the
 * user's is drawn as part of that reader, which gives back wide gates, multiplexers and exclusive ors.
 */
import {
  type Circuit,
  firstGateNode,
  firstLatchNode,
  isNegated,
  type Literal,
  literalOf,
  type Net,
  negate,
  nodeCount,
  nodeOf,
  operandsOf,
} from '../circuit.ts';
import type { Part, Parts, Pin } from './part.ts';

const MAX_GATE_WIDTH = 6;

interface Shape {
  /** The node is the `AND` of the operands, or the opposite of their `MUX` or `XOR`. */
  readonly type: 'AND' | 'MUX' | 'XOR';
  readonly operands: Literal[];
  readonly absorbed: number[];
}

/** The reader names the gates of an AIGER file after their literals. */
const isUsersName = ({ name }: Net): boolean => !/^n\d+$/.test(name);

export class RecoveredParts implements Parts {
  readonly size: number;
  private readonly firstGate: number;
  /** By literal. */
  private readonly readers: Uint32Array;
  private readonly netsOn = new Map<number, Net[]>();
  /** For each node the part that draws it, or -1 if nothing reads or names it. */
  private readonly owners: Int32Array;

  constructor(private readonly circuit: Circuit) {
    const { latches, outputs, bad, constraints, fairness, covers, justice, nets } = circuit;
    this.size = nodeCount(circuit);
    this.firstGate = firstGateNode(circuit);
    this.readers = new Uint32Array(2 * this.size);
    this.owners = new Int32Array(this.size).fill(-1);
    for (const net of nets) {
      const sharing = this.netsOn.get(nodeOf(net.literal));
      if (sharing) sharing.push(net);
      else this.netsOn.set(nodeOf(net.literal), [net]);
    }
    for (const { next } of latches) this.readers[next]++;
    for (const { literal } of [outputs, bad, constraints, fairness, covers].flat()) this.readers[literal]++;
    for (const literal of justice.flatMap(({ literals }) => literals)) this.readers[literal]++;
    const isUsed = (node: number): boolean => this.readerCount(node) > 0 || this.netsOn.has(node);
    for (let node = this.size - 1; node >= this.firstGate; node--) {
      if (isUsed(node)) for (const operand of operandsOf(circuit, node)) this.readers[operand]++;
    }
    for (let node = this.size - 1; node >= 0; node--) {
      if (this.owners[node] >= 0 || !isUsed(node)) continue;
      this.owners[node] = node;
      if (node >= this.firstGate) for (const inner of this.shapeOf(node).absorbed) this.owners[inner] = node;
    }
  }

  has(key: number): boolean {
    return this.owners[key] === key;
  }

  pinFor(_name: string, literal: Literal): Pin | undefined {
    const part = this.owners[nodeOf(literal)];
    return part < 0 ? undefined : { part, inverted: literal !== this.outputOf(part) };
  }

  part(key: number): Part {
    const { circuit } = this;
    const literal = this.outputOf(key);
    const own = this.netsOn.get(key) ?? [];
    const named =
      own.find((net) => net.literal === literal && isUsersName(net)) ?? own.find((net) => net.literal === literal);
    const shape = key >= this.firstGate ? this.shapeOf(key) : undefined;
    const inner = shape?.absorbed.flatMap((node) => this.netsOn.get(node) ?? []) ?? [];
    const nets = [...new Set([named ?? [], own, inner].flat().map(({ name }) => name))];
    const label = key > 0 && named && isUsersName(named) ? named.name : undefined;
    const common = { key, literal, label, nets, position: (named ?? own[0])?.position };
    if (shape) return { ...common, ...this.gateFor(shape, isNegated(literal)) };
    if (key < firstLatchNode(circuit)) return { ...common, type: key === 0 ? 'GND' : 'INPUT', pins: [] };
    const { next, reset } = circuit.latches[key - firstLatchNode(circuit)];
    return { ...common, type: 'DFF', reset, pins: [this.pinOf(next)] };
  }

  /** Chooses, among the equal ways to draw a gate, one with few bubbles. */
  private gateFor({ type, operands }: Shape, negated: boolean): Pick<Part, 'type' | 'pins'> {
    const pins = operands.map((operand) => this.pinOf(operand));
    const flipped = pins.map(({ part, inverted }) => ({ part, inverted: !inverted }));
    const bubbles = pins.filter(({ inverted }) => inverted).length;
    if (type === 'XOR') {
      return {
        type: negated === (bubbles % 2 === 0) ? 'XOR' : 'XNOR',
        pins: pins.map(({ part }) => ({ part, inverted: false })),
      };
    }
    if (type === 'MUX') {
      const [, high, low] = negated ? pins : flipped;
      return { type, pins: pins[0].inverted ? [flipped[0], low, high] : [pins[0], high, low] };
    }
    if (2 * bubbles > pins.length) return { type: negated ? 'OR' : 'NOR', pins: flipped };
    return { type: negated ? 'NAND' : 'AND', pins };
  }

  private shapeOf(node: number): Shape {
    const operands: Literal[] = operandsOf(this.circuit, node);
    if (operands.every((operand) => isNegated(operand) && this.isInner(operand))) {
      const absorbed = operands.map(nodeOf);
      const [first, second] = absorbed.map((inner) => operandsOf(this.circuit, inner));
      const select = first.find((operand) => second.includes(negate(operand)));
      if (select !== undefined) {
        const [high, low] = [first[0] ^ first[1] ^ select, second[0] ^ second[1] ^ negate(select)];
        return high === negate(low)
          ? { type: 'XOR', operands: [select, low], absorbed }
          : { type: 'MUX', operands: [select, high, low], absorbed };
      }
    }
    const absorbed: number[] = [];
    for (let at = 0; at < operands.length && operands.length < MAX_GATE_WIDTH; at++) {
      if (isNegated(operands[at]) || !this.isInner(operands[at]) || this.isChoice(nodeOf(operands[at]))) continue;
      absorbed.push(nodeOf(operands[at]));
      operands.splice(at, 1, ...operandsOf(this.circuit, nodeOf(operands[at--])));
    }
    return { type: 'AND', operands, absorbed };
  }

  private isChoice(node: number): boolean {
    return operandsOf(this.circuit, node).every(isNegated) && this.shapeOf(node).type !== 'AND';
  }

  private isInner(literal: Literal): boolean {
    const node = nodeOf(literal);
    return node >= this.firstGate && this.readerCount(node) === 1 && !this.netsOn.get(node)?.some(isUsersName);
  }

  private readerCount(node: number): number {
    return this.readers[2 * node] + this.readers[2 * node + 1];
  }

  /** A gate gives out the polarity that the user named, or else the one that is read more. */
  private outputOf(node: number): Literal {
    const plain = literalOf(node);
    if (node < this.firstGate) return plain;
    const named = this.netsOn.get(node)?.find(isUsersName);
    return named?.literal ?? (this.readers[negate(plain)] > this.readers[plain] ? negate(plain) : plain);
  }

  private pinOf(literal: Literal): Pin {
    return { part: nodeOf(literal), inverted: literal !== this.outputOf(nodeOf(literal)) };
  }
}
