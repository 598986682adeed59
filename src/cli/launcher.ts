#!/usr/bin/env node
/**
 * The first file of the command line and of its workers. It runs the CommonJS bundle of its own name with the
 * bytecode that the build left beside it, as Node 20 keeps none for ES modules. Another version of Node rejects
 * the bytecode and compiles the source instead.
 */
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { Script } from 'node:vm';

/** By the path of their bytecode, for the build to save. */
export const scripts = new Map<string, Script>();
const modules = new Map<string, { exports: object }>();

function requireBundle(name: string): unknown {
  if (!name.startsWith('./')) return require(name);
  const known = modules.get(name);
  if (known) return known.exports;
  const module = { exports: {} };
  modules.set(name, module);
  const filename = join(__dirname, name);
  const bytecode = `${filename}.cache`;
  const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  scripts.set(bytecode, script);
  script.runInThisContext()(module.exports, requireBundle, module, filename, (id: string) => import(id));
  return module.exports;
}

requireBundle(`./${basename(__filename, '.js')}.bundle.js`);
