/**
 * Machine by machine (Cho, Hachtel, Macii, Plessier and Somenzi, "Algorithms for Approximate FSM Traversal Based on
 * State Space Decomposition"). Every projection starts as all states. Each submachine in turn is traversed to its
 * fixpoint while the others stay within their projections, and the readers of one that shrinks are traversed again.
 */

import { projectionSearch } from '../approximation/approximate.ts';
import { Frames } from '../approximation/frames.ts';
import { mbmOptions, SOURCES } from '../approximation/options.ts';
import type { Pass, PassSteps } from '../approximation/pass.ts';
import { Sweeps } from '../approximation/sweeps.ts';
import { verbsOf } from '../checking/verbs.ts';
import { Pseudocode } from '../framework/pseudocode.ts';
import { type Context, defineStrategy } from '../framework/strategy.ts';

const code = new Pseudocode({
  start: 'the `projection` of each block = all states, and every block is due',
  repeat: 'while some block is due:',
  block: '  for each block that is due:',
  traverse: '    its `projection` = all that it reaches while the others stay in theirs',
  readers: '    if that shrank, the blocks that read it are due',
  result: '`reached` = the conjunction of the projections',
});

function* machineByMachine(pass: Pass, context: Context<typeof mbmOptions>): PassSteps {
  const at = code.marker(context, 'over');
  const sweeps = new Sweeps(pass, new Frames(pass));
  at('start', { reached: () => sweeps.set });
  while (sweeps.isAnyDue) {
    at('repeat');
    for (const block of sweeps.dueBlocks()) {
      at('block', { projection: sweeps.projectionOf(block) });
      const hasShrunk = sweeps.traverse(block);
      at('traverse', { projection: sweeps.projectionOf(block), reached: () => sweeps.set });
      if (hasShrunk) sweeps.makeReadersDue(block);
      at('readers');
    }
    yield* sweeps.endSweep();
  }
  return sweeps.finish();
}

export const mbm = defineStrategy({
  id: 'mbm',
  title: 'Machine by machine',
  summary: 'Traverses each block of latches alone, with the others anywhere in their bounds, until no bound shrinks.',
  source: SOURCES,
  family: 'over',
  options: mbmOptions,
  pseudocode: code.lines,
  ...verbsOf(projectionSearch(code, machineByMachine), 'all'),
});
