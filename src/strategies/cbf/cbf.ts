import { defineStrategy } from '../../framework/strategy.ts';
import { cbfCode, cbfOptions } from './definition.ts';

export const cbf = defineStrategy({
  id: 'cbf',
  title: 'Clocked Boolean functions',
  summary: 'Exposes a few latches to break the feedback of two circuits, and compares them as combinational ones.',
  source: 'Ranjan, "Design and Implementation Verification of Finite State Systems"',
  family: 'hybrid',
  options: cbfOptions,
  pseudocode: cbfCode.lines,
  async *equiv(context) {
    return yield* (await import('./compare.ts')).compare(context);
  },
});
