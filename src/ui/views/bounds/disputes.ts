/** Reads two sets' pair tables against each other. */
import type { LatchPairs } from '../../../engine/queries/sets/latch-pairs.ts';
import { ABSENT, OPEN, PairTable, PRESENT } from '../../../engine/queries/sets/pair-table.ts';

export interface Dispute {
  /** For each of the two sets, the pairs of values that occur in it alone. */
  readonly onlyIn: readonly (readonly (readonly [number, number])[])[];
  /** For some pair of values it is not known whether the sets agree. */
  readonly isOpen: boolean;
}

const VALUE_PAIRS = [
  [0, 0],
  [0, 1],
  [1, 0],
  [1, 1],
] as const;

/** By row and column, which are places in `latches`. */
export function disputesOf({ latches, cells }: LatchPairs): Dispute[][] {
  const tables = cells.map((own) => new PairTable(latches, own));
  return latches.map((_, row) =>
    latches.map((_, column) => {
      const status = (set: number, [one, other]: readonly number[]): number =>
        tables[set].get(2 * row + one, 2 * column + other);
      return {
        onlyIn: [0, 1].map((set) =>
          VALUE_PAIRS.filter((values) => status(set, values) === PRESENT && status(1 - set, values) === ABSENT),
        ),
        isOpen: VALUE_PAIRS.some((values) => status(0, values) === OPEN || status(1, values) === OPEN),
      };
    }),
  );
}

/** Each pair once. A latch on which the sets disagree alone stands for all the pairs that it is in. */
export function disputedPairs(disputes: readonly Dispute[][]): { places: [number, number]; dispute: Dispute }[] {
  const isDisputed = (row: number, column: number): boolean =>
    disputes[row][column].onlyIn.some(({ length }) => length > 0);
  const isOwn = (row: number, column: number): boolean =>
    row === column || !(isDisputed(row, row) || isDisputed(column, column));
  return disputes.flatMap((cells, row) =>
    cells.flatMap((dispute, column) =>
      column >= row && isDisputed(row, column) && isOwn(row, column)
        ? [{ places: [row, column] as [number, number], dispute }]
        : [],
    ),
  );
}
