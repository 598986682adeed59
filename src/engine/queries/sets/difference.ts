/** The states of one set that another lacks. Every answer is true; what cannot be found out cheaply is left open. */
import { FALSE } from '../../../bdd/edge.ts';
import { countPacked, packedSampler } from '../../../bdd/packed.ts';
import type { Circuit, State } from '../../../circuit/circuit.ts';
import { StateFinder } from '../../../machine/clauses/state-finder.ts';
import type { Environment } from '../../../machine/environment.ts';
import { countStates } from '../../../machine/set-measures.ts';
import { withScratchTable } from '../../../machine/set-tables.ts';
import type { SetSize, StateSet } from '../../../machine/state-set.ts';
import { presentVariable } from '../../../machine/variables.ts';
import { not } from '../../../sat/literal.ts';
import { range } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import type { QueryContext } from '../query-context.ts';
import { meet } from './meet.ts';

export interface DifferenceRequest {
  readonly circuit: Circuit;
  readonly inside: StateSet;
  readonly outside: StateSet;
  readonly samples: number;
  readonly seed?: number;
  /** Scales the work that is allowed; 1 is a few seconds at most. */
  readonly effort?: number;
}

export interface Difference {
  /** "At least 0" says that nothing is known. */
  readonly size: SetSize;
  /** All distinct. */
  readonly samples: readonly State[];
}

const DRAWS_PER_SAMPLE = 4;

export function setDifference(context: QueryContext, request: DifferenceRequest): Difference {
  const environment = { ...context, circuit: request.circuit };
  const random = new Random(request.seed ?? 0);
  return byBdds(environment, request, random) ?? bySat(environment, request, random);
}

function byBdds(environment: Environment, request: DifferenceRequest, random: Random): Difference | undefined {
  const { circuit, inside, outside, effort } = request;
  const packed = withScratchTable(environment, [inside, outside], (bdd) => {
    const whole = meet(bdd, circuit, [inside], effort);
    const shared = whole === undefined ? undefined : meet(bdd, circuit, [inside, outside], effort);
    return whole === undefined || shared === undefined ? undefined : bdd.pack(bdd.without(whole, shared));
  });
  if (!packed) return undefined;
  const size: SetSize = { states: countPacked(packed, circuit.latches.length), is: 'exact' };
  if (packed.root === FALSE) return { size, samples: [] };
  const sample = packedSampler(packed, range(circuit.latches.length).map(presentVariable));
  return { size, samples: distinct(request.samples, () => sample(random)) };
}

function bySat(environment: Environment, request: DifferenceRequest, random: Random): Difference {
  const finder = new StateFinder(environment, random, request.effort);
  const conditions = [finder.inside(request.inside), not(finder.inside(request.outside))];
  const first = finder.find(conditions);
  if (first === 'none') return { size: { states: 0n, is: 'exact' }, samples: [] };
  const another = (): State | undefined => {
    const found = finder.find(conditions);
    return [found, first].find((state) => typeof state !== 'string');
  };
  const samples = first === 'unknown' ? [] : distinct(request.samples, another);
  const counted = sizeByCounting(environment, request);
  const seen = BigInt(samples.length);
  return { size: counted.states < seen ? { states: seen, is: 'at-least' } : counted, samples };
}

/** A large set loses no more than the states that it shares with the other, or than the other has. */
function sizeByCounting(environment: Environment, { circuit, inside, outside, effort }: DifferenceRequest): SetSize {
  const whole = countStates(environment, inside);
  const shared = withScratchTable(environment, [outside, inside], (bdd) => {
    const both = meet(bdd, circuit, [outside, inside], effort);
    return both === undefined ? undefined : bdd.count(both, circuit.latches.length);
  });
  if (shared !== undefined) return { states: whole.states - shared, is: whole.is };
  const other = countStates(environment, outside);
  const isKnown = whole.is !== 'at-most' && other.is !== 'at-least';
  return { states: isKnown ? whole.states - other.states : 0n, is: 'at-least' };
}

function distinct(wanted: number, draw: () => State | undefined): State[] {
  const found = new Map<string, State>();
  for (let draws = 0; found.size < wanted && draws < DRAWS_PER_SAMPLE * wanted; draws++) {
    const state = draw();
    if (state) found.set(state.join(''), state);
  }
  return [...found.values()];
}
