import { LAYOUTS } from '../panes/layout.ts';
import { openWorkspace } from '../stores/workspace.ts';
import type { WorkspaceFile } from '../workspace/workspace.ts';
import type { Example } from './catalogue.ts';

export async function openExample({ files, verb, strategy, options = {}, properties, layout }: Example): Promise<void> {
  openWorkspace({
    files: await Promise.all(files.map(fetchExampleFile)),
    verb,
    strategy,
    options: { [strategy]: options },
    properties,
    layout: typeof layout === 'string' ? LAYOUTS[layout] : layout,
  });
}

async function fetchExampleFile(name: string): Promise<WorkspaceFile> {
  const response = await fetch(`examples/${name}`).catch(() => undefined);
  if (!response?.ok) throw new Error(`The example ${name} could not be fetched.`);
  return { name, text: await response.text() };
}
