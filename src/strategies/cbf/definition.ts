import { choice } from '../../framework/options.ts';
import { Pseudocode } from '../../framework/pseudocode.ts';

export const cbfOptions = {
  functions: choice(
    ['either', 'clocked', 'event-driven'],
    'Clocked functions expose every latch that reads itself; event-driven ones read it as having a load enable where they can. `either` tries them in that order.',
  ),
};

export const cbfCode = new Pseudocode({
  match: 'pair the latches of the two circuits that look equal',
  enables: 'for event-driven functions: a latch that is unate in itself has an enable, and no feedback',
  expose: 'expose a few pairs that break all other feedback, as inputs and outputs',
  compare: 'compare the outputs as functions of the inputs at earlier times',
  holds: 'if they are equal, and also from reset until the latches have filled: the circuits are equivalent',
  replay: 'look for a trace from reset that tells them apart',
  fails: 'if there is one, they differ',
  unknown: 'else it is unknown',
});
