/** Runs a workspace as the page would, without one. */
import { readFile } from 'node:fs/promises';
import { formatDiagnostic } from '../circuit/diagnostic.ts';
import { loadCircuit } from '../circuit/load.ts';
import type { RunRequest } from '../engine/protocol.ts';
import { prepareProperties } from '../evidence/prepare.ts';
import { completeWorkspace, type WorkspaceDraft } from '../ui/workspace/workspace.ts';
import { projectPath } from './shared.ts';

export const readExampleFile = (name: string): Promise<string> =>
  readFile(projectPath('public/examples', name), 'utf8');

/** Throws if the netlist or a property draws any complaint. */
export async function requestOf(draft: WorkspaceDraft): Promise<RunRequest> {
  const { files, verb, strategy, options, limits, properties: texts } = completeWorkspace(draft);
  const loaded = await loadCircuit(files.map(({ name, text }) => ({ name, content: text })));
  if (!loaded.circuit || loaded.diagnostics.length > 0)
    throw new Error(loaded.diagnostics.map(formatDiagnostic).join('\n'));
  const { circuit, properties, errors } = prepareProperties({ circuit: loaded.circuit, texts });
  if (errors.length > 0) throw new Error(errors[0].message);
  return {
    circuit,
    verb,
    strategy,
    options: options[strategy],
    limits,
    properties: verb === 'check' ? properties : undefined,
    history: true,
  };
}
