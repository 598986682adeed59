/** What becomes of a model's encoding and properties in a format that has only gates. */
import { counted } from '../../support/format-count.ts';
import type { Circuit } from '../circuit.ts';
import { withLtlAsJustice } from '../properties/ltl-monitor.ts';
import { quotedList } from '../report.ts';
import { isScalarType } from '../variables.ts';

/** With `hasJustice`, each LTL property becomes a monitor and a justice property. Says what was lost. */
export function withoutModel(circuit: Circuit, hasJustice: boolean, warnings: string[]): Circuit {
  const { model, variables = [] } = circuit;
  const listOf = (items: readonly { name: string }[]): string => quotedList(items.map(({ name }) => name));
  const coded = variables.filter(({ type, role }) => isScalarType(type) && (role === 'state' || role === 'input'));
  if (coded.length > 0) {
    warnings.push(
      `the values of these variables become binary codes, counted from 0 in the order declared: ${listOf(coded)}`,
    );
  }
  if (!model) return circuit;
  if (circuit.constraints.some(({ name }) => name.startsWith('$valid'))) {
    warnings.push(
      "some initial states of the circuit are not the model's; a constraint keeps them from moving or being bad, but they count as reachable",
    );
  }
  const ltl = hasJustice ? model.specifications.filter((one) => one.kind === 'ltl') : [];
  const lost = [...model.specifications.filter(({ kind }) => kind === 'ctl' || !hasJustice), ...model.computations];
  if (lost.length > 0) warnings.push(`this format cannot hold these properties, so they are left out: ${listOf(lost)}`);
  if (ltl.length === 0) {
    if (model.compassion.length > 0) warnings.push('this format has no compassion, so it is left out');
    return circuit;
  }
  const monitored = withLtlAsJustice(circuit, ltl);
  const added = counted(monitored.latches.length - circuit.latches.length, 'latch', 'latches');
  warnings.push(`these LTL properties become justice properties, whose monitors add ${added}: ${listOf(ltl)}`);
  return monitored;
}
