/** File names as users write them, on any system. */

export function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
}

/** In lower case and without its dot; empty if there is none. */
export function extensionOf(path: string): string {
  return /\.([^.]*)$/.exec(baseName(path))?.[1].toLowerCase() ?? '';
}

export function stemOf(path: string): string {
  return baseName(path).replace(/\.[^.]*$/, '');
}

/** With forward slashes, and no `.` or `..` that can be removed. */
export function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/[\\/]/)) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop();
    else if (part !== '.' && part !== '') parts.push(part);
  }
  return (/^[\\/]/.test(path) ? '/' : '') + parts.join('/');
}

/** Where `path` leads when it is written in the file `from`. */
export function resolvedFrom(from: string, path: string): string {
  const isAbsolute = /^([\\/]|[a-z]:[\\/])/i.test(path);
  return normalised(isAbsolute ? path : from.slice(0, from.length - baseName(from).length) + path);
}
