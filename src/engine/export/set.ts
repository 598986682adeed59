/** A set of states as a file for another tool. */

import { CircuitBuilder } from '../../circuit/builder.ts';
import {
  type Circuit,
  firstGateNode,
  HIGH,
  isNegated,
  type Literal,
  LOW,
  negate,
  nodeCount,
  nodeOf,
  operandsOf,
} from '../../circuit/circuit.ts';
import { type Written, writeBlifWithDontCares, writeCircuit } from '../../circuit/save.ts';
import { ownLatchCount } from '../../circuit/variables.ts';
import { setToLogic } from '../../evidence/set-to-logic.ts';
import type { Environment } from '../../machine/environment.ts';
import { loadSet, withScratchTable } from '../../machine/set-tables.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { range } from '../../support/numbers.ts';
import type { QueryContext } from '../queries/query-context.ts';
import { bddToDot } from './dot.ts';
import type { ExportFormat } from './formats.ts';

/** Past this, the parts of a set are drawn one by one. */
const ONE_GRAPH = { nodes: 200_000 };

export function exportSet(
  context: QueryContext,
  { circuit, set, format }: { circuit: Circuit; set: StateSet; format: ExportFormat },
): Written {
  const asText = (text: string): Written => ({ bytes: new TextEncoder().encode(text), warnings: [] });
  if (format === 'dot') return asText(graphsOf({ ...context, circuit }, set).join('\n'));
  if (format === 'exdc') return writeBlifWithDontCares(circuit, membership(circuit, set, 'outside'));
  const logic = membership(circuit, set, 'inside');
  return format === 'cnf' ? asText(toDimacs(logic)) : { bytes: writeCircuit(logic, format).bytes, warnings: [] };
}

/** A combinational circuit with an input for each latch, and one output that tells on which side of the set they lie. */
function membership(circuit: Circuit, set: StateSet, side: 'inside' | 'outside'): Circuit {
  const builder = new CircuitBuilder(`${circuit.name}_states`);
  // Don't cares go with the whole circuit. A set by itself is over the user's latches, whatever the encoding's hold.
  const own = side === 'inside' ? circuit.latches.slice(0, ownLatchCount(circuit)) : circuit.latches;
  const inputs = own.map(({ name }) => builder.input(name));
  const added = range(circuit.latches.length - own.length);
  const withAdded = (code: number): Literal =>
    setToLogic(builder, circuit, set, [...inputs, ...added.map((place) => ((code >> place) & 1 ? HIGH : LOW))]);
  const inside = builder.orAll(range(2 ** added.length).map(withAdded));
  const taken = new Set(circuit.latches.map(({ name }) => name));
  let name: string = side;
  while (taken.has(name)) name += '_';
  builder.output(name, side === 'inside' ? inside : negate(inside));
  return builder.finish();
}

/** The inputs are the first variables. Each gate's variable is fully defined, so the formula has one model for each state. */
function toDimacs(logic: Circuit): string {
  const variable = (literal: Literal): number => (isNegated(literal) ? -nodeOf(literal) : nodeOf(literal));
  const clauses: number[][] = [];
  for (let gate = firstGateNode(logic); gate < nodeCount(logic); gate++) {
    const [left, right] = operandsOf(logic, gate).map(variable);
    clauses.push([-gate, left], [-gate, right], [gate, -left, -right]);
  }
  const { literal } = logic.outputs[0];
  if (nodeOf(literal) !== 0) clauses.push([variable(literal)]);
  else if (!isNegated(literal)) clauses.push([]);
  return [
    ...logic.inputs.map(({ name }, index) => `c ${index + 1} ${name.replace(/\s/g, ' ')}`),
    `p cnf ${nodeCount(logic) - 1} ${clauses.length}`,
    ...clauses.map((clause) => [...clause, 0].join(' ')),
    '',
  ].join('\n');
}

function graphsOf(environment: Environment, set: StateSet): string[] {
  const { circuit } = environment;
  if (set.kind === 'bdd') return [bddToDot(circuit, set.bdd)];
  const whole = withScratchTable(environment, [set], (bdd) => {
    const loaded = bdd.bounded(ONE_GRAPH, () => loadSet(bdd, circuit, set));
    return loaded === undefined ? undefined : bdd.pack(loaded);
  });
  if (whole) return [bddToDot(circuit, whole)];
  const parts =
    set.kind === 'clauses'
      ? set.clauses.map((clause): StateSet => ({ kind: 'clauses', clauses: [clause] }))
      : set.parts.map((part) => part.set);
  const heading = `// The ${set.kind === 'union' ? 'union' : 'conjunction'} of ${parts.length} parts, which follow.`;
  return [heading, ...parts.flatMap((part) => graphsOf(environment, part))];
}
