import { defineStrategy } from '../../framework/strategy.ts';
import { check } from './check.ts';
import { portfolio } from './portfolio.ts';
import { reach, reachOptions, reachRace } from './reach.ts';

export const auto = defineStrategy({
  id: 'auto',
  title: 'Automatic',
  summary: 'Races several methods over the workers, and takes the first answer.',
  source: 'The methods that it runs; van Eijk, "Sequential Equivalence Checking Based on Structural Similarities"',
  family: 'exact',
  options: reachOptions,
  pseudocode: [
    'to check: keep the cone of influence of the properties',
    '  merge the latches that are constant or equal',
    '  race PDR, an unrolling, and BDDs forward and backward:',
    '    report each property as one of them decides it',
    'to reach: race breadth-first rings against guided search',
  ],
  decides: ['safety', 'justice', 'ctl'],
  roles: [portfolio.role, reachRace.role],
  reach,
  check,
});
