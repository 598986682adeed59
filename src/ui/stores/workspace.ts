import { create } from 'zustand';
import type { OptionValues } from '../../framework/options.ts';
import { newId } from '../workspace/new-id.ts';
import { completeWorkspace, type Workspace, type WorkspaceDraft, type WorkspaceFile } from '../workspace/workspace.ts';

export interface OpenWorkspace extends Workspace {
  /** Its key among the autosaves; empty until the first is opened. */
  readonly id: string;
}

export const useWorkspace = create<OpenWorkspace>(() => ({ id: '', ...completeWorkspace({ files: [] }) }));

/** Puts another workspace in place of this one, which stays among the recent ones, and runs it. */
export function openWorkspace(draft: WorkspaceDraft, id: string = newId()): void {
  useWorkspace.setState({ id, ...completeWorkspace(draft) }, true);
}

export function updateWorkspace(changes: Partial<Workspace>): void {
  useWorkspace.setState(changes);
}

/** Adds the file if there is none of that name. */
export function setFileText(name: string, text: string): void {
  const { files } = useWorkspace.getState();
  const at = files.findIndex((file) => file.name === name);
  if (files[at]?.text === text) return;
  updateWorkspace({ files: at < 0 ? [...files, { name, text }] : files.with(at, { name, text }) });
}

/** The last file stays. */
export function removeFile(name: string): void {
  const { files, main } = useWorkspace.getState();
  const left = files.filter((file) => file.name !== name);
  if (left.length > 0) updateWorkspace({ files: left, main: name === main ? left[0].name : main });
}

/** Sets some of a strategy's options and keeps the rest. */
export function setOptions(strategy: string, values: OptionValues): void {
  const { options } = useWorkspace.getState();
  updateWorkspace({ options: { ...options, [strategy]: { ...options[strategy], ...values } } });
}

/** The main file first, as the readers take them. */
export function filesInReadingOrder({ files, main }: Pick<Workspace, 'files' | 'main'>): WorkspaceFile[] {
  return files.toSorted((a, b) => Number(b.name === main) - Number(a.name === main));
}
