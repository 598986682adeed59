/**
 * Auxiliary variables (Govindaraju, Dill and Bergmann, "Improved Approximate Reachability using Auxiliary
 * State Variables"). A gate that reads many latches and no input sums them up in one bit. As a member of a
 * block it keeps their correlation with the block, at the price of one variable and not of all of them.
 */
import {
  type Circuit,
  firstGateNode,
  firstLatchNode,
  type Literal,
  literalOf,
  nodeCount,
  nodeOf,
  operandsOf,
} from '../circuit/circuit.ts';
import { combinationalCone } from '../circuit/cone.ts';
import { type Block, blockOf, membersOf } from './plan.ts';

const MOST_PER_BLOCK = 2;
/**
 * The most latches that a gate may read, in a first pass and in a second. A projection is published with its gates
 * written out, so wide ones make the bound hard to count, and would hide what the narrow ones gain.
 */
export const FAN_INS = { narrow: 12, wide: 64 };

export class AuxiliaryGates {
  /** By node: the latches that it reads, if those are few and it reads no input. */
  private readonly fanIns: (readonly number[] | undefined)[] = [];
  private readonly fanOuts: Int32Array;

  constructor(
    private readonly circuit: Circuit,
    mostFanIn = FAN_INS.narrow,
  ) {
    const { fanIns } = this;
    this.fanOuts = new Int32Array(nodeCount(circuit));
    for (const literal of [...circuit.gates, ...circuit.latches.map(({ next }) => next)])
      this.fanOuts[nodeOf(literal)]++;
    for (const latch of circuit.latches.keys()) fanIns[firstLatchNode(circuit) + latch] = [latch];
    for (let node = firstGateNode(circuit); node < nodeCount(circuit); node++) {
      const [left, right] = operandsOf(circuit, node).map((operand) => fanIns[nodeOf(operand)]);
      const both = left && right && [...new Set([...left, ...right])];
      fanIns[node] = both && both.length <= mostFanIn ? both : undefined;
    }
  }

  /** The gates in a block's next-state logic with the highest fan-out and fan-in from outside it, best first. */
  candidates(block: Block): Literal[] {
    const told = new Set(block.latches);
    const news = (gate: number): number => this.fanIns[gate]?.filter((latch) => !told.has(latch)).length ?? 0;
    const merit = (gate: number): number => news(gate) * Math.sqrt(this.fanOuts[gate]);
    const chosen: Literal[] = [];
    for (const gate of this.logicOf(block).sort((one, other) => merit(other) - merit(one) || other - one)) {
      if (news(gate) < 2) continue;
      chosen.push(literalOf(gate));
      for (const latch of this.fanIns[gate] ?? []) told.add(latch);
    }
    return chosen;
  }

  withBest(block: Block): Block {
    return { ...block, auxiliary: this.candidates(block).slice(0, MOST_PER_BLOCK) };
  }

  /** Each of the user's nets joins the blocks that read it, and those that hold a latch that it reads. */
  withNamed(block: Block, nets: readonly Literal[]): Block {
    const { circuit } = this;
    const read = new Set(this.logicOf(block));
    const concerns = (net: Literal): boolean =>
      read.has(nodeOf(net)) || combinationalCone(circuit, [net]).latches.some((latch) => block.latches.includes(latch));
    return blockOf(circuit, [...membersOf(circuit, block), ...nets.filter(concerns)]);
  }

  private logicOf({ latches }: Block): number[] {
    return combinationalCone(
      this.circuit,
      latches.map((latch) => this.circuit.latches[latch].next),
    ).gates;
  }
}
