import {
  type Circuit,
  firstGateNode,
  HIGH,
  type Literal,
  LOW,
  negate,
  nodeOf,
  operandsOf,
  type Signal,
} from '../circuit.ts';
import { isEncodingOnly } from '../variables.ts';

/** For drawing: the same nodes, with the gates and latches that `assemble.ts` adds left unread and unnamed. */
export function withEncodingUnread(circuit: Circuit): Circuit {
  const { model } = circuit;
  if (!model) return circuit;
  const running = negate(model.halt ?? -1);
  const whileRunning = (literal: Literal): Literal => {
    if (nodeOf(literal) === nodeOf(running)) return literal === running ? HIGH : LOW;
    if (nodeOf(literal) < firstGateNode(circuit)) return literal;
    const [a, b] = operandsOf(circuit, nodeOf(literal));
    return a === running || b === running ? a ^ b ^ running ^ (literal & 1) : literal;
  };
  const own = <Each extends Signal>(signals: readonly Each[]): Each[] =>
    signals
      .filter(({ name }) => !isEncodingOnly(circuit, name) && !name.startsWith('$valid'))
      .map((signal) => ({ ...signal, literal: whileRunning(signal.literal) }));
  return {
    ...circuit,
    latches: circuit.latches.map((latch) => ({
      ...latch,
      next: isEncodingOnly(circuit, latch.name) ? LOW : whileRunning(latch.next),
    })),
    nets: own(circuit.nets),
    outputs: own(circuit.outputs),
    bad: own(circuit.bad),
    constraints: own(circuit.constraints),
  };
}
