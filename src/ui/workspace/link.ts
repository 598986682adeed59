/** A whole workspace in a URL's fragment, which no server ever sees: `#v1=`, then its JSON in zlib and base64url. */
import { UsageError } from '../../support/usage-error.ts';
import { MOST_UNPACKED_BYTES, packText, unpackText } from './packed-text.ts';
import { fromJson } from './read-document.ts';
import type { Workspace } from './workspace.ts';
import { toDocument } from './write-document.ts';

const LINK_VERSION = 1;
/** Firefox takes no longer URL. */
const MOST_CHARACTERS = 1_000_000;

/** Mail and chat programs cut links that are much longer. */
export const SAFE_LENGTH = 8000;

/** Where all the results would make it long, it has only the runs that are pinned or tied to a pane. */
export async function toFragment(workspace: Workspace): Promise<string> {
  const tied = Object.values(workspace.ties);
  const runs = workspace.runs.filter(({ number, isPinned }) => isPinned || tied.includes(number));
  const lean = await packed({ ...workspace, runs, sweeps: [] });
  if (lean.length > SAFE_LENGTH) return lean;
  const whole = await packed(workspace).catch(() => lean);
  return whole.length > SAFE_LENGTH ? lean : whole;
}

async function packed(workspace: Workspace): Promise<string> {
  const tooLarge = new UsageError('This workspace is too large for a link. Save it as a file and send that.');
  const json = JSON.stringify(toDocument(workspace));
  if (new Blob([json]).size > MOST_UNPACKED_BYTES) throw tooLarge;
  const payload = await packText(json);
  if (payload.length > MOST_CHARACTERS) throw tooLarge;
  return `#v${LINK_VERSION}=${payload}`;
}

export async function fromFragment(fragment: string): Promise<Workspace> {
  const [, version, payload = ''] = /^#v(\d+)(?:=|%3D)(.*)$/is.exec(fragment) ?? [];
  if (Number(version) > LINK_VERSION) {
    throw new UsageError('This link was made by a newer Ringside. Update Ringside to open it.');
  }
  const json = await unpackText(payload).catch(() => {
    throw new UsageError(
      'This link is damaged; it may have been cut short on its way. Ask for it again, or for the workspace as a file.',
    );
  });
  return fromJson(json, 'This link');
}
