import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const RULE = '='.repeat(100);

/**
 * Writes the licences of the packages in a build to third-party-notices.txt. Workers are built apart, so they
 * are given `gather` too; Vite's own licence file leaves them out.
 */
export function thirdPartyNotices(): { gather(): Plugin; write: Plugin } {
  const folders = new Set<string>();
  const gatherFrom = (ids: Iterable<string>): void => {
    for (const id of ids) {
      const folder = /^[^\0]*\/node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0];
      if (folder) folders.add(folder);
    }
  };
  const gather = (): Plugin => ({
    name: 'gather-notices',
    renderChunk: (_code, chunk) => gatherFrom(chunk.moduleIds),
  });
  const write: Plugin = {
    ...gather(),
    name: 'write-notices',
    generateBundle(): void {
      const source = ['Ringside includes the following software.', ...[...folders].map(noticeOf).sort()].join(
        `\n\n${RULE}\n`,
      );
      this.emitFile({ type: 'asset', fileName: 'third-party-notices.txt', source: `${source}\n` });
    },
  };
  return { gather, write };
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license, author, homepage } = JSON.parse(read('package.json'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice|third-?party)/i.test(entry.name))
    .map((entry) => read(entry.name));
  const head = [`${name} ${version} (${license ?? 'see below'})`, author?.name ?? author, homepage]
    .filter(Boolean)
    .join('\n');
  return [head, ...texts].join('\n\n');
}
