import { readFileSync } from 'node:fs';
import { createServer, type Server, type ServerResponse } from 'node:http';
import { join } from 'node:path';
import sirv from 'sirv';
import { ISOLATION_HEADERS } from '../../support/isolation-headers.ts';
import { SERVED_META, type ServedFiles } from '../../support/served.ts';

export const LOOPBACK = '127.0.0.1';

/** Any other name may be another site's, pointed at this computer to read the file. Any port will do, for tunnels. */
const OWN_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;
const FILES_PATH = 'served-files.json';
const HEADERS = {
  ...ISOLATION_HEADERS,
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

/** Serves the files that are in `site` now, and what `readFiles` gives. No path from a request reaches the disk. */
export function createSiteServer(site: string, readFiles?: () => Promise<ServedFiles>): Server {
  const meta = `<meta name="${SERVED_META}" content="${readFiles ? FILES_PATH : ''}" />`;
  const page = readFileSync(join(site, 'index.html'), 'utf8').replace('</head>', `${meta}</head>`);
  const serveBuilt = sirv(site, { etag: true, extensions: [] });

  return createServer((request, response) => {
    const path = request.url?.split('?')[0];
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    // No file is large enough to need ranges, and sirv throws on one that runs backwards.
    delete request.headers.range;
    if (!OWN_HOST.test(request.headers.host ?? '')) send(response, 403, 'Ringside answers only to localhost.');
    else if (request.method !== 'GET' && request.method !== 'HEAD') send(response, 405, 'Nothing can be changed here.');
    else if (path === '/' || path === '/index.html') send(response, 200, page, 'text/html');
    else if (path === `/${FILES_PATH}` && readFiles) {
      readFiles().then(
        (files) => send(response, 200, JSON.stringify(files), 'application/json'),
        (error: Error) => send(response, 500, error.message),
      );
    } else serveBuilt(request, response, () => send(response, 404, 'There is no such file.'));
  });
}

function send(response: ServerResponse, status: number, body: string, type = 'text/plain'): void {
  response.writeHead(status, { 'Content-Type': `${type}; charset=utf-8`, 'Cache-Control': 'no-store' }).end(body);
}
