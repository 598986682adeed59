import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { projectPath } from '../../src/testing/shared.ts';

export interface Served {
  readonly url: string;
  close(): Promise<void>;
}

/** The built site under a sub-path of a host that sends no special headers. */
export function plainHost(path = '/course/week-3/'): Promise<Served> {
  const files = sirv(projectPath('dist/site'));
  return listen(path, (request, response) => {
    if (!request.url?.startsWith(path)) return void response.writeHead(404).end();
    request.url = request.url.slice(path.length - 1);
    files(request, response);
  });
}

/** A course platform's page, on an origin of its own and with no special headers. */
export function coursePage(body: string): Promise<Served> {
  const page = `<!doctype html><link rel="icon" href="data:,"><title>Course</title>${body}`;
  return listen('/', (_, response) => response.writeHead(200, { 'Content-Type': 'text/html' }).end(page));
}

async function listen(path: string, answer: RequestListener): Promise<Served> {
  const server = createServer(answer);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = async (): Promise<void> => {
    server.close();
    server.closeAllConnections();
  };
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`, close };
}

/** The built `ringside serve`, on a free port. */
export async function ringsideServe(...args: string[]): Promise<Served> {
  const child = spawn(process.execPath, [projectPath('dist/node/ringside.js'), 'serve', '--port', '0', ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const [said] = await Promise.race([once(child.stdout, 'data'), exited]);
  const url = /http:\S+/.exec(String(said))?.[0];
  if (!url) throw new Error('ringside serve did not start');
  const close = async (): Promise<void> => {
    child.kill();
    await exited;
  };
  return { url, close };
}
