/** Every change of the workspace goes to the shelf, and every workspace that was left can be taken up again. */

import { create } from 'zustand';
import { notify } from '../stores/notices.ts';
import { type OpenWorkspace, openWorkspace, updateWorkspace, useWorkspace } from '../stores/workspace.ts';
import { newId } from './new-id.ts';
import { claim, claimed } from './ownership.ts';
import { Shelf, type Summary } from './shelf.ts';
import { recall, remember } from './tab-memory.ts';
import type { Workspace } from './workspace.ts';
import { saveWorkspaceFile } from './workspace-file.ts';
import { toDocument } from './write-document.ts';

/** A write begins at once. After it comes a rest in proportion, so that typing in a huge file is not all saving. */
const CHARACTERS_PER_MILLISECOND_OF_REST = 2000;
const EDITABLE = [
  'files',
  'main',
  'loadOptions',
  'options',
  'properties',
  'scratchpad',
  'runs',
  'plan',
  'sweeps',
] as const;

export const shelf = new Shelf();
export const useSaveState = create<'saving' | 'saved' | 'failed'>(() => 'saving');

const edited = new Set<string>();
let isStoring = false;
let isUsersChange = true;

export function saveOnChange(): void {
  useWorkspace.subscribe((now, before) => {
    if (now.id !== before.id) changeOver(now, before);
    else if (isUsersChange && EDITABLE.some((field) => now[field] !== before[field])) edited.add(now.id);
    if (now.id === '') return;
    const summary = { id: now.id, name: now.main, savedAt: Date.now(), isEdited: edited.has(now.id) };
    shelf.put({ summary, document: toDocument(now) });
    if (!isStoring) void storeAll();
  });
  const storeNow = (): void => void shelf.store().catch(() => {});
  document.addEventListener('visibilitychange', storeNow);
  addEventListener('beforeunload', (event) => {
    storeNow();
    if (useSaveState.getState() === 'failed' && shelf.holdsUnstoredEdits) event.preventDefault();
  });
}

/** For a change that is not the user's work, such as a lesson's next scene. */
export function updateWithoutEditing(changes: Partial<Workspace>): void {
  isUsersChange = false;
  try {
    updateWorkspace(changes);
  } finally {
    isUsersChange = true;
  }
}

/** If another tab has it open, this one goes on with a copy. */
export async function resume({ id, name, isEdited }: Pick<Summary, 'id' | 'name' | 'isEdited'>): Promise<void> {
  if (id === useWorkspace.getState().id) return;
  const [{ fromDocument }, document] = await Promise.all([import('./read-document.ts'), shelf.document(id)]);
  const workspace = fromDocument(document, `The autosave of ${name}`);
  // Plain HTTP has no locks, so there a tab goes on only with what it had itself.
  const isOwn = navigator.locks ? await claim(id) : id === recall('workspace');
  const ownId = isOwn ? id : newId();
  if (isEdited) edited.add(ownId);
  openWorkspace(workspace, ownId);
}

function changeOver(now: OpenWorkspace, before: OpenWorkspace): void {
  remember('workspace', now.id);
  claim(now.id)
    .then(claimed)
    .then((inUse) => shelf.tidy(inUse))
    .catch(() => {});
  if (!edited.has(before.id)) return;
  const goBack = (): Promise<void> => resume({ id: before.id, name: before.main, isEdited: true });
  notify(`Your work on ${before.main} is kept under Recent workspaces.`, 'info', { label: 'Go back', run: goBack });
}

async function storeAll(): Promise<void> {
  isStoring = true;
  const hadFailed = useSaveState.getState() === 'failed';
  if (!hadFailed) useSaveState.setState('saving', true);
  try {
    while (!shelf.isStored) {
      await shelf.store();
      const characters = useWorkspace.getState().files.reduce((total, { text }) => total + text.length, 0);
      await new Promise((resolve) => setTimeout(resolve, characters / CHARACTERS_PER_MILLISECOND_OF_REST));
    }
    useSaveState.setState('saved', true);
  } catch (error) {
    useSaveState.setState('failed', true);
    if (!hadFailed) reportFailure(error);
  }
  isStoring = false;
}

function reportFailure(error: unknown): void {
  const cause =
    error instanceof DOMException && error.name === 'QuotaExceededError'
      ? "This browser's storage is full, so your work is not being autosaved. Delete some recent workspaces, or"
      : 'This browser denies Ringside its storage, so your work is not being autosaved. Before you close the tab,';
  const save = (): void => saveWorkspaceFile(useWorkspace.getState());
  notify(`${cause} save it as a file.`, 'warning', { label: 'Save', run: save });
}
