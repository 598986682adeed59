/** A circuit with the monitors of its concurrent assertions, for checking. */
import { CircuitBuilder } from '../builder.ts';
import type { Circuit, Signal } from '../circuit.ts';
import type { Report } from '../report.ts';
import { UniqueNames } from '../unique-names.ts';
import { assertionsOf } from './assertion.ts';
import { MOST_STATES, TooManyStates } from './automaton.ts';
import { Monitor } from './monitor.ts';

const byPlace = ({ position: a }: Signal, { position: b }: Signal): number =>
  a && b ? a.line - b.line || a.column - b.column : 0;

/** The design's inputs and latches come first. */
export function withMonitors(circuit: Circuit, report: Report): Circuit {
  if (!circuit.monitors) return circuit;
  const builder = CircuitBuilder.extending(circuit);
  const names = new UniqueNames(circuit.nets.map(({ name }) => name));
  const leaves = assertionsOf(circuit).flatMap((assertion) => {
    const monitor = new Monitor(builder, names, assertion);
    try {
      if (monitor.build().admitsEmpty)
        report.warning(assertion.position, 'a sequence here can match no cycle at all; only its longer matches count');
    } catch (error) {
      if (!(error instanceof TooManyStates)) throw error;
      report.error(assertion.position, `this assertion's monitor has more states than the limit of ${MOST_STATES}`);
    }
    return monitor.leaves;
  });
  const renumber = builder.numbering();
  const monitored = builder.finish();
  return {
    ...monitored,
    bad: monitored.bad.toSorted(byPlace),
    covers: monitored.covers.toSorted(byPlace),
    expressions: circuit.expressions?.map((expression) => ({ ...expression, literal: renumber(expression.literal) })),
    monitors: { ...circuit.monitors, leaves: [...circuit.monitors.leaves, ...leaves] },
  };
}
