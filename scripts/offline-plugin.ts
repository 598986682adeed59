import { readdirSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { build, type Plugin } from 'vite';
import type { SiteFiles } from '../workers/service-worker.ts';

const SERVICE_WORKER = 'service-worker.js';
const LIST = 'site-files.json';

/** Yosys and its data are 40 MB that most visitors never need. */
const isYosys = (path: string): boolean => /^assets\/.*(yosys|\.v$)/.test(path);

/** Builds the service worker at the site's root, and lists the files for it to keep. */
export function offline(): Plugin {
  return {
    name: 'offline',
    apply: 'build',
    async writeBundle({ dir = '' }): Promise<void> {
      await buildServiceWorker(dir);
      const paths = readdirSync(dir, { recursive: true, encoding: 'utf8' })
        .filter((path) => statSync(join(dir, path)).isFile() && !['index.html', SERVICE_WORKER, LIST].includes(path))
        .map((path) => path.replaceAll(sep, '/'));
      const files: SiteFiles = { atOnce: paths.filter((path) => !isYosys(path)), onFirstUse: paths.filter(isYosys) };
      writeFileSync(join(dir, LIST), JSON.stringify(files));
    },
  };
}

/** Apart, as one plain script: not every browser lets a service worker be a module. */
function buildServiceWorker(outDir: string): Promise<unknown> {
  const output = { format: 'iife', entryFileNames: SERVICE_WORKER } as const;
  const rolldownOptions = { input: 'workers/service-worker.ts', output };
  return build({
    configFile: false,
    logLevel: 'warn',
    publicDir: false,
    build: { outDir, emptyOutDir: false, rolldownOptions },
  });
}
