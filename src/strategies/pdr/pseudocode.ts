import { Pseudocode } from '../../framework/pseudocode.ts';
export const pdrCode = new Pseudocode({
  start: 'frame 0 = initial states; every later frame = the start',
  repeat: 'for k = 1, 2, …:',
  bad: '  while `frame` k has a bad state, its `cube` is to be blocked at k:',
  fails: '    if `cube` has an initial state: fails',
  predecessor: '    while the frame before has a predecessor of it, that `cube` is to be blocked there',
  block: '    add to `frame` a clause against it, as short as induction allows',
  push: '  move each clause on to the next `frame` if it holds there',
  holds: '  if two frames are equal: holds',
});
