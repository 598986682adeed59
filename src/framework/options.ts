/** A strategy's one table of options drives its form, `--set`, validation, the reference page and the differential test. */
import { UsageError } from '../support/usage-error.ts';

export interface ChoiceOption<Value extends string = string> {
  readonly type: 'choice';
  readonly default: Value;
  readonly values: readonly Value[];
  readonly help: string;
}

export interface NumberOption {
  readonly type: 'number';
  readonly default: number;
  readonly min: number;
  readonly max: number;
  readonly help: string;
  /** Whole numbers only, unless this is set. */
  readonly fractional?: boolean;
  /** Values that make the option matter on a circuit of a few latches; `min` if absent. */
  readonly trials?: readonly number[];
  /** This is an older name of that option, and both have the same value. */
  readonly aliasOf?: string;
}

export interface BooleanOption {
  readonly type: 'boolean';
  readonly default: boolean;
  readonly help: string;
}

export interface TextOption {
  readonly type: 'text';
  readonly default: string;
  readonly help: string;
  /** Values for a circuit whose latches are named q0, q1, q2 and so on. */
  readonly trials?: readonly string[];
}

export type Option = ChoiceOption | NumberOption | BooleanOption | TextOption;
export type OptionTable = Readonly<Record<string, Option>>;
export type OptionValue = Option['default'];
export type OptionValues<Table extends OptionTable = OptionTable> = {
  readonly [Name in keyof Table]: Table[Name]['default'];
};

/** The first value is the default. */
export function choice<const Value extends string>(values: readonly Value[], help: string): ChoiceOption<Value> {
  return { type: 'choice', default: values[0], values, help };
}

export function number(option: Omit<NumberOption, 'type'>): NumberOption {
  return { type: 'number', ...option };
}

export function alias(aliasOf: string, option: NumberOption): NumberOption {
  return { ...option, aliasOf, trials: [], help: `Deprecated: the older name of \`${aliasOf}\`.` };
}

export function flag(initial: boolean, help: string): BooleanOption {
  return { type: 'boolean', default: initial, help };
}

export function text(help: string, trials?: readonly string[]): TextOption {
  return { type: 'text', default: '', help, trials };
}

/** Fills in the defaults and checks the rest, which may be text as typed on a command line. */
export function resolveOptions<Table extends OptionTable>(table: Table, given: OptionValues = {}): OptionValues<Table> {
  const names = Object.keys(table);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const valid = names.length > 0 ? `the options are ${names.join(', ')}` : 'this strategy has none';
    throw new UsageError(`unknown option "${unknown}"; ${valid}`);
  }
  const values = Object.fromEntries(
    names.map((name) => [name, parseValue(name, table[name], given[name] ?? table[name].default)]),
  );
  for (const [name, option] of Object.entries(table)) {
    if (option.type !== 'number' || !option.aliasOf) continue;
    if (values[name] === option.default) values[name] = values[option.aliasOf];
    else values[option.aliasOf] = values[name];
  }
  return values as OptionValues<Table>;
}

const BOOLEAN_WORDS = new Map<string, boolean>([
  ...['true', 'on', 'yes', '1'].map((word) => [word, true] as const),
  ...['false', 'off', 'no', '0'].map((word) => [word, false] as const),
]);

function parseValue(name: string, option: Option, given: OptionValue): OptionValue {
  const typed = String(given);
  const refuse = (valid: string): never => {
    throw new UsageError(`option "${name}" cannot be "${typed}"; it takes ${valid}`);
  };
  switch (option.type) {
    case 'text':
      return typed;
    case 'choice':
      return option.values.includes(typed) ? typed : refuse(option.values.join(', '));
    case 'boolean':
      return BOOLEAN_WORDS.get(typed.toLowerCase()) ?? refuse('true, false');
    case 'number': {
      const value = typed.trim() === '' ? Number.NaN : Number(typed);
      const fits = value >= option.min && value <= option.max && (option.fractional || Number.isInteger(value));
      return fits ? value : refuse(`a ${option.fractional ? '' : 'whole '}number from ${option.min} to ${option.max}`);
    }
  }
}
