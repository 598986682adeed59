import { Command, CommanderError } from 'commander';
import { version } from '../../package.json';
import { isUsageError } from '../support/usage-error.ts';
import { addBound } from './commands/bound.ts';
import { addCheck } from './commands/check.ts';
import { addConvert } from './commands/convert.ts';
import { addEquiv } from './commands/equiv.ts';
import { addEval } from './commands/eval.ts';
import { addExplain } from './commands/explain.ts';
import { addOptimize } from './commands/optimize.ts';
import { addReach } from './commands/reach.ts';
import { addServe } from './commands/serve.ts';
import { addStrategies } from './commands/strategies.ts';
import { addSweep } from './commands/sweep.ts';
import { EXIT, type ExitStatus, OutOfTime, Refused } from './exit-status.ts';

const program = new Command('ringside')
  .description('Symbolic reachability of sequential circuits')
  .version(version)
  .configureOutput({ outputError: (message, write) => write(`ringside: ${message}`) })
  .exitOverride();
const COMMANDS_BY_JOB = {
  'Explore:': [addServe, addReach, addEval, addStrategies],
  'Approximate:': [addExplain, addBound, addSweep],
  'Debug:': [addCheck, addEquiv, addOptimize, addConvert],
};
for (const [job, commands] of Object.entries(COMMANDS_BY_JOB)) {
  program.commandsGroup(job);
  for (const add of commands) add(program);
}

function statusAfter(error: unknown): ExitStatus {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  if (error instanceof Refused) return EXIT.badInput;
  const cause = error instanceof Error ? error.message : String(error);
  const isExpected = isUsageError(error) || error instanceof OutOfTime;
  process.stderr.write(`ringside: error: ${cause}${isExpected ? '' : ' (this is a fault in Ringside)'}\n`);
  return isUsageError(error) ? EXIT.badInput : EXIT.undecided;
}

// A reader such as `head` may close the pipe early.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});

void program
  .parseAsync()
  .catch((error) => {
    process.exitCode = statusAfter(error);
  })
  // Idle workers would keep the process alive; what was printed must reach its pipe first.
  .then(() => process.stderr.write('', () => process.stdout.write('', () => process.exit())));
