/** A set of states as gates: a multiplexer for each BDD node, an or-gate for each clause. */
import type { PackedBdd } from '../bdd/packed.ts';
import type { CircuitBuilder } from '../circuit/builder.ts';
import { type Circuit, type Literal, LOW, latchOf } from '../circuit/circuit.ts';
import type { StateSet } from '../machine/state-set.ts';
import { latchOfVariable } from '../machine/variables.ts';

/** A literal of the builder that is 1 on the set. `latches` stand, in the builder, for those of `circuit`. */
export function setToLogic(
  builder: CircuitBuilder,
  circuit: Circuit,
  set: StateSet,
  latches: readonly Literal[],
): Literal {
  switch (set.kind) {
    case 'bdd':
      return multiplexers(builder, set.bdd, latches);
    case 'clauses': {
      const standIn = (literal: Literal): Literal => latches[latchOf(circuit, literal)] ^ (literal & 1);
      return builder.andAll(set.clauses.map((clause) => builder.orAll(clause.map(standIn))));
    }
    case 'conjunction':
      return builder.andAll(set.parts.map((part) => setToLogic(builder, circuit, part.set, latches)));
    case 'union':
      return builder.orAll(set.parts.map((part) => setToLogic(builder, circuit, part.set, latches)));
  }
}

function multiplexers(builder: CircuitBuilder, { nodes, root }: PackedBdd, latches: readonly Literal[]): Literal {
  const built = [LOW];
  const literalOfEdge = (edge: number): Literal => built[edge >> 1] ^ (edge & 1);
  for (let at = 0; at < nodes.length; at += 3) {
    const select = latches[latchOfVariable(nodes[at])];
    built.push(builder.mux(select, literalOfEdge(nodes[at + 2]), literalOfEdge(nodes[at + 1])));
  }
  return literalOfEdge(root);
}
