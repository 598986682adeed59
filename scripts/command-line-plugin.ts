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
  const output = { format: 'cjs', entryFileNames, chunkFileNames, topLevelVar: false, comments: false } as const;
  await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    ssr: { noExternal: true, external: ['@yowasp/yosys'] },
    build: { ssr: true, target: 'node20', outDir: FOLDER, emptyOutDir: false, rolldownOptions: { input, output } },
  });
}

function wrap(path: string): void {
  const body = readFileSync(path, 'utf8').replaceAll('import("@yowasp/', 'importModule("@yowasp/');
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
  const netlist = join(FOLDER, 'sample.bench');
  writeFileSync(netlist, `${lines.join('\n')}\nOUTPUT(q0)\n`);
  execFileSync(process.execPath, ['scripts/save-bytecode.cjs', 'reach', netlist, '--json']);
  rmSync(netlist);
}
