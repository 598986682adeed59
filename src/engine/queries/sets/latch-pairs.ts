/** Which pairs of latch values occur in each of two sets: where they disagree is a correlation that one has lost. */
import { FALSE } from '../../../bdd/edge.ts';
import { type PackedBdd, packedSize } from '../../../bdd/packed.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { StateFinder } from '../../../machine/clauses/state-finder.ts';
import type { Environment } from '../../../machine/environment.ts';
import { conjunctsOf, withScratchTable } from '../../../machine/set-tables.ts';
import { latchesOf, type StateSet } from '../../../machine/state-set.ts';
import { latchOfVariable } from '../../../machine/variables.ts';
import { range } from '../../../support/numbers.ts';
import { Random } from '../../../support/random.ts';
import type { QueryContext } from '../query-context.ts';
import { valuesPossibleWith } from './implied-values.ts';
import { meet } from './meet.ts';
import { ABSENT, OPEN, PairTable, PRESENT } from './pair-table.ts';

export interface LatchPairsRequest {
  readonly circuit: Circuit;
  readonly sets: readonly [StateSet, StateSet];
  /** Beyond so many latches, those that seem to disagree most are chosen. */
  readonly mostLatches: number;
  readonly effort?: number;
}

export interface LatchPairs {
  readonly latches: readonly number[];
  /** For each set, the cells of a `PairTable` over `latches`. */
  readonly cells: readonly Uint8Array[];
}

const MOST_CANDIDATES = 2000;
/** Of up to so many latches, every pair is settled before those to map are chosen. */
const MOST_SETTLED = 250;
/** Variables times nodes, in one BDD. */
const MOST_VISITS = 60_000_000;

export function latchPairs(
  context: QueryContext,
  { circuit, sets, mostLatches, effort = 1 }: LatchPairsRequest,
): LatchPairs {
  const environment = { ...context, circuit };
  const mentioned = new Set(sets.flatMap((set) => [...latchesOf(circuit, set)]));
  const all = range(circuit.latches.length);
  const candidates = all.filter((latch) => all.length <= mostLatches || mentioned.has(latch)).slice(0, MOST_CANDIDATES);
  const tables = sets.map((set) => tableByBdds(environment, set, candidates, effort));
  // Parts alone leave most cells open, and an open cell cannot tell which latches disagree.
  const settled =
    candidates.length > MOST_SETTLED
      ? tables
      : tables.map((table, at) => settleBySat(environment, sets[at], table, effort));
  const latches = mostDisputed(settled[0], settled[1], mostLatches);
  const cells = settled.map(
    (table, at) => settleBySat(environment, sets[at], table.restrictedTo(latches), effort).cells,
  );
  return { latches, cells };
}

/** What one conjunct excludes, the set excludes. Only the set as a whole can tell what occurs. */
function tableByBdds(environment: Environment, set: StateSet, latches: readonly number[], effort: number): PairTable {
  const { circuit } = environment;
  const table = new PairTable(latches);
  const isAffordable = (packed: PackedBdd): boolean => packed.order.length * packedSize(packed) <= effort * MOST_VISITS;
  withScratchTable(environment, [set], (bdd) => {
    const whole = meet(bdd, circuit, [set], effort);
    const packed = whole === undefined ? undefined : bdd.pack(whole);
    if (packed && isAffordable(packed)) {
      exclude(environment, table, packed);
      table.settleRest(PRESENT);
      return;
    }
    const parts = set.kind === 'conjunction' ? set.parts.map((part) => part.set) : [set];
    for (const part of parts) {
      if (part.kind === 'bdd' && isAffordable(part.bdd)) exclude(environment, table, part.bdd);
      if (part.kind !== 'clauses') continue;
      for (const clause of conjunctsOf(bdd, circuit, part)) exclude(environment, table, bdd.pack(clause));
    }
  });
  return table;
}

function exclude({ budget }: Environment, table: PairTable, packed: PackedBdd): void {
  if (packed.root === FALSE) table.settleRest(ABSENT);
  const possibleWith = valuesPossibleWith(packed);
  const places = Array.from(packed.order, (variable) => table.latches.indexOf(latchOfVariable(variable)));
  const rowOf = (flag: number): number => 2 * places[flag >> 1] + (flag & 1);
  const flags = range(2 * places.length).filter((flag) => places[flag >> 1] >= 0);
  for (const flag of flags) {
    budget.check();
    const possible = possibleWith(flag >> 1, flag & 1);
    const excluded = possible[flag] ? flags.filter((other) => !possible[other]).map(rowOf) : range(table.rows);
    for (const row of excluded) table.set(rowOf(flag), row, ABSENT);
  }
}

/** Takes latches pair by pair, since a map with only one latch of a pair shows nothing of it. */
function mostDisputed(one: PairTable, other: PairTable, count: number): number[] {
  const partners = one.latches.map(() => new Set<number>());
  for (let cell = 0; cell < one.cells.length; cell++) {
    if ((one.cells[cell] === ABSENT) !== (other.cells[cell] === ABSENT))
      partners[Math.floor(cell / one.rows) >> 1].add((cell % one.rows) >> 1);
  }
  const byDisputes = (a: number, b: number): number => partners[b].size - partners[a].size;
  const ranked = range(partners.length).sort(byDisputes);
  const chosen = new Set<number>();
  for (const place of ranked) {
    const own = [...partners[place]];
    const partner = own.find((partner) => chosen.has(partner)) ?? own.sort(byDisputes)[0] ?? place;
    for (const one of [place, partner]) if (chosen.size < count) chosen.add(one);
    if (chosen.size === count) break;
  }
  return Array.from(chosen, (place) => one.latches[place]).sort((a, b) => a - b);
}

function settleBySat(environment: Environment, set: StateSet, table: PairTable, effort: number): PairTable {
  if (!table.cells.includes(OPEN)) return table;
  const finder = new StateFinder(environment, new Random(0), effort);
  const inside = finder.inside(set);
  for (let row = 0; row < table.rows; row++) {
    for (let column = 0; column <= row; column++) {
      if (table.get(row, column) !== OPEN) continue;
      const values = [row, column].map((at) => finder.latchIs(table.latches[at >> 1], at & 1));
      const found = finder.find([inside, ...values]);
      if (found === 'none') table.set(row, column, ABSENT);
      else if (found !== 'unknown') table.witness(found);
    }
  }
  return table;
}
