import { readdirSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { basename } from 'node:path';
import { Argument, Command } from 'commander';
import { hasShared, projectPath } from '../src/testing/shared.ts';
import type { Settings, Suite } from './harness.ts';
import { planSuite } from './plan-suite.ts';

const DEFAULT_SUITES = ['speed', 'kernel', 'browser'];

const namesIn = (folder: string, extension: string): string[] =>
  readdirSync(projectPath('bench', folder))
    .filter((file) => file.endsWith(extension))
    .map((file) => basename(file, extension));
const plans = namesIn('plans', '.yaml');
const names = [...namesIn('suites', '.ts'), ...plans].sort();

const command = new Command('npm run bench --')
  .addArgument(new Argument('[suites...]').choices(names).default(DEFAULT_SUITES))
  .option('--only <pattern>', 'run the rows that match a regular expression', (pattern) => new RegExp(pattern))
  .option('--seconds <limit>', "a time limit in place of the suite's own", Number)
  .option('--strategy <id>', "a strategy in place of the suite's own (repeats)", (id, ids: string[] = []) => [
    ...ids,
    id,
  ])
  .option('--out <folder>', "keep a plan's results there, and go on from them")
  .parse();
const { only, seconds, strategy, out } = command.opts<{
  only?: RegExp;
  seconds?: number;
  strategy?: string[];
  out?: string;
}>();
const settings: Settings = { wants: (row) => only?.test(row) ?? true, seconds, strategies: strategy, out };

if (!hasShared) console.error('The reference circuits are not in ../shared, so the rows that need them cannot run.');
console.log(
  `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`,
);
for (const name of command.processedArgs[0] as string[]) {
  const suite: Suite = plans.includes(name)
    ? planSuite(projectPath('bench/plans', `${name}.yaml`))
    : (await import(`./suites/${name}.ts`)).suite;
  console.log(`\n## ${suite.title}`);
  await suite.run(settings);
}
