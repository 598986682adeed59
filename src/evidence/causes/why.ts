/** "Why does this have its value?", answered one level at a time in the user's nets, with the bits of a bus together. */
import { splitBitName } from '../../circuit/buses.ts';
import {
  type Circuit,
  firstGateNode,
  type Literal,
  latchOf,
  type Net,
  nodeCount,
  nodeOf,
  type SourcePosition,
} from '../../circuit/circuit.ts';
import { isEncodingOnly, variableOfNet } from '../../circuit/variables.ts';
import { type Grid, valueAt } from './grid.ts';
import { decidingOperands } from './justify.ts';

/** A net, or some bits of one bus, in one frame. */
export interface Cause {
  readonly nets: readonly Net[];
  readonly frame: number;
}

export interface Answer {
  /** None for an input, a latch in frame 0 or a constant. */
  readonly causes: readonly Cause[];
  /** The lines of the source that lead from them to the value. */
  readonly through: readonly SourcePosition[];
  /** The value has been kept from this frame on, and is among the causes as it was then. */
  readonly heldSince?: number;
}

/** Another name for an input or a latch is a plain net. */
export function kindOfNet({ inputs, latches }: Circuit, { name, literal }: Net): 'input' | 'latch' | 'net' {
  const node = nodeOf(literal);
  if (inputs[node - 1]?.name === name) return 'input';
  return latches[node - 1 - inputs.length]?.name === name ? 'latch' : 'net';
}

export class Why {
  /** By node, the index of the net that best names it, or -1. */
  private readonly netOfNode: Int32Array;
  private readonly positionsOfNode = new Map<number, SourcePosition[]>();

  constructor(
    private readonly circuit: Circuit,
    private readonly values: Grid,
  ) {
    this.netOfNode = new Int32Array(nodeCount(circuit)).fill(-1);
    circuit.nets.forEach((net, index) => {
      const node = nodeOf(net.literal);
      if (node > 0 && (this.netOfNode[node] < 0 || kindOfNet(circuit, net) !== 'net')) this.netOfNode[node] = index;
    });
    for (const { literal, position } of circuit.expressions ?? []) {
      this.positionsOfNode.set(nodeOf(literal), [
        ...(this.positionsOfNode.get(nodeOf(literal)) ?? []).slice(0, 2),
        position,
      ]);
    }
  }

  answer(question: Cause): Answer {
    const direct = this.direct(question);
    if (!this.isHeld(question)) return direct;
    let frame = question.frame - 1;
    while (this.isHeld({ ...question, frame })) frame--;
    const isOwn = (net: Net): boolean => question.nets.some(({ name }) => name === net.name);
    const others = direct.causes.flatMap((cause) => {
      const nets = cause.nets.filter((net) => !isOwn(net));
      return nets.length > 0 ? { ...cause, nets } : [];
    });
    return { ...direct, causes: [{ ...question, frame }, ...others], heldSince: frame };
  }

  /** Latches that are unchanged, and each a cause of its own value. */
  private isHeld({ nets, frame }: Cause): boolean {
    const { circuit, values } = this;
    return nets.every((net) => {
      if (frame === 0 || kindOfNet(circuit, net) !== 'latch') return false;
      if (valueAt(values, net.literal, frame) !== valueAt(values, net.literal, frame - 1)) return false;
      const nodes = new Set([nodeOf(this.nextOf(net))]);
      for (const node of nodes) {
        if (node >= firstGateNode(circuit))
          for (const operand of decidingOperands(circuit, values, node, frame - 1)) nodes.add(nodeOf(operand));
      }
      return nodes.has(nodeOf(net.literal));
    });
  }

  private nextOf(latch: Net): Literal {
    return this.circuit.latches[latchOf(this.circuit, latch.literal)].next;
  }

  private direct({ nets, frame }: Cause): Answer {
    const groups = new Map<string, { nets: Net[]; frame: number }>();
    const through = new Map<string, SourcePosition>();
    for (const net of nets) {
      const kind = kindOfNet(this.circuit, net);
      if (kind === 'input' || (kind === 'latch' && frame === 0)) continue;
      const at = kind === 'latch' ? frame - 1 : frame;
      const root = kind === 'latch' ? this.nextOf(net) : net.literal;
      for (const cause of this.nearestNets(net, root, at, (position) =>
        through.set(`${position.line}:${position.file}`, position),
      )) {
        if (isEncodingOnly(this.circuit, cause.name)) continue;
        const bus = variableOfNet(this.circuit, cause.name)?.name ?? splitBitName(cause.name)?.stem;
        const key = `${at}:${bus ?? cause.name}`;
        const group = groups.get(key) ?? { nets: [], frame: at };
        if (!group.nets.includes(cause)) group.nets.push(cause);
        groups.set(key, group);
      }
    }
    return { causes: [...groups.values()], through: [...through.values()].sort((one, other) => one.line - other.line) };
  }

  /** Walks the deciding operands as far as the operands of the gate as the user wrote it, or else the next names. */
  private nearestNets(net: Net, root: Literal, frame: number, pass: (position: SourcePosition) => void): Net[] {
    const { circuit } = this;
    const operands = new Map(
      net.driver?.operands.map((index) => [nodeOf(circuit.nets[index].literal), circuit.nets[index]]),
    );
    const found: Net[] = [];
    const nodes = new Set([nodeOf(root)]);
    for (const node of nodes) {
      const isGate = node >= firstGateNode(circuit);
      const named: Net | undefined =
        operands.get(node) ?? (net.driver && isGate ? undefined : circuit.nets[this.netOfNode[node]]);
      if (named && (named.name !== net.name || !isGate)) found.push(named);
      else if (isGate) {
        this.positionsOfNode.get(node)?.forEach(pass);
        for (const operand of decidingOperands(circuit, this.values, node, frame)) nodes.add(nodeOf(operand));
      }
    }
    return found;
  }
}
