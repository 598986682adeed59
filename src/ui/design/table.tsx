import { type Key, type KeyboardEvent, type ReactNode, useState } from 'react';
import { classes } from './classes.ts';
import styles from './table.module.css';

export interface Column<Row> {
  readonly header: string;
  /** Shown in place of `header`, such as a `Term`. */
  readonly heading?: ReactNode;
  readonly numeric?: boolean;
  /** Takes the width that is left, and clips. */
  readonly grows?: boolean;
  cell(row: Row, index: number): ReactNode;
  /** With it, the header sorts the rows. Those without a value go last. */
  sortsBy?(row: Row): number | string | undefined;
}

interface TableProps<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  /** Lower rows and smaller buttons. */
  readonly isDense?: boolean;
  rowKey?(row: Row): Key;
  isSelected?(row: Row, index: number): boolean;
  onSelect?(row: Row, index: number): void;
}

interface Sorting {
  readonly header: string;
  readonly order: 'ascending' | 'descending';
}

const ROW_HEIGHTS = { usual: 28, dense: 23 };
const PAGE_ROWS = 30;
const DRAWN_ROWS = 4 * PAGE_ROWS;

/** Scrolls within its parent's height and draws only the rows near the view, so a row is one line. */
export function Table<Row>(props: TableProps<Row>): ReactNode {
  const { label, columns, isDense, rowKey, isSelected, onSelect } = props;
  const [sorting, setSorting] = useState<Sorting>();
  const rows = sorted(props, sorting);
  const rowHeight = ROW_HEIGHTS[isDense ? 'dense' : 'usual'];
  const [page, setPage] = useState(0);
  const first = Math.max(0, Math.min((page - 1) * PAGE_ROWS, rows.length - DRAWN_ROWS));
  const drawn = rows.slice(first, first + DRAWN_ROWS);
  const classOf = ({ numeric, grows }: Column<Row>): string =>
    classes(numeric && styles.numeric, grows && styles.grows);
  const padding = { paddingTop: first * rowHeight, paddingBottom: (rows.length - first - drawn.length) * rowHeight };
  return (
    <div
      className={classes(styles.scroller, isDense && styles.dense)}
      tabIndex={onSelect ? undefined : 0}
      onScroll={({ currentTarget }) => setPage(Math.floor(currentTarget.scrollTop / rowHeight / PAGE_ROWS))}
    >
      <table className={styles.table} style={padding} aria-label={label} aria-rowcount={rows.length + 1}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th
                key={column.header}
                scope="col"
                className={classOf(column)}
                aria-sort={sorting?.header === column.header ? sorting.order : undefined}
              >
                {column.sortsBy ? (
                  <button
                    type="button"
                    className={styles.sorts}
                    onClick={() => setSorting(nextSorting(column.header, sorting))}
                  >
                    {column.header}
                  </button>
                ) : (
                  (column.heading ?? column.header)
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {drawn.map((row, offset) => {
            const index = first + offset;
            return (
              <tr
                key={rowKey?.(row) ?? index}
                className={onSelect && styles.pickable}
                style={{ height: rowHeight }}
                tabIndex={onSelect && (offset === 0 ? 0 : -1)}
                aria-current={isSelected?.(row, index)}
                onClick={({ target }) => (target as Element).closest('button, input') ?? onSelect?.(row, index)}
                onKeyDown={moveOrPick}
              >
                {columns.map((column) => (
                  <td key={column.header} className={classOf(column)}>
                    {column.cell(row, index)}
                  </td>
                ))}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}

/** Up, down, and as given again. */
function nextSorting(header: string, now?: Sorting): Sorting | undefined {
  if (now?.header !== header) return { header, order: 'ascending' };
  return now.order === 'ascending' ? { header, order: 'descending' } : undefined;
}

const { compare } = new Intl.Collator('en', { numeric: true });

function sorted<Row>({ rows, columns }: TableProps<Row>, sorting?: Sorting): readonly Row[] {
  const valueIn = columns.find(({ header }) => header === sorting?.header)?.sortsBy;
  if (!valueIn) return rows;
  const sign = sorting?.order === 'ascending' ? 1 : -1;
  return rows
    .map((row) => ({ row, value: valueIn(row) }))
    .sort(({ value: one }, { value: other }) => {
      if (one === undefined || other === undefined) return Number(one === undefined) - Number(other === undefined);
      return (
        sign * (typeof one === 'number' && typeof other === 'number' ? one - other : compare(`${one}`, `${other}`))
      );
    })
    .map(({ row }) => row);
}

function moveOrPick(event: KeyboardEvent<HTMLElement>): void {
  const row = event.currentTarget;
  if (event.target !== row) return;
  if (event.key === 'Enter' || event.key === ' ') row.click();
  else if (event.key === 'ArrowDown') (row.nextElementSibling as HTMLElement | null)?.focus();
  else if (event.key === 'ArrowUp') (row.previousElementSibling as HTMLElement | null)?.focus();
  else return;
  event.preventDefault();
}
