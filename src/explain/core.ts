/**
 * The few values of a state that already make it unreachable. A guess is a small set of its values that no
 * known reachable state shares. If the oracle proves it unreachable, it is a core, and a minimal one, since
 * dropping any value lets a known state in. If not, the oracle has found a new state, which rules the guess out.
 */
import type { Cube } from '../machine/clauses/cube.ts';
import { without } from './cubes.ts';
import type { Oracle } from './oracle.ts';
import { type StateTable, selected } from './state-table.ts';

export type CoreOutcome =
  | { readonly verdict: 'reachable' | 'undecided' }
  /** Where `isMinimal` is false, the work ran out before every value was shown to be needed. */
  | { readonly verdict: 'unreachable'; readonly core: Cube; readonly isMinimal: boolean };

/** At effort 1, PDR gets about a second for each thing that it is asked. */
export const TICKS = 40_000_000;
const MOST_GUESSES = 100;

/** `ticks` bounds each of the three stages: guessing, deciding the whole cube, and shrinking it. */
export function findCore(oracle: Oracle, cube: Cube, ticks: number): CoreOutcome {
  const allowance = (): (() => number) => {
    const limit = oracle.ticks + ticks;
    return () => Math.max(0, limit - oracle.ticks);
  };
  let left = allowance();
  for (let guesses = 0; guesses < MOST_GUESSES; guesses++) {
    const guess = unseenPart(oracle.known, cube);
    if (!guess) return { verdict: 'reachable' };
    const { verdict } = oracle.decide(guess, left());
    if (verdict === 'unreachable') return { verdict, core: guess, isMinimal: true };
    if (verdict === 'undecided') break;
  }

  // More values are easier to refute, and the proof tells which of them it used.
  const whole = oracle.decide(cube, ticks);
  if (whole.verdict !== 'unreachable') return whole;
  left = allowance();
  let { core } = whole;
  const doubtful: number[] = [];
  for (const literal of whole.core) {
    if (!core.includes(literal)) continue;
    const rest = oracle.decide(without(core, literal), left() / 2);
    if (rest.verdict === 'unreachable') core = rest.core;
    else if (rest.verdict === 'undecided') doubtful.push(literal);
  }
  const isNeeded = (literal: number): boolean =>
    !core.includes(literal) || oracle.decide(without(core, literal), left() / 2).verdict === 'reachable';
  return { verdict: 'unreachable', core, isMinimal: doubtful.every(isNeeded) };
}

/** Greedily takes the value that leaves the fewest known states, until none is left. Undefined if one matches the whole cube. */
function unseenPart(known: StateTable, cube: Cube): Cube | undefined {
  if (known.has(cube)) return undefined;
  const chosen: number[] = [];
  for (let left = known.matching([]); selected(left) > 0; ) {
    const counts = cube.map((literal) => selected(known.matching([literal], left)));
    const best = cube[counts.indexOf(counts.reduce((fewest, count) => Math.min(fewest, count)))];
    chosen.push(best);
    left = known.matching([best], left);
  }
  const needed = chosen.reduce<Cube>(
    (kept, literal) => (known.has(without(kept, literal)) ? kept : without(kept, literal)),
    chosen,
  );
  return cube.filter((literal) => needed.includes(literal));
}
