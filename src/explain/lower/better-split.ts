/** Latches whose values divide the reachable states evenly, for the windows of `pobdd`. */
import { negate } from '../../circuit/circuit.ts';
import type { Environment } from '../../machine/environment.ts';
import { range, sum } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { KnownStates } from '../known-states.ts';

/** A search by BDDs gets only so far from reset, so only so many simulated cycles count. */
const ROWS = 64;

/** Greedily takes the latch that makes the windows' shares of the simulated states most even. There may be fewer than `count`. */
export function betterSplit(environment: Environment, count: number): number[] {
  const { latches } = environment.circuit;
  const known = new KnownStates(environment, new Random(0));
  let windows = [known.matching([]).fill(0, ROWS)];
  const chosen: number[] = [];
  while (chosen.length < count) {
    const tallies = windows.map((window) => known.tally(window));
    const imbalance = (latch: number): number =>
      sum(tallies.map(({ ones, total }) => ones[latch] ** 2 + (total - ones[latch]) ** 2));
    const [best] = range(latches.length).sort((one, other) => imbalance(one) - imbalance(other));
    if (best === undefined || imbalance(best) === sum(tallies.map(({ total }) => total ** 2))) break;
    chosen.push(best);
    const { literal } = latches[best];
    windows = windows.flatMap((window) => [literal, negate(literal)].map((value) => known.matching([value], window)));
  }
  return chosen;
}
