/** A row of the Variables view: a latch or a bus, with what the steps say of it. */

import { busValues } from '../../../circuit/bus-values.ts';
import { groupIntoBuses } from '../../../circuit/buses.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { codedVariableOf } from '../../../circuit/variables.ts';
import { FREE, type LatchFacts, VARIES } from '../../../engine/queries/sets/latch-facts.ts';
import type { Column } from './use-columns.ts';

export const STATUSES = ['varies', 'equal', 'free', 'constant'] as const;
export type Status = (typeof STATUSES)[number];

export interface Row {
  readonly name: string;
  /** Least significant first. */
  readonly latches: readonly number[];
  readonly nets: readonly string[];
}

export function rowsOf(circuit: Circuit, splitsBuses: boolean): Row[] {
  const names = circuit.latches.map(({ name }) => name);
  const buses = groupIntoBuses(names, circuit);
  const groups = splitsBuses
    ? buses.flatMap(({ bits }) => bits.map((bit) => ({ name: names[bit], bits: [bit] })))
    : buses;
  return groups.map(({ name, bits }) => ({ name, latches: bits, nets: bits.map((bit) => names[bit]) }));
}

/** The share of its bits that take both values. */
export const varyingShare = ({ latches }: Row, { kinds }: LatchFacts): number =>
  latches.filter((latch) => kinds[latch] >= VARIES).length / latches.length;

export const isFree = ({ latches }: Row, { kinds }: LatchFacts): boolean =>
  latches.every((latch) => kinds[latch] === FREE);

/** A place among the columns, or Infinity. */
export function firstVarying(row: Row, columns: readonly Column[]): number {
  const place = columns.findIndex(({ facts }) => facts && row.latches.some((latch) => facts.kinds[latch] >= VARIES));
  return place < 0 ? Infinity : place;
}

export function statusOf(row: Row, facts: LatchFacts): Status {
  const varying = row.latches.filter((latch) => facts.kinds[latch] >= VARIES);
  if (varying.length === 0) return 'constant';
  if (isFree(row, facts)) return 'free';
  const equalsOther = (latch: number): boolean => !row.latches.includes(facts.equals[latch] >> 1);
  return varying.every(equalsOther) ? 'equal' : 'varies';
}

export function statusText(circuit: Circuit, rows: readonly Row[], row: Row, facts: LatchFacts): string {
  const { latches, nets } = row;
  const status = statusOf(row, facts);
  if (status === 'constant') {
    const digits = latches.map((latch) => facts.kinds[latch]);
    return `always ${busValues(circuit, nets, digits)[0]?.text}`;
  }
  if (status === 'free') return 'free';
  if (status === 'equal') {
    const firsts = latches.map((latch) => facts.equals[latch]);
    if (latches.length === 1) return `= ${firsts[0] & 1 ? '!' : ''}${circuit.latches[firsts[0] >> 1].name}`;
    const equal = rows.find(
      (other) => other !== row && other.latches.map((latch) => 2 * latch).join() === firsts.join(),
    );
    return equal ? `= ${equal.name}` : 'bits equal to others';
  }
  const fixed = latches.filter((latch) => facts.kinds[latch] < VARIES).length;
  return fixed > 0 && !codedVariableOf(circuit, nets[0])
    ? `${latches.length - fixed} of ${latches.length} bits vary`
    : 'varies';
}
