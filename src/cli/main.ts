import { addressLimit, restartWithinLimit } from './address-space.ts';
import { startSpareThread } from './threads.ts';

const args = process.argv.slice(2);
const has = (word: string): boolean => args.some((arg) => arg.startsWith(word));
/** A guess at what `Session.runSoonest` will decide. A wrong one costs only time. */
const needsNoWorker =
  args[0] === 'reach' && !has('--time-limit') && (!has('--strategy') || has('bfs')) && !process.stderr.isTTY;

/** Its jobs are processes of their own. */
const isSweep = args[0]?.startsWith('sweep');

if (!restartWithinLimit()) {
  // A worker takes as long to start as the rest of the program does to load, so the two go side by side.
  if (!isSweep && (!needsNoWorker || addressLimit)) startSpareThread();
  void import('./program.ts');
}
