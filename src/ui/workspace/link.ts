/** A whole workspace in a URL's fragment, which no server ever sees: `#v1=`, then its JSON in zlib and base64url. */
import { UsageError } from '../../support/usage-error.ts';
import { fromJson } from './read-document.ts';
import type { Workspace } from './workspace.ts';
import { toDocument } from './write-document.ts';

const LINK_VERSION = 1;
/** Firefox takes no longer URL. */
const MOST_CHARACTERS = 1_000_000;
const MOST_UNPACKED_BYTES = 50_000_000;

export async function toFragment(workspace: Workspace): Promise<string> {
  const tooLarge = new UsageError('This workspace is too large for a link. Save it as a file and send that.');
  const json = new Blob([JSON.stringify(toDocument(workspace))]);
  if (json.size > MOST_UNPACKED_BYTES) throw tooLarge;
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  if ((packed.byteLength * 4) / 3 > MOST_CHARACTERS) throw tooLarge;
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return `#v${LINK_VERSION}=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

export async function fromFragment(fragment: string): Promise<Workspace> {
  const [, version, payload = ''] = /^#v(\d+)(?:=|%3D)(.*)$/is.exec(fragment) ?? [];
  if (Number(version) > LINK_VERSION) {
    throw new UsageError('This link was made by a newer Ringside. Update Ringside to open it.');
  }
  const json = await unpack(payload).catch(() => {
    throw new UsageError(
      'This link is damaged; it may have been cut short on its way. Ask for it again, or for the workspace as a file.',
    );
  });
  return fromJson(json, 'This link');
}

/** zlib's checksum makes this fail for a link that has changed at all. */
async function unpack(payload: string): Promise<string> {
  const packed = Uint8Array.from(atob(payload.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
  let length = 0;
  const withinLimit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      length += chunk.length;
      if (length > MOST_UNPACKED_BYTES) throw new RangeError('more than any link holds');
      controller.enqueue(chunk);
    },
  });
  return new Response(
    new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate')).pipeThrough(withinLimit),
  ).text();
}
