import { execFileSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build, type Plugin } from 'vite';

const FOLDER = 'dist/cli';
const BUNDLE = '.bundle.js';
/** The arguments are those that src/cli/launcher.ts passes. A script with saved bytecode has no `import()` of its own. */
const WRAPPER = '(function (exports, require, module, __filename, importModule) {';

/** Builds the command line and its worker as CommonJS with V8's bytecode, which start faster than ES modules. */
export function commandLine(): Plugin {
  return {
    name: 'command-line',
    apply: 'build',
    async writeBundle({ dir = '' }): Promise<void> {
      rmSync(FOLDER, { recursive: true, force: true });
      await buildCommonJs('src/cli/main.ts', `ringside${BUNDLE}`, `ringside-[name]${BUNDLE}`);
      await buildCommonJs('workers/engine-node.ts', `worker${BUNDLE}`, `worker-[name]${BUNDLE}`);
      for (const name of readdirSync(FOLDER)) wrap(join(FOLDER, name));
      await buildCommonJs('src/cli/launcher.ts', 'ringside.js');
      copyFileSync(join(FOLDER, 'ringside.js'), join(FOLDER, 'worker.js'));
      writeFileSync(join(FOLDER, 'package.json'), '{ "type": "commonjs" }\n');
      saveBytecode();
      // Scripts written for earlier releases name this path.
      writeFileSync(join(dir, 'ringside.js'), "#!/usr/bin/env node\nimport '../cli/ringside.js';\n", { mode: 0o755 });
    },
  };
}

async function buildCommonJs(input: string, entryFileNames: string, chunkFileNames?: string): Promise<void> {
  const output = { format: 'cjs', entryFileNames, chunkFileNames, topLevelVar: false, minify: true } as const;
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    ssr: { noExternal: true, external: ['@yowasp/yosys'] },
    build: { ssr: true, target: 'node20', outDir: FOLDER, emptyOutDir: false, rolldownOptions: { input, output } },
  });
}

function wrap(path: string): void {
  const body = readFileSync(path, 'utf8')
    .replace(/\bimport\((?=["'`]@yowasp\/)/g, 'importModule(')
    // ASCII needs no decoding, and takes one byte a character in V8.
    .replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  writeFileSync(path, `${WRAPPER}${body}\n})`);
}

/** From a run on a small shift register with feedback. */
function saveBytecode(): void {
  const bits = Array.from({ length: 20 }, (_, bit) => bit);
  const lines = bits.flatMap((bit) => [
    `INPUT(i${bit})`,
    `a${bit} = AND(i${bit}, q${(7 * bit + 3) % bits.length})`,
    `d${bit} = XOR(a${bit}, q${(bit + 1) % bits.length}, i${(3 * bit + 1) % bits.length})`,
    `q${bit} = DFF(d${bit})`,
  ]);
  const [bench, blif, aiger] = ['bench', 'blif', 'aig'].map((extension) => join(FOLDER, `sample.${extension}`));
  const node = (...args: string[]): void => void execFileSync(process.execPath, args, { stdio: 'pipe' });
  writeFileSync(bench, `${lines.join('\n')}\nOUTPUT(q0)\n`);
  for (const path of [blif, aiger]) node(join(FOLDER, 'ringside.js'), 'convert', bench, path);
  // Each run adds to the bytecode. With a time limit it goes to the worker's bundle, and else it stays in the command's.
  for (const args of [[aiger, '--time-limit', '600'], [blif], [bench]]) {
    node('scripts/save-bytecode.cjs', 'reach', ...args, '--json', '--init', '0');
  }
  for (const path of [bench, blif, aiger]) rmSync(path);
}
