import { once } from 'node:events';
import { existsSync } from 'node:fs';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Command } from 'commander';
import type { LoadOptions } from '../../circuit/load.ts';
import { UsageError } from '../../support/usage-error.ts';
import { addLoadFlags, loadOptionsIn, wholeNumber, withSources } from '../flags.ts';
import { print } from '../output.ts';

/** Autosaves belong to an address, so it is the same each time where it can be. */
const USUAL_PORT = 7464;

interface ServeFlags extends LoadOptions {
  readonly port?: number;
}

export function addServe(program: Command): void {
  const command = program
    .command('serve [FILE] [MORE...]')
    .description('serve the IDE to this computer, with FILE open')
    .option('--port <N>', `0 for any free port (default: ${USUAL_PORT} if it is free)`, wholeNumber(0, 65535));
  addLoadFlags(command).action(withSources(serve));
}

async function serve(file: string | undefined, flags: ServeFlags): Promise<void> {
  const { port } = flags;
  // Node's HTTP and crypto modules are slow to load, and no other command needs them.
  const { servedFiles } = await import('../serve/served-files.ts');
  const { createSiteServer, LOOPBACK } = await import('../serve/site-server.ts');
  const site = join(dirname(fileURLToPath(import.meta.url)), '../site');
  if (!existsSync(join(site, 'index.html'))) throw new UsageError('the IDE has not been built; run "npm run build"');
  const readFiles = file === undefined ? undefined : () => servedFiles(file, loadOptionsIn(flags));
  await readFiles?.();

  const server = createSiteServer(site, readFiles);
  if (port === undefined) await listen(server, LOOPBACK, USUAL_PORT).catch(() => listen(server, LOOPBACK, 0));
  else await listen(server, LOOPBACK, port);
  print(`Ringside is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)`);
  await once(process, 'SIGINT');
}

async function listen(server: Server, host: string, port: number): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const cause = code === 'EADDRINUSE' ? 'it is in use' : code === 'EACCES' ? 'permission denied' : message;
    throw new UsageError(`cannot listen on port ${port}: ${cause}; choose another with --port`);
  }
}
