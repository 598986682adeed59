import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, it } from 'vitest';
import { scratchFolder } from './testing/cli.ts';
import { counterBench } from './testing/netlists.ts';
import { projectPath } from './testing/shared.ts';

const file = scratchFolder();
mkdirSync(file('node_modules'));
symlinkSync(projectPath(), file('node_modules/ringside'), 'junction');
const scripts = Array.from(
  readFileSync(projectPath('docs/library.md'), 'utf8').matchAll(/```js\n(.*?)```/gs),
  ([, code]) => code,
);

it.each([0, 1, 2])("runs script %i of the library's page against the built package", (index) => {
  const args = [file('script.mjs', scripts[index]), file('counter.bench', counterBench(4))];
  expect(spawnSync(process.execPath, args, { encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^16 states/),
  });
});
