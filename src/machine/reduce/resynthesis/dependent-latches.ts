/**
 * Within a care set, a latch may be a small function of the others. Its readers can then read that function, and the
 * latch goes, together with the logic that only its next state needed.
 */
import { type Circuit, firstLatchNode, literalOf, nodeOf } from '../../../circuit/circuit.ts';
import { range } from '../../../support/numbers.ts';
import { type CareSet, firstPatterns } from './care.ts';
import { build, Decomposition, type Formula, levelOf } from './decomposition.ts';
import { Network } from './network.ts';
import { NetworkSolver } from './network-solver.ts';
import type { Effort } from './pass.ts';
import { Signatures, WORDS } from './signatures.ts';

const MOST_DIVISORS = 300;
const MOST_NEW_GATES = 8;
const MOST_COUNTEREXAMPLES = 64;
const CONFLICTS_PER_QUERY = 200;

/** The circuit with one more latch that nothing reads, if there is one to be had at no cost in gates. */
export function bypassDependentLatch(circuit: Circuit, care: CareSet, effort: Effort): Circuit | undefined {
  const { budget, random, mostLevels } = effort;
  const network = Network.of(circuit);
  const signatures = new Signatures(network, random, firstPatterns(circuit, random, care));
  const solver = new NetworkSolver(network, budget, { circuit, care });
  for (const index of range(circuit.latches.length)) {
    budget.check();
    const latch = firstLatchNode(circuit) + index;
    const next = nodeOf(network.root(index - circuit.latches.length));
    const freed = network.isGate(next) && network.uses[next] === 1 ? network.exclusiveCone(next) : [];
    const divisors = independentOf(network, firstLatchNode(circuit), [latch, ...freed]);
    const accepts = (formula: Formula): boolean => levelOf(network, formula) + network.height[latch] <= mostLevels;
    for (let tries = 0; tries < MOST_COUNTEREXAMPLES; tries++) {
      for (const node of [latch, ...divisors]) signatures.offsetOf(node);
      const on = signatures.words.slice(WORDS * latch, WORDS * (latch + 1));
      const off = on.map((word) => ~word);
      const decomposition = new Decomposition(signatures.words, divisors, accepts);
      const formula = decomposition.find(on, off, Math.min(MOST_NEW_GATES, freed.length));
      if (formula === undefined) break;
      const proposed = build(solver, formula, (of) => solver.literal(of));
      const answer = solver.canDiffer(solver.literal(literalOf(latch)), proposed, CONFLICTS_PER_QUERY);
      if (answer === 'unknown') break;
      if (answer === 'unsat') {
        network.replace(latch, build(network, formula));
        return network.toCircuit(circuit);
      }
      signatures.addPattern(solver.leaves, solver.valueOfLeaf);
    }
  }
  return undefined;
}

/** The latches, and the gates over latches alone, that read none of some nodes. The network must be in order. */
function independentOf(network: Network, firstLatch: number, avoided: readonly number[]): number[] {
  const found = new Set<number>();
  for (let node = firstLatch; node < network.nodeCount && found.size < MOST_DIVISORS; node++) {
    if (avoided.includes(node) || network.isDeleted(node)) continue;
    const fits = !network.isGate(node) || (found.has(network.left[node] >> 1) && found.has(network.right[node] >> 1));
    if (fits) found.add(node);
  }
  return [...found];
}
