/**
 * Orders of factors for early quantification, chosen once from their supports. Both are greedy, and
 * both are from Ranjan, "Design and Implementation Verification of Finite State Systems", 7.3.
 */
import type { BddManager } from '../../bdd/manager.ts';
import type { Factor, Quantifies } from './factor.ts';

export type StaticSchedule = 'iwls95' | 'geist-beer';

/** A factor that has no place yet. */
interface Candidate {
  readonly factor: Factor;
  /** Its variables that the product quantifies, and how many others it brings in. */
  readonly bound: readonly number[];
  readonly introduced: number;
  /** The level of its lowest bound variable, counted from 1. */
  readonly depth: number;
  /** Its bound variables that no other candidate has, which vanish if it goes next. */
  vanishing: number;
}

/** The same measures over all the candidates. */
interface Totals {
  bound: number;
  introduced: number;
  depth: number;
}

const BENEFITS: Record<StaticSchedule, (candidate: Candidate, totals: Totals) => number> = {
  /** The thesis's four ratios, with its weights of 2, 1, 1 and 1. Bringing in variables counts against a factor. */
  iwls95: ({ bound, introduced, depth, vanishing }, totals) =>
    2 * ratio(vanishing, bound.length) +
    ratio(bound.length, totals.bound) -
    ratio(introduced, totals.introduced) +
    ratio(depth, totals.depth),
  /** The most variables quantified, and among equals the largest support. */
  'geist-beer': ({ bound, vanishing }, totals) => vanishing + bound.length / (totals.bound + 1),
};

export function orderFactors(
  bdd: BddManager,
  factors: readonly Factor[],
  quantifies: Quantifies,
  schedule: StaticSchedule,
): Factor[] {
  const candidates = factors.map((factor): Candidate => {
    const bound = factor.support.filter(quantifies);
    const depth = bound.reduce((deepest, variable) => Math.max(deepest, bdd.levelOf(variable) + 1), 0);
    return { factor, bound, introduced: factor.support.length - bound.length, depth, vanishing: 0 };
  });
  const users = new Map<number, Set<Candidate>>();
  for (const candidate of candidates) {
    for (const variable of candidate.bound) users.set(variable, (users.get(variable) ?? new Set()).add(candidate));
  }
  const creditSoleUser = (sharers: Set<Candidate>): void => {
    if (sharers.size === 1) for (const candidate of sharers) candidate.vanishing++;
  };
  users.forEach(creditSoleUser);

  const ordered: Factor[] = [];
  while (candidates.length > 0) {
    bdd.budget.check();
    const [chosen] = candidates.splice(indexOfBest(candidates, users.size, BENEFITS[schedule]), 1);
    ordered.push(chosen.factor);
    for (const variable of chosen.bound) {
      const sharers = users.get(variable);
      sharers?.delete(chosen);
      if (sharers?.size) creditSoleUser(sharers);
      else users.delete(variable);
    }
  }
  return ordered;
}

/** Among thousands of factors only so many are compared at each step, to keep the whole linear. */
const MOST_COMPARED = 1000;

function indexOfBest(
  candidates: readonly Candidate[],
  bound: number,
  benefit: (candidate: Candidate, totals: Totals) => number,
): number {
  const compared = Math.min(candidates.length, MOST_COMPARED);
  const totals: Totals = { bound, introduced: 0, depth: 0 };
  for (let at = 0; at < compared; at++) {
    totals.introduced += candidates[at].introduced;
    totals.depth = Math.max(totals.depth, candidates[at].depth);
  }
  let best = 0;
  let bestBenefit = -Infinity;
  for (let at = 0; at < compared; at++) {
    const value = benefit(candidates[at], totals);
    if (value > bestBenefit) [best, bestBenefit] = [at, value];
  }
  return best;
}

function ratio(part: number, whole: number): number {
  return whole === 0 ? 0 : part / whole;
}
