import { FILE_LIMIT, MAX_FILE_BYTES } from '../../circuit/limits.ts';
import { baseName, extensionOf } from '../../circuit/paths.ts';
import { UsageError } from '../../support/usage-error.ts';
import { engine } from '../engine/engine.ts';
import { showPane } from '../panes/show-pane.ts';
import { notifyError } from '../stores/notices.ts';
import { openWorkspace, useWorkspace } from '../stores/workspace.ts';
import { openLessonFile } from '../views/lesson/entry.ts';
import { isPlanFile, planAmong } from './plan-file.ts';
import { defaultsFor, type WorkspaceFile } from './workspace.ts';
import { DOCUMENT_EXTENSION, DOCUMENT_FORMAT } from './write-document.ts';

const SNIFFED_BYTES = 200;
const NETLIST_EXTENSIONS = ['bench', 'blif', 'aag', 'aig', 'v', 'sv', 'smv', 'btor', 'btor2', 'kiss', 'kiss2'];

/** Opens a lesson, a plan or its results, a workspace file, or netlists together as a new workspace in the present layout. */
export async function openFiles(given: readonly File[]): Promise<void> {
  if (given.length === 1 && extensionOf(given[0].name) === 'md') return openLessonFile(withinLimit(given[0]));
  if (given.length > 0 && (await Promise.all(given.map(isOfSweep))).every(Boolean))
    return (await import('../views/experiments/sweeps.ts')).openExperimentFiles(given.map(withinLimit));
  if (given.length === 1 && (await isWorkspaceFile(given[0]))) {
    const { fromJson } = await import('./read-document.ts');
    openWorkspace(fromJson(await withinLimit(given[0]).text(), given[0].name));
    return;
  }
  const plan = await planAmong(given);
  const byName = new Map<string, WorkspaceFile>();
  for (const file of given.filter((one) => one !== plan?.file)) {
    const read = await readNetlist(file).catch(notifyError);
    if (read) byName.set(read.name, read);
  }
  const files = [...byName.values()];
  if (files.length === 0) return;
  const main = mainOf(files).name;
  openWorkspace({ files, main, plan: plan?.text, layout: useWorkspace.getState().layout, ...defaultsFor(main) });
  if (plan) showPane('experiments');
}

export async function readNetlist(file: File): Promise<WorkspaceFile> {
  const bytes = new Uint8Array(await withinLimit(file).arrayBuffer());
  // Not behind the reading of the present files, which Yosys may never finish.
  return engine.query('editableText', { name: file.name, bytes }, { lane: 'source' });
}

export function withinLimit(file: File): File {
  if (file.size > MAX_FILE_BYTES) throw new UsageError(`${file.name} is larger than ${FILE_LIMIT}.`);
  return file;
}

async function isOfSweep(file: File): Promise<boolean> {
  if (extensionOf(file.name) !== 'json') return isPlanFile(file);
  return /"ringside-(result|sweep)"/.test(await file.slice(0, SNIFFED_BYTES).text());
}

async function isWorkspaceFile(file: File): Promise<boolean> {
  if (extensionOf(file.name) === DOCUMENT_EXTENSION) return true;
  const start = await file.slice(0, SNIFFED_BYTES).text();
  return start.trimStart().startsWith('{') && start.includes(DOCUMENT_FORMAT);
}

/** A `.sby` file, or else, of the netlists that no other names, the one that names the most. */
function mainOf(files: readonly WorkspaceFile[]): WorkspaceFile {
  const netlists = files.filter(({ name }) => NETLIST_EXTENSIONS.includes(extensionOf(name)));
  const names = (file: WorkspaceFile, other: WorkspaceFile): boolean =>
    file !== other && file.text.includes(baseName(other.name));
  const named = (file: WorkspaceFile): number => files.filter((other) => names(file, other)).length;
  const roots = netlists.filter((file) => !netlists.some((other) => names(other, file)));
  const project = files.find(({ name }) => extensionOf(name) === 'sby');
  return project ?? roots.sort((a, b) => named(b) - named(a))[0] ?? netlists[0] ?? files[0];
}
