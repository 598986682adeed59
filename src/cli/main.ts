import { restartWithinLimit } from './address-space.ts';
import { startSpareThread } from './threads.ts';

if (!restartWithinLimit()) {
  // A worker takes as long to start as the rest of the program does to load, so the two go side by side.
  startSpareThread();
  void import('./program.ts');
}
