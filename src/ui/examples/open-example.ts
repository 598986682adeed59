import { openWorkspace } from '../stores/workspace.ts';
import { type Example, workspaceOf } from './example.ts';

export async function openExample(example: Example, size?: number): Promise<void> {
  openWorkspace(await workspaceOf(example, fetchExampleFile, size));
}

export const fetchExampleFile = (name: string): Promise<string> => fetchText(`examples/${name}`);

/** One of the site's own files. */
export async function fetchText(path: string): Promise<string> {
  const response = await fetch(path).catch(() => undefined);
  if (!response?.ok) throw new Error(`The file ${path} could not be fetched.`);
  return response.text();
}
