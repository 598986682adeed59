/** What the page opens on: a linked lesson, workspace or example, else the file of `ringside serve`, else the last work, else the first example. */

import { SERVED_META, type ServedFiles } from '../../support/served.ts';
import { UsageError } from '../../support/usage-error.ts';
import { EXAMPLES } from '../examples/catalogue.ts';
import { openExample } from '../examples/open-example.ts';
import { attempt, notifyError } from '../stores/notices.ts';
import { isEmbedded } from '../stores/screen.ts';
import { openWorkspace, useWorkspace } from '../stores/workspace.ts';
import { openLinkedLesson } from '../views/lesson/entry.ts';
import { resume, shelf } from './autosave.ts';
import { recall, remember } from './tab-memory.ts';
import { defaultsFor } from './workspace.ts';

export async function openFirstWorkspace(): Promise<void> {
  addEventListener('hashchange', () => attempt(location.hash.startsWith('#lesson=') ? openLinkedLesson : openLink));
  for (const open of [
    openLinkedLesson,
    openLink,
    openNamedExample,
    openServed,
    openLast,
    () => openExample(EXAMPLES[0]),
  ]) {
    if (useWorkspace.getState().id === '') await open().catch(notifyError);
  }
}

async function openLink(): Promise<void> {
  const fragment = location.hash;
  if (!/^#v\d/.test(fragment)) return;
  const { fromFragment } = await import('./link.ts');
  openWorkspace(await fromFragment(fragment));
  // A reload must bring back the edits, not the link.
  if (!isEmbedded) history.replaceState(null, '', location.pathname + location.search);
}

async function openNamedExample(): Promise<void> {
  const id = new URLSearchParams(location.search).get('example');
  if (id === null) return;
  const example = EXAMPLES.find((known) => known.id === id);
  if (!example)
    throw new UsageError(`There is no example "${id}". They are ${EXAMPLES.map((known) => known.id).join(', ')}.`);
  await openExample(example);
  if (!isEmbedded) history.replaceState(null, '', location.pathname);
}

/** After a reload the tab goes on with its edits, unless the file has changed on disk. */
async function openServed(): Promise<void> {
  const path = document.querySelector<HTMLMetaElement>(`meta[name="${SERVED_META}"]`)?.content;
  if (!path) return;
  const response = await fetch(path);
  if (!response.ok) throw new Error(await response.text());
  const { digest, ...workspace }: ServedFiles = await response.json();
  if (recall('served') === digest && recall('workspace')) return;
  remember('served', digest);
  openWorkspace({ ...defaultsFor(workspace.files[0].name), ...workspace });
}

async function openLast(): Promise<void> {
  if (isEmbedded) return;
  const summaries = await shelf.list();
  const last = summaries.find(({ id }) => id === recall('workspace')) ?? summaries.at(0);
  if (last) await resume(last);
}
