/** The package as a user gets it: packed, and unpacked far from the checkout with only its declared dependencies. */
import { execFileSync, execSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from './testing/cli.ts';
import { counterBench } from './testing/netlists.ts';
import { projectPath } from './testing/shared.ts';

const file = scratchFolder();
const counter = file('counter.bench', counterBench(4));
const installed = (path) => file(`node_modules/ringside/${path}`);
const node = (...args) => spawnSync(process.execPath, args, { cwd: file('.'), encoding: 'utf8' });
const manifest = JSON.parse(readFileSync(projectPath('package.json'), 'utf8'));
const { bin, exports, dependencies, name, version } = manifest;
const scripts = Array.from(
  readFileSync(projectPath('docs/library.md'), 'utf8').matchAll(/```js\n(.*?)```/gs),
  ([, code]) => code,
);

beforeAll(() => {
  // Some versions of npm run `prepare` even when told to ignore scripts, which would rebuild what other tests are using.
  mkdirSync(file('source'));
  file('source/package.json', JSON.stringify({ ...manifest, scripts: {} }));
  for (const path of ['dist', '.gitignore']) cpSync(projectPath(path), file(`source/${path}`), { recursive: true });
  execSync('npm pack --offline --no-update-notifier ./source', { cwd: file('.'), stdio: 'pipe' });
  execFileSync('tar', ['-xzf', `${name}-${version}.tgz`], { cwd: file('.') });
  for (const dependency of Object.keys(dependencies)) {
    const link = file(`node_modules/${dependency}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(projectPath('node_modules', dependency), link, 'junction');
  }
  renameSync(file('package'), file('node_modules/ringside'));
});

it.each([0, 1, 2])("runs script %i of the library's page", (index) => {
  expect(node(file('script.mjs', scripts[index]), counter)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^16 states/),
  });
});

it.each(['run-here', 'engine', 'own-strategy'])('runs the script %s of the first release', (script) => {
  const code = readFileSync(projectPath(`src/fixtures/release-1/${script}.mjs`));
  expect(node(file('script.mjs', code), counter)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^16 states/),
  });
});

it.each([
  ['counter.bench', counterBench(4)],
  ['counter.sv', 'module counter(input clk); reg [3:0] q = 0; always @(posedge clk) q <= q + 1; endmodule'],
])('runs reach on %s', (netlist, text) => {
  expect(node(installed(bin.ringside), 'reach', file(netlist, text))).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^16 of 16 states/),
  });
});

describe.skipIf(!existsSync(projectPath('dist/site')))('after a whole build', () => {
  it('has every file that it exports', () => {
    const paths = Object.values(exports).flatMap((entry) => (typeof entry === 'string' ? entry : Object.values(entry)));
    expect(paths.filter((path) => !existsSync(installed(path)))).toEqual([]);
  });

  it('serves the IDE and the named file', async () => {
    const server = spawn(process.execPath, [installed(bin.ringside), 'serve', counter, '--port', '0'], {
      cwd: file('.'),
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    onTestFinished(() => void server.kill());
    const [said] = await Promise.race([once(server.stdout, 'data'), once(server, 'exit')]);
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(said));
    const get = (path) => fetch(new URL(path, url));
    const [, script] = /<script type="module"[^>]* src="([^"]+)"/.exec(await (await get('')).text());
    expect((await get(script)).headers.get('content-type')).toContain('javascript');
    expect((await (await get('served-files.json')).json()).files).toEqual([
      { name: 'counter.bench', text: counterBench(4) },
    ]);
  });
});
