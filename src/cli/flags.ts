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
    )
    .addOption(repeated('-D, --define <NAME[=VALUE]>', 'define a Verilog macro, as 1 if no value is given', parseMacro))
    .addOption(repeated('-P, --parameter <NAME=VALUE>', 'set a parameter of the top module', parseSetting))
    .addOption(repeated('-I, --include <DIR>', 'a folder in which to look for included files', another))
    .option('--task <NAME>', 'the task of a .sby file');
}

/** All the values of `--define` are the option `defines`, and so on. */
function repeated<Values>(flags: string, help: string, parse: (typed: string, earlier?: Values) => Values): Option {
  const option = new Option(flags, `${help} (repeats)`).argParser<Values>(parse);
  return Object.assign(option, { attributeName: () => `${option.name()}s` });
}

/** For a command whose arguments are `<FILE> [MORE...]`: the further files become the option `sources`. */
export function withSources<File, Flags extends LoadOptions>(
  action: (file: File, flags: Flags) => Promise<void>,
): (file: File, sources: string[], flags: Flags) => Promise<void> {
  return (file, sources, flags) => action(file, sources.length > 0 ? { ...flags, sources } : flags);
}

/** Parses a flag that repeats. */
export const another = (text: string, earlier: string[] = []): string[] => [...earlier, text];

/** Without the command's other flags. */
export function loadOptionsIn(flags: LoadOptions): LoadOptions {
  const { init, reset, top, clocks, sources, defines, parameters, includes, task } = flags;
  return { init, reset, top, clocks, sources, defines, parameters, includes, task };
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

function parseMacro(typed: string, earlier?: Record<string, string>): Record<string, string> {
  return parseSetting(typed.includes('=') ? typed : `${typed}=1`, earlier);
}

function parseSetting(typed: string, earlier?: Record<string, string>): Record<string, string> {
  const equals = typed.indexOf('=');
  if (equals < 1) throw new InvalidArgumentError('It takes NAME=VALUE.');
  return { ...earlier, [typed.slice(0, equals)]: typed.slice(equals + 1) };
}
