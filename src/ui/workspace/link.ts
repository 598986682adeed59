/** A whole workspace in a URL's fragment, which no server ever sees: `#v1=`, then its JSON in zlib and base64url. */
import { UsageError } from '../../support/usage-error.ts';
import { MOST_UNPACKED_BYTES, packText, unpackText } from './packed-text.ts';
import { fromJson } from './read-document.ts';
import type { Workspace } from './workspace.ts';
import { toDocument } from './write-document.ts';

const LINK_VERSION = 1;
/** Firefox takes no longer URL. */
const MOST_CHARACTERS = 1_000_000;

export async function toFragment(workspace: Workspace): Promise<string> {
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
