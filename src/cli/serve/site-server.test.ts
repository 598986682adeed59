import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { request, type Server } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ringside, scratchFolder } from '../../testing/cli.ts';
import { ENDLESS_VERILOG } from '../../testing/netlists.ts';
import { servedFiles } from './served-files.ts';
import { createSiteServer, LOOPBACK } from './site-server.ts';

const file = scratchFolder();
let server: Server;

beforeAll(async () => {
  for (const folder of ['site', 'parts']) mkdirSync(file(folder));
  file('site/index.html', '<head></head>');
  file('site/app.js', 'app');
  file('neighbour.blif', 'private');
  file('top.blif', '.model top\n.inputs a\n.outputs q\n.subckt bit d=a q=q\n.search parts/bit.blif\n.end\n');
  file('parts/bit.blif', '.model bit\n.inputs d\n.outputs q\n.latch d q 0\n.end\n');
  server = createSiteServer(file('site'), () => servedFiles(file('top.blif'), {}));
  await once(server.listen(0, LOOPBACK), 'listening');
});
afterAll(() => server.close());

async function get(path, options = {}) {
  const [response] = await once(
    request({ host: LOOPBACK, port: server.address().port, path, ...options }).end(),
    'response',
  );
  return { status: response.statusCode, headers: response.headers, body: (await response.toArray()).join('') };
}

test('the page and its scripts come with the isolation headers', async () => {
  for (const path of ['/', '/app.js']) {
    const { status, headers } = await get(path);
    expect([status, headers['cross-origin-opener-policy'], headers['cross-origin-embedder-policy']]).toEqual([
      200,
      'same-origin',
      'require-corp',
    ]);
  }
});

test.each(['bytes=2-1', 'bytes=-1', 'bytes=9-', 'nonsense'])('the range %s gets the whole file', async (range) => {
  expect(await get('/app.js', { headers: { range } })).toMatchObject({ status: 200, body: 'app' });
});

test('the named file comes with those that it searches, as they are now', async () => {
  const served = async () => JSON.parse((await get('/served-files.json')).body);
  const before = await served();
  expect(before.files.map(({ name }) => name)).toEqual(['top.blif', 'parts/bit.blif']);
  file('parts/bit.blif', 'mistyped');
  const after = await served();
  expect(after.files[1].text).toBe('mistyped');
  expect(after.digest).not.toBe(before.digest);
});

test.each(['/neighbour.blif', '/../neighbour.blif', '/%2e%2e/neighbour.blif', '/top.blif', '/%'])(
  '%s is not served',
  async (path) => {
    expect((await get(path)).status).toBe(404);
  },
);

test('a request under another name, or one that would write, is refused', async () => {
  expect((await get('/served-files.json', { headers: { host: 'localhost.example' } })).status).toBe(403);
  expect((await get('/', { method: 'PUT' })).status).toBe(405);
});

test('a missing file and a busy port are told as such', () => {
  expect(ringside('serve', file('absent.bench'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such file'),
  });
  expect(ringside('serve', '--port', String(server.address().port))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('it is in use'),
  });
});

test('the files that a Verilog design includes are found without elaborating it', async () => {
  file('parts/endless.svh', ENDLESS_VERILOG);
  const { files } = await servedFiles(file('top.sv', '`include "parts/endless.svh"\n'), {});
  expect(files.map(({ name }) => name)).toEqual(['top.sv', 'parts/endless.svh']);
});
