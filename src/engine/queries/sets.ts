/** Questions about published sets, for the Rings, Variables, BDD and Bounds views. Each works on copies in a scratch table. */
import { badStates } from './sets/bad-states.ts';
import { setDifference } from './sets/difference.ts';
import { bddAsDot, drawBdd, siftBdd, zoomBdd } from './sets/draw-bdd.ts';
import { intersectSets } from './sets/intersect.ts';
import { latchFacts } from './sets/latch-facts.ts';
import { latchPairs } from './sets/latch-pairs.ts';
import { projectStates } from './sets/project.ts';
import { countShares } from './sets/shares.ts';
import { stateGraph } from './sets/state-graph.ts';

export const setQueries = {
  drawBdd,
  siftBdd,
  zoomBdd,
  bddAsDot,
  stateGraph,
  badStates,
  countShares,
  setDifference,
  latchPairs,
  latchFacts,
  projectStates,
  intersectSets,
};
