import { stemOf } from '../../circuit/paths.ts';
import { download } from '../design/download.ts';
import type { Workspace } from './workspace.ts';
import { DOCUMENT_EXTENSION, toDocument } from './write-document.ts';

export function saveWorkspaceFile(workspace: Workspace): void {
  const json = `${JSON.stringify(toDocument(workspace), undefined, 2)}\n`;
  download(`${stemOf(workspace.main)}.${DOCUMENT_EXTENSION}`, json);
}
