/** The flags that several commands share. */
import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { LoadOptions } from '../circuit/load.ts';
import { DEFAULT_MEGABYTES } from '../engine/protocol.ts';

const MAX_WORKERS = 64;
const MAX_DEFAULT_WORKERS = 4;

export interface RunFlags extends LoadOptions {
  readonly strategy: string;
  readonly set?: Readonly<Record<string, string>>;
  readonly timeLimit?: number;
  readonly maxSteps?: number;
  readonly memory: number;
  readonly workers: number;
  readonly seed: number;
  readonly json?: boolean;
}

export function addLoadFlags(command: Command): Command {
  return command
    .option('--init <0|1|free>', 'reset value of the latches that the file leaves open', parseInit)
    .option('--reset <NET[=0]>', 'the input through which the design resets')
    .option('--top <MODULE>', 'the top module of a hierarchy')
    .addOption(
      new Option('--clocks <MODE>', 'whether all registers step together, or each on its own clock').choices([
        'one',
        'free',
      ]),
    );
}

/** Without the command's other flags. */
export function loadOptionsIn({ init, reset, top, clocks }: LoadOptions): LoadOptions {
  return { init, reset, top, clocks };
}

export function addRunFlags(command: Command, defaultStrategy: string): Command {
  addLoadFlags(command)
    .option('--strategy <ID>', 'the method; "ringside strategies" lists them', defaultStrategy)
    .option('--set <NAME=VALUE>', 'an option of the strategy (repeats)', parseSetting);
  return addLimitFlags(command);
}

export function addLimitFlags(command: Command): Command {
  const workers = Math.min(availableParallelism(), MAX_DEFAULT_WORKERS);
  return command
    .option('--time-limit <SECONDS>', 'stop after this long and report what is known', parseSeconds)
    .option('--max-steps <N>', 'stop after this many steps', wholeNumber(0, Number.MAX_SAFE_INTEGER))
    .option(
      '--memory <MB>',
      'limit on the node tables of all workers together',
      wholeNumber(1, 2 ** 20),
      DEFAULT_MEGABYTES,
    )
    .option('--workers <N>', 'threads for the strategies that can use several', wholeNumber(1, MAX_WORKERS), workers)
    .option('--seed <N>', 'seed of every random choice', wholeNumber(0, Number.MAX_SAFE_INTEGER), 0)
    .option('--json', 'print one JSON object and nothing else');
}

export function wholeNumber(min: number, max: number): (typed: string) => number {
  return (typed) => {
    const value = typed.trim() === '' ? Number.NaN : Number(typed);
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    const range = max === Number.MAX_SAFE_INTEGER ? `of at least ${min}` : `from ${min} to ${max}`;
    throw new InvalidArgumentError(`It takes a whole number ${range}.`);
  };
}

export function parseSeconds(typed: string): number {
  if (Number(typed) > 0) return Number(typed);
  throw new InvalidArgumentError('It takes a number of seconds above 0.');
}

function parseInit(typed: string): 0 | 1 | 'free' {
  if (typed === '0') return 0;
  if (typed === '1') return 1;
  if (typed === 'free') return typed;
  throw new InvalidArgumentError('It takes 0, 1 or free.');
}

function parseSetting(typed: string, earlier?: Record<string, string>): Record<string, string> {
  const equals = typed.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('It takes NAME=VALUE.');
  return { ...earlier, [typed.slice(0, equals)]: typed.slice(equals + 1) };
}
