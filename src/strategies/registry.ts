import { UsageError } from '../support/usage-error.ts';
import { bfs } from './exact/bfs.ts';
import { checkStrategies } from './lists/check.ts';
import { overStrategies } from './lists/over.ts';
import { partsStrategies } from './lists/parts.ts';
import { satStrategies } from './lists/sat.ts';
import type { Strategy, Verb } from './strategy.ts';

/** Being listed here puts a strategy in the IDE, on the command line, in the reference and in the differential test. */
export const strategies: readonly Strategy[] = [
  bfs,
  ...partsStrategies,
  ...overStrategies,
  ...checkStrategies,
  ...satStrategies,
];

export function findStrategy(id: string, verb: Verb): Strategy {
  const found = strategies.find((strategy) => strategy.id === id);
  if (found?.[verb]) return found;
  const valid = strategies.filter((strategy) => strategy[verb]).map((strategy) => strategy.id);
  const cause = found ? `strategy "${id}" has no "${verb}"` : `unknown strategy "${id}"`;
  throw new UsageError(`${cause}; the strategies for ${verb} are ${valid.join(', ')}`);
}
