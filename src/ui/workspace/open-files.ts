import { FILE_LIMIT, MAX_FILE_BYTES } from '../../circuit/limits.ts';
import { baseName } from '../../circuit/paths.ts';
import { UsageError } from '../../support/usage-error.ts';
import { openWorkspace, useWorkspace } from '../stores/workspace.ts';
import type { WorkspaceFile } from './workspace.ts';

/** Opens netlists together as a new workspace, in the present layout. */
export async function openFiles(given: readonly File[]): Promise<void> {
  if (given.length === 0) return;
  const files = await Promise.all(given.map(readNetlist));
  openWorkspace({ files, main: mainOf(files).name, layout: useWorkspace.getState().layout });
}

export async function readNetlist(file: File): Promise<WorkspaceFile> {
  if (file.size > MAX_FILE_BYTES) throw new UsageError(`${file.name} is larger than ${FILE_LIMIT}.`);
  const { toEditableText } = await import('../../circuit/load.ts');
  return toEditableText(file.name, new Uint8Array(await file.arrayBuffer()));
}

/** The first that no other names. */
function mainOf(files: readonly WorkspaceFile[]): WorkspaceFile {
  const isNamed = (file: WorkspaceFile): boolean =>
    files.some((other) => other !== file && other.text.includes(baseName(file.name)));
  return files.find((file) => !isNamed(file)) ?? files[0];
}
