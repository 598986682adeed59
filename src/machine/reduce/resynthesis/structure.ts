/** A few and-gates over numbered operands: the candidate that rewriting or resubstitution puts in a gate's place. */
import { type Literal, LOW, nodeOf } from '../../../circuit/circuit.ts';
import { type GateMaker, type Network, NONE } from './network.ts';

/** Its literals count the constant as node 0, then the operands, then its own gates. */
export interface Structure {
  /** Two literals a gate. */
  readonly gates: readonly Literal[];
  readonly output: Literal;
}

export function instantiate(maker: GateMaker, { gates, output }: Structure, operands: readonly Literal[]): Literal {
  const made = [LOW, ...operands];
  const madeOf = (literal: Literal): Literal => made[nodeOf(literal)] ^ (literal & 1);
  for (let at = 0; at < gates.length; at += 2) made.push(maker.and(madeOf(gates[at]), madeOf(gates[at + 1])));
  return madeOf(output);
}

export interface Price {
  /** The gates that it adds to the network, or keeps from being deleted. */
  readonly gates: number;
  readonly level: number;
}

const found: Literal[] = [LOW];
const levels: number[] = [0];

/**
 * What a structure would cost in the place of `freed[0]`, whose exclusive cone is `freed`. Undefined if that is more
 * than `most` gates, or if the structure contains the very gate that it is to replace.
 */
export function priceOf(
  network: Network,
  { gates, output }: Structure,
  operands: readonly Literal[],
  freed: readonly number[],
  most: number,
): Price | undefined {
  let count = 1;
  for (const operand of operands) {
    found[count] = operand;
    levels[count++] = network.level[operand >> 1];
  }
  let added = 0;
  for (let at = 0; at < gates.length; at += 2) {
    const a = gates[at];
    const b = gates[at + 1];
    const isNew = found[a >> 1] === NONE || found[b >> 1] === NONE;
    const known = isNew ? NONE : network.find(found[a >> 1] ^ (a & 1), found[b >> 1] ^ (b & 1));
    if (known >> 1 === freed[0]) return undefined;
    if ((known === NONE || freed.includes(known >> 1)) && ++added > most) return undefined;
    found[count] = known;
    levels[count++] = known === NONE ? 1 + Math.max(levels[a >> 1], levels[b >> 1]) : network.level[known >> 1];
  }
  return { gates: added, level: levels[output >> 1] };
}
