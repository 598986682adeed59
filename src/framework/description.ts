import type { Property } from '../evidence/property.ts';
import type { Option } from './options.ts';
import type { Strategy, Verb } from './strategy.ts';

export type NamedOption = Option & { readonly name: string };

/** A strategy as plain data: what the page and `ringside strategies` know of it. */
export interface StrategyDescription
  extends Pick<Strategy, 'id' | 'title' | 'summary' | 'source' | 'family' | 'pseudocode'> {
  /** Whatever has `check` also serves `equiv`, which is listed only for a strategy that serves nothing else. */
  readonly verbs: readonly (Verb | 'equiv')[];
  readonly decides: readonly Property['kind'][];
  readonly options: readonly NamedOption[];
}

export function describeStrategy(strategy: Strategy): StrategyDescription {
  const { id, title, summary, source, family, pseudocode } = strategy;
  const verbs = (['reach', strategy.check ? 'check' : 'equiv'] as const).filter((verb) => strategy[verb]);
  const options = Object.entries(strategy.options).map(([name, option]) => ({
    name,
    ...option,
    ...('trials' in option && { trials: undefined }),
  }));
  return { id, title, summary, source, family, verbs, decides: kindsDecidedBy(strategy), options, pseudocode };
}

export function kindsDecidedBy(strategy: Strategy): readonly Property['kind'][] {
  const kinds = strategy.check || strategy.equiv ? (strategy.decides ?? ['safety']) : [];
  return kinds.includes('justice') ? [...kinds, 'ltl'] : kinds;
}

/** The values that an option takes, in a few words. */
export function optionRange(option: Option): string {
  if (option.type === 'choice') return option.values.join(', ');
  if (option.type === 'number') return `${option.min} to ${option.max}`;
  return option.type === 'boolean' ? 'true, false' : 'text';
}
