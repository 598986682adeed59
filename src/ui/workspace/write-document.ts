/** Writing a workspace needs no schema, so this is apart from the reader, which is loaded only when there is something to read. */
import { completeWorkspace, type Workspace } from './workspace.ts';

export const DOCUMENT_FORMAT = 'ringside-workspace';
export const DOCUMENT_VERSION = 3;
export const DOCUMENT_EXTENSION = 'ringside';

export function toDocument(workspace: Workspace): object {
  return { format: DOCUMENT_FORMAT, version: DOCUMENT_VERSION, ...completeWorkspace(workspace) };
}
