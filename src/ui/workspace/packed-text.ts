/** Text as a URL can carry it: zlib, then base64url without padding. */

export const MOST_UNPACKED_BYTES = 50_000_000;

export async function packText(text: string): Promise<string> {
  const packed = await new Response(
    new Blob([text]).stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** zlib's checksum makes this fail for a payload that has changed at all. */
export async function unpackText(payload: string): Promise<string> {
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
