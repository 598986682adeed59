import { FALSE } from '../../../bdd/edge.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { withScratchTable } from '../../../machine/set-tables.ts';
import type { StateSet } from '../../../machine/state-set.ts';
import type { QueryContext } from '../query-context.ts';
import { meet } from './meet.ts';

export interface SharesRequest {
  readonly circuit: Circuit;
  /** From the inside out. Each one's band is what it adds to those before it. */
  readonly rings: readonly StateSet[];
  readonly sets: readonly StateSet[];
}

export interface BandShares {
  readonly states: bigint;
  /** How many of them lie in each set; undefined where that was too costly to find. */
  readonly shared: readonly (bigint | undefined)[];
}

/** The list ends at the first ring that is too large to build. */
export function countShares(context: QueryContext, { circuit, rings, sets }: SharesRequest): BandShares[] {
  const latches = circuit.latches.length;
  return withScratchTable({ ...context, circuit }, [...rings.toReversed(), ...sets], (bdd) => {
    const bands: BandShares[] = [];
    bdd.fold(rings.entries(), FALSE, (inner, [at, ring]) => {
      const whole = bands.length === at ? meet(bdd, circuit, [ring]) : undefined;
      if (whole === undefined) return inner;
      const band = bdd.without(whole, inner);
      const shared = sets.map((set, place) => {
        const hasGivenUp = at > 0 && bands[at - 1].shared[place] === undefined;
        const both = hasGivenUp ? undefined : meet(bdd, circuit, [set], 1, band);
        return both === undefined ? undefined : bdd.count(both, latches);
      });
      bands.push({ states: bdd.count(band, latches), shared });
      return bdd.or(inner, whole);
    });
    return bands;
  });
}
