import { defineStrategy } from '../strategy.ts';
import { check } from './check.ts';
import { portfolio } from './portfolio.ts';

export const auto = defineStrategy({
  id: 'auto',
  title: 'Automatic',
  summary: 'Simplifies the circuit, races several methods over the workers, and takes the first answer.',
  source: 'The methods that it runs; van Eijk, "Sequential Equivalence Checking Based on Structural Similarities"',
  family: 'exact',
  options: {},
  pseudocode: [
    'keep the cone of influence of the properties',
    'merge the latches that are constant or equal',
    'race the methods of the portfolio:',
    '  report each property as one of them decides it',
    'stop the rest',
  ],
  decides: ['safety', 'justice', 'ctl'],
  roles: [portfolio.role],
  check,
});
