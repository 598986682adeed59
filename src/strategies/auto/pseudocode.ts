import { Pseudocode } from '../../framework/pseudocode.ts';
export const autoCode = new Pseudocode({
  cone: 'to check: keep the cone of influence of the properties',
  merge: '  merge the latches that are constant or equal',
  race: '  race PDR, an unrolling, induction, and BDDs forward and backward:',
  report: '    report each property as one of them decides it; the rest may assume one that holds',
  reach: 'to reach: race breadth-first rings against a traversal by modes',
});
