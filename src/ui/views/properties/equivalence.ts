/** A check of the open circuit against another, as a run on their product. */
import { create } from 'zustand';
import { propertiesOf } from '../../../evidence/property.ts';
import { chooseFiles } from '../../design/download.ts';
import { engine } from '../../engine/engine.ts';
import { showPane } from '../../panes/show-pane.ts';
import { attempt } from '../../stores/notices.ts';
import { startRun } from '../../stores/start-run.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import { readNetlist } from '../../workspace/open-files.ts';
import type { WorkspaceFile } from '../../workspace/workspace.ts';
import { loadedCircuit } from './evidence.ts';

/** By the id of its run, the warnings of each comparison. */
export const useComparisons = create<ReadonlyMap<number, readonly string[]>>(() => new Map());

/** How the next comparison is made. */
export const useComparing = create<{ readonly isThreeValued: boolean; readonly byFunctions: boolean }>(() => ({
  isThreeValued: false,
  byFunctions: false,
}));

export function compareWithFiles(): void {
  attempt(async () => {
    const files = await Promise.all((await chooseFiles({ multiple: true })).map(readNetlist));
    if (files.length > 0) await compareWith(files);
  });
}

/** The first file is the other circuit, and the rest are there for it to name. */
export async function compareWith(others: readonly WorkspaceFile[]): Promise<void> {
  const { main, loadOptions } = useWorkspace.getState();
  const files = others.map(({ name, text }) => ({ name, content: text }));
  // The other circuit has files and modules of its own, so the choices among those do not carry over.
  const input = {
    circuit: await loadedCircuit(),
    label: main,
    files,
    options: { ...loadOptions, top: undefined, sources: undefined, task: undefined },
  };
  const { isThreeValued, byFunctions } = useComparing.getState();
  const mode = isThreeValued ? 'three-valued' : 'reset';
  const { circuit, comparison, warnings } = await engine.query('productWith', { ...input, mode }, { lane: 'load' });
  const name = `${main} ≡ ${files[0].name}${isThreeValued ? ', three-valued' : ''}`;
  const properties = propertiesOf(circuit).map((property) => ({ ...property, name }));
  const strategy = byFunctions ? 'cbf' : isThreeValued ? 'auto' : undefined;
  const entry = await startRun({ circuit, verb: 'check', strategy, properties, comparison, label: name });
  if (entry) useComparisons.setState((known) => new Map(known).set(entry.id, warnings), true);
  showPane('properties');
}
