/** Machine by machine: a greatest fixpoint over the submachines' least fixpoints. See projections/machine-by-machine.ts. */

import type { Method } from '../approximation/approximate.ts';
import { machineByMachine } from '../approximation/machine-by-machine.ts';
import { mbmOptions, SOURCES } from '../approximation/options.ts';
import { verbsOf } from '../approximation/verbs.ts';
import type { OptionValues } from '../framework/options.ts';
import { defineStrategy } from '../framework/strategy.ts';

export function mbmMethod(settings: OptionValues<typeof mbmOptions>): Method {
  return { settings, traverse: (pass) => machineByMachine(pass), lines: { sweep: 3, result: 5 } };
}

export const mbm = defineStrategy({
  id: 'mbm',
  title: 'Machine by machine',
  summary: 'Traverses each block of latches alone, with the others anywhere in their bounds, until no bound shrinks.',
  source: SOURCES,
  family: 'over',
  options: mbmOptions,
  pseudocode: [
    'the projection of each block = all states',
    'while some block is due:',
    '  for each block that is due:',
    '    its projection = all that it reaches while the others stay in theirs',
    '    if that shrank, the blocks that read it are due',
    '`reached` = the conjunction of the projections',
  ],
  ...verbsOf<typeof mbmOptions>(mbmMethod),
});
