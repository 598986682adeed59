/** Balancing: each tree of and-gates is built again with its earliest operands joined first, sharing what it can. */
import { type Circuit, HIGH, type Literal, LOW, negate, nodeOf } from '../../../circuit/circuit.ts';
import { rootsOf } from '../../../circuit/observed.ts';
import type { Budget } from '../../../support/budget.ts';
import type { Random } from '../../../support/random.ts';
import { copyGates, Network, NONE } from './network.ts';

/** How many operands are searched for a gate that exists already. */
const MOST_PARTNERS = 16;

export function balance(circuit: Circuit, budget: Budget, random: Random): Circuit {
  const { network: old, leaves } = Network.over(circuit);
  const roots = rootsOf(circuit).map(copyGates(old, circuit, leaves));
  old.setRoots(roots);
  const { network } = Network.over(circuit);
  const copies = [LOW, ...leaves];
  const copyOf = (literal: Literal): Literal => copies[nodeOf(literal)] ^ (literal & 1);
  const isInner = (literal: Literal): boolean =>
    (literal & 1) === 0 && old.isGate(nodeOf(literal)) && old.uses[nodeOf(literal)] === 1;

  for (let node = copies.length; node < old.nodeCount; node++) {
    if (node % 256 === 0) budget.check();
    const [reader] = old.readers[node];
    const joinsReader = isInner(2 * node) && (old.left[reader] === 2 * node || old.right[reader] === 2 * node);
    if (!old.isGate(node) || joinsReader) {
      copies.push(NONE);
      continue;
    }
    const operands = new Set<Literal>();
    const pending = [old.left[node], old.right[node]];
    for (const literal of pending) {
      if (isInner(literal)) pending.push(old.left[nodeOf(literal)], old.right[nodeOf(literal)]);
      else operands.add(copyOf(literal));
    }
    const contradicts = [...operands].some((operand) => operands.has(negate(operand)));
    copies.push(contradicts ? LOW : join(network, random.shuffled(operands)));
  }
  network.setRoots(roots.map(copyOf));
  return network.toCircuit(circuit);
}

function join(network: Network, operands: Literal[]): Literal {
  const levelOf = (literal: Literal): number => network.level[nodeOf(literal)];
  operands.sort((a, b) => levelOf(b) - levelOf(a));
  while (operands.length > 1) {
    const earliest = operands.pop() as Literal;
    const last = operands.length - 1;
    let partner = last;
    for (let at = last; at >= Math.max(0, last - MOST_PARTNERS); at--) {
      if (levelOf(operands[at]) > levelOf(operands[last])) break;
      if (network.find(earliest, operands[at]) !== NONE) partner = at;
    }
    const gate = network.and(earliest, operands.splice(partner, 1)[0]);
    operands.splice(operands.findLastIndex((other) => levelOf(other) >= levelOf(gate)) + 1, 0, gate);
  }
  return operands[0] ?? HIGH;
}
