import type { Circuit } from '../circuit.ts';
import { quotedList } from '../report.ts';

/** What is left of a circuit in a format that has only outputs. Says what was lost. */
export function withoutProperties(circuit: Circuit, format: string, warnings: string[]): Circuit {
  const listOf = (items: readonly { name: string }[]): string => quotedList(items.map(({ name }) => name));
  const outputs = new Map(circuit.outputs.map(({ name, literal }) => [name, literal]));
  const { bad, constraints, justice, fairness, covers } = circuit;
  if (bad.length > 0) {
    warnings.push(
      `${format} has no properties, so these bad states are plain outputs, for --bad to name: ${listOf(bad)}`,
    );
  }
  if (constraints.length > 0) {
    warnings.push(
      `${format} has no constraints, so more states may be reachable without these: ${listOf(constraints)}`,
    );
  }
  const lost = { 'justice properties': justice, 'fairness conditions': fairness, 'cover goals': covers };
  for (const [what, items] of Object.entries(lost)) {
    if (items.length > 0) warnings.push(`${format} has no ${what}, so these are left out: ${listOf(items)}`);
  }
  return {
    ...circuit,
    outputs: [...circuit.outputs, ...bad.filter(({ name, literal }) => outputs.get(name) !== literal)],
  };
}

export function warnOfRenamings(renamings: readonly string[], format: string, warnings: string[]): void {
  if (renamings.length === 0) return;
  const more = renamings.length > 5 ? `, and ${renamings.length - 5} more` : '';
  warnings.push(`${format} cannot hold some names as they are; wrote ${renamings.slice(0, 5).join(', ')}${more}`);
}
