/** A change that saved gates and is right only because some states are unreachable, in a designer's terms. */
import { type Circuit, firstGateNode, type Literal, literalOf, nodeOf } from '../../../circuit/circuit.ts';
import { observedSignals } from '../../../circuit/observed.ts';
import type { ExcludedState } from './care.ts';
import type { Network } from './network.ts';

const LEVELS_SPELLED_OUT = 2;

export interface Saving {
  readonly gates: number;
  /** An output that reads the gate, or a latch, written with a prime, whose next state does. */
  readonly feeds: string;
  /** The gate's formula before and after, where `…` stands for deeper logic. */
  readonly before: string;
  readonly after: string;
  /** The latch values, of a state in which the two differ, that no reachable state has together. */
  readonly unreachable: readonly { readonly latch: string; readonly value: number }[];
}

export function describeChange(
  circuit: Circuit,
  network: Network,
  gate: number,
  by: Literal,
  { state, core }: ExcludedState,
): Omit<Saving, 'gates'> {
  const leaves = [...circuit.inputs, ...circuit.latches];
  /** `outer` is the sign of the literal that this one is an operand of. */
  const inWords = (literal: Literal, levels: number, outer: number = literal & 1): string => {
    const node = nodeOf(literal);
    const sign = literal & 1;
    if (node === 0) return String(literal);
    if (node < firstGateNode(circuit)) return `${sign ? '!' : ''}${leaves[node - 1].name}`;
    if (levels < 0) return '…';
    const operands = [network.left[node], network.right[node]].map((of) => inWords(of ^ sign, levels - 1, sign));
    const text = operands.join(sign ? ' | ' : ' & ').replace(sign ? /…( \| …)+/g : /…( & …)+/g, '…');
    return sign === outer || text === '…' ? text : `(${text})`;
  };
  let root = gate;
  while (!network.isRoot(root)) root = network.readers[root][0];
  const roots = [...observedSignals(circuit).map(({ name }) => name), ...circuit.latches.map(({ name }) => `${name}′`)];
  return {
    feeds: roots[network.rootIndex(root)],
    before: inWords(literalOf(gate), LEVELS_SPELLED_OUT),
    after: inWords(by, LEVELS_SPELLED_OUT),
    unreachable: core.map((index) => ({ latch: circuit.latches[index].name, value: state[index] })),
  };
}
