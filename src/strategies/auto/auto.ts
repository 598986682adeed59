import { defineStrategy } from '../../framework/strategy.ts';
import { check } from './check.ts';
import { portfolio } from './portfolio.ts';
import { autoCode } from './pseudocode.ts';
import { reach, reachOptions, reachRace } from './reach.ts';

export const auto = defineStrategy({
  id: 'auto',
  title: 'Automatic',
  summary: 'Races several methods over the workers, and takes the first answer.',
  source: 'The methods that it runs; van Eijk, "Sequential Equivalence Checking Based on Structural Similarities"',
  family: 'exact',
  options: reachOptions,
  pseudocode: autoCode.lines,
  decides: ['safety', 'justice', 'ctl'],
  roles: [portfolio.role, reachRace.role],
  reach,
  check,
  async *equiv(context) {
    return yield* (await import('./equiv.ts')).equiv(context);
  },
});
