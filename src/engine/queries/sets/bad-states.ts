import type { Circuit, Literal } from '../../../circuit/circuit.ts';
import { Machine } from '../../../machine/machine.ts';
import type { MeasuredSet } from '../../protocol.ts';
import type { QueryContext } from '../query-context.ts';

const LIMITS = { nodes: 300_000, work: 3_000_000 };

/** The states in which some input makes one of the literals true, for runs that never build them. Undefined if too large. */
export function badStates(
  context: QueryContext,
  { circuit, literals }: { circuit: Circuit; literals: readonly Literal[] },
): MeasuredSet | undefined {
  const machine = new Machine({ ...context, circuit }, { reorder: 'none' });
  const { bdd } = machine;
  const bad = bdd.bounded(LIMITS, () => bdd.orAll(literals.map((literal) => machine.statesWhere(literal))));
  if (bad === undefined) return undefined;
  return {
    name: 'bad',
    role: 'bad',
    bound: 'exact',
    set: machine.publish(bad),
    size: { states: machine.count(bad), is: 'exact' },
    nodes: bdd.size(bad),
  };
}
