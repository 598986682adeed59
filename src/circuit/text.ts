/** Bytes as any system may have saved them, turned into text. */

/** Reads UTF-8, UTF-16 and UTF-32 with or without a byte-order mark, and anything else as Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  const width = unitWidthOf(bytes);
  const bigEndian = bytes[0] === 0 || bytes[0] === 0xfe;
  // TextDecoder refuses views of shared memory.
  const own = bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice();
  if (width === 4) return decodeUtf32(own, bigEndian);
  if (width === 2) return new TextDecoder(bigEndian ? 'utf-16be' : 'utf-16le').decode(own);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(own);
  } catch {
    return decodeMixed(own);
  }
}

/** The text of a file with no byte-order mark, no end-of-file mark from DOS, and every line ended by `\n`. */
export function plainText(content: string | Uint8Array): string {
  let text = typeof content === 'string' ? content : decodeText(content);
  if (text.startsWith('\ufeff')) text = text.slice(1);
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** A netlist begins with an ASCII character, so its zero bytes give the width away where no mark does. */
function unitWidthOf([a, b, c, d]: Uint8Array): 1 | 2 | 4 {
  if ((a === 0 && b === 0) || (a !== 0 && (b === 0 || b === 0xfe) && c === 0 && d === 0)) return 4;
  if ((a === 0xff && b === 0xfe) || (a === 0xfe && b === 0xff) || a === 0 || b === 0) return 2;
  return 1;
}

function decodeUtf32(bytes: Uint8Array, bigEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const code = view.getUint32(at, !bigEndian);
    if (code !== 0xfeff) text += code > 0x10ffff ? '\ufffd' : String.fromCodePoint(code);
  }
  return text;
}

/** Line by line, so that a Latin-1 comment does not garble the UTF-8 names around it. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  const latin1 = new TextDecoder('latin1');
  const lines: string[] = [];
  for (let start = 0; start < bytes.length; ) {
    const line = bytes.subarray(start, bytes.indexOf(0x0a, start) + 1 || bytes.length);
    const text = utf8.decode(line);
    lines.push(text.includes('\ufffd') ? latin1.decode(line) : text);
    start += line.length;
  }
  return lines.join('');
}
