/** For tests of what Verilog means. */
import type { Circuit } from '../circuit/circuit.ts';
import { formatDiagnostic } from '../circuit/diagnostic.ts';
import { type LoadOptions, loadCircuit, type SourceFile } from '../circuit/load.ts';
import { propertiesOf } from '../evidence/property.ts';
import { checkHere } from './checking.ts';

export async function readDesign(
  content: string,
  options?: LoadOptions,
  ...others: SourceFile[]
): Promise<{ circuit: Circuit; messages: string[] }> {
  const { circuit, diagnostics } = await loadCircuit([{ name: 'm.sv', content }, ...others], options);
  const messages = diagnostics.map(formatDiagnostic);
  if (!circuit) throw new Error(messages.join('\n'));
  return { circuit, messages };
}

/** By the property's name. A cover that is met counts as failing. */
export async function verdictsOf(circuit: Circuit): Promise<Record<string, string>> {
  const properties = propertiesOf(circuit);
  const { findings } = await checkHere(circuit, circuit.justice.length > 0 ? 'bfs' : 'pdr');
  return Object.fromEntries(findings.map(({ property, verdict }) => [properties[property].name, verdict]));
}

/**
 * Checks a design whose assertions say what is expected of them: one labelled `no…` must fail, and any other must hold.
 * Returns what is amiss, warnings included.
 */
export async function surprisesIn(content: string, options?: LoadOptions, ...others: SourceFile[]): Promise<string[]> {
  const { circuit, messages } = await readDesign(content, options, ...others);
  const verdicts = Object.entries(await verdictsOf(circuit));
  const labels = [...content.matchAll(/(\w+): (?:assert|cover)/g)].map(([, label]) => label);
  const lost = labels.filter((label) => !verdicts.some(([name]) => name.split('.').at(-1) === label));
  return [
    ...messages,
    ...(verdicts.length === 0 ? ['there is no property'] : lost.map((label) => `${label} is lost`)),
    ...verdicts.flatMap(([name, verdict]) =>
      verdict === (/(^|\.)no[^.]*$/.test(name) ? 'fails' : 'holds') ? [] : `${name} ${verdict}`,
    ),
  ];
}
