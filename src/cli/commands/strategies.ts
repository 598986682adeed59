import type { Command } from 'commander';
import { Engine } from '../../engine/engine.ts';
import { optionRange, type StrategyDescription } from '../../framework/description.ts';
import { print, printJson } from '../output.ts';
import { startNodeThread } from '../threads.ts';

export function addStrategies(program: Command): void {
  program
    .command('strategies')
    .description('list the strategies and their options')
    .option('--json', 'print one JSON array and nothing else')
    .action(async ({ json }: { json?: boolean }) => {
      const strategies = await new Engine(startNodeThread).query('listStrategies', {});
      if (json) printJson(strategies);
      else print(strategies.map(describe).join('\n\n'));
    });
}

function describe({ id, title, verbs, summary, options }: StrategyDescription): string {
  const optionLines = options.flatMap((option) => [
    `  --set ${option.name}=${option.default}  (${optionRange(option)})`,
    `      ${option.help}`,
  ]);
  return [`${id}: ${title} (${verbs.join(', ')})`, `  ${summary}`, ...optionLines].join('\n');
}
