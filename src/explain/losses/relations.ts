/** Gathers proved clauses into relations among a few latches, and puts those into words. */
import { type Circuit, isNegated, latchOf, negate } from '../../circuit/circuit.ts';
import { ascending } from '../../machine/clauses/cube.ts';
import type { Clause } from '../../machine/state-set.ts';
import { counted } from '../../support/format-count.ts';
import { hasCodeBits, listed, namesOf, valuesOf } from '../sentences.ts';
import { removeFrom, type StateTable, selected } from '../state-table.ts';
import { withShares } from './mining.ts';

export interface Relation {
  readonly latches: readonly number[];
  /** The first excludes the most. */
  readonly clauses: readonly Clause[];
  /** Of the sampled states, those that it excludes. */
  readonly share: number;
}

const MOST_LATCHES = 16;

/** A relation starts from the clause that excludes most, and takes in each latch that two clauses tie to it. The largest come first. */
export function relationsAmong(sample: StateTable, clauses: readonly Clause[], most: number): Relation[] {
  const { circuit } = sample;
  const byCube = new Map(clauses.map((clause) => [ascending(clause.map(negate)), clause]));
  const ranked = withShares(sample, [...byCube.keys()]).flatMap(({ cube }) => [byCube.get(cube) ?? []]);
  const left = new Set([...ranked, ...clauses]);
  const relations: Relation[] = [];
  for (const first of left) {
    if (relations.length === 4 * most) break;
    const latches = new Set(first.map((literal) => latchOf(circuit, literal)));
    const strangers = (clause: Clause): number[] =>
      clause.map((one) => latchOf(circuit, one)).filter((one) => !latches.has(one));
    while (latches.size < MOST_LATCHES) {
      const tied = [...left].flatMap((clause) =>
        clause.length > 1 && strangers(clause).length === 1 ? strangers(clause) : [],
      );
      const twice = tied.find((latch, at) => tied.indexOf(latch) < at);
      if (twice === undefined) break;
      latches.add(twice);
    }
    // One value that implies many others is one relation too.
    const isEquality = [...left].filter((clause) => strangers(clause).length === 0).length > 1;
    const stars =
      latches.size === 2 && !isEquality
        ? first.map((hub) => [...left].filter((clause) => clause.length === 2 && clause.includes(hub)))
        : [];
    const [star = []] = stars.sort((one, other) => other.length - one.length);
    for (const clause of star.slice(0, MOST_LATCHES)) for (const latch of strangers(clause)) latches.add(latch);
    const own = [...left].filter((clause) => strangers(clause).length === 0);
    const kept = sample.matching([]);
    for (const clause of own) {
      left.delete(clause);
      removeFrom(kept, sample.matching(clause.map(negate), kept));
    }
    const share = 1 - selected(kept) / Math.max(1, sample.count([]));
    relations.push({ latches: [...latches].sort((one, other) => one - other), clauses: own, share });
  }
  return relations.sort((one, other) => other.share - one.share).slice(0, most);
}

export function relationSentence(circuit: Circuit, { latches, clauses }: Relation): string {
  const literals = latches.map((latch) => circuit.latches[latch].literal);
  const names = listed(namesOf(circuit, literals));
  const [first] = clauses;
  const never = `No reachable state has ${valuesOf(circuit, ascending(first.map(negate)))}`;
  const areOwnNames = !hasCodeBits(circuit, literals);
  if (areOwnNames && latches.length === 1) return `${names} is always ${isNegated(first[0]) ? 0 : 1}.`;
  if (clauses.length === 1) return `${never}.`;
  const isBinary = areOwnNames && clauses.every((clause) => clause.length === 2);
  const hasMirror = (clause: Clause): boolean =>
    clauses.some((other) => clause.every((one) => other.includes(negate(one))));
  if (isBinary && clauses.every(hasMirror)) {
    if (clauses.every(([one, other]) => isNegated(one) !== isNegated(other))) return `${names} are always equal.`;
    return latches.length === 2
      ? `${names} always differ.`
      : `Each of ${names} is a copy or the inverse of the others.`;
  }
  if (isBinary && clauses.flat().every(isNegated) && 2 * clauses.length === latches.length * (latches.length - 1))
    return `At most one of ${names} is 1.`;
  const hub = first.find((literal) => isBinary && clauses.every((clause) => clause.includes(literal)));
  if (hub !== undefined) {
    const implied = ascending(clauses.flat().filter((literal) => literal !== hub));
    return `Whenever ${valuesOf(circuit, [negate(hub)])}, also ${valuesOf(circuit, implied)}.`;
  }
  return `${never}, or ${counted(clauses.length - 1, 'other combination')} of ${names}.`;
}
