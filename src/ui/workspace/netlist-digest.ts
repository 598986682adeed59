/** Tells whether a netlist is still the one that a run was made of. It guards against accidents only. */
import { baseName, extensionOf } from '../../circuit/paths.ts';
import type { WorkspaceFile } from './workspace.ts';

const STANDS_ALONE = ['bench', 'aag', 'smv', 'btor', 'btor2', 'kiss', 'kiss2'];

/** Each such file is a circuit of its own, which a Verilog file need not be. */
export const isWholeCircuit = (name: string): boolean => [...STANDS_ALONE, 'blif'].includes(extensionOf(name));

const known = new WeakMap<WorkspaceFile, string>();

/** Of the main file and those that it may read. Undefined if there is no such file. */
export function netlistDigest(files: readonly WorkspaceFile[], main: string): string | undefined {
  const file = files.find(({ name }) => name === main);
  if (!file) return undefined;
  const extension = extensionOf(main);
  if (STANDS_ALONE.includes(extension)) return digestOfFile(file);
  const read = new Set([file]);
  for (const { text } of read) {
    for (const other of files) {
      if (
        !read.has(other) &&
        (extension === 'blif' ? text.includes(baseName(other.name)) : !isWholeCircuit(other.name))
      )
        read.add(other);
    }
  }
  return digestOf(Array.from(read, digestOfFile).join());
}

function digestOfFile(file: WorkspaceFile): string {
  const digest = known.get(file) ?? digestOf(file.text);
  known.set(file, digest);
  return digest;
}

/** Two multiplicative hashes of 32 bits. The browser's SHA-256 is asynchronous, and absent over plain HTTP. Workspaces store this. */
function digestOf(text: string): string {
  let [first, second] = [0x811c9dc5, text.length];
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    first = Math.imul(first ^ unit, 0x01000193);
    second = Math.imul(second + unit, 0x9e3779b1);
    second ^= second >>> 15;
  }
  return [first, second].map((word) => (word >>> 0).toString(16).padStart(8, '0')).join('');
}
