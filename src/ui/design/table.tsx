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
}

interface TableProps<Row> {
  readonly label: string;
  readonly columns: readonly Column<Row>[];
  readonly rows: readonly Row[];
  rowKey?(row: Row): Key;
  isSelected?(row: Row, index: number): boolean;
  onSelect?(row: Row, index: number): void;
}

const ROW_HEIGHT = 28;
const PAGE_ROWS = 30;
const DRAWN_ROWS = 4 * PAGE_ROWS;

/** Scrolls within its parent's height and draws only the rows near the view, so a row is one line. */
export function Table<Row>({ label, columns, rows, rowKey, isSelected, onSelect }: TableProps<Row>): ReactNode {
  const [page, setPage] = useState(0);
  const first = Math.max(0, Math.min((page - 1) * PAGE_ROWS, rows.length - DRAWN_ROWS));
  const drawn = rows.slice(first, first + DRAWN_ROWS);
  const classOf = ({ numeric, grows }: Column<Row>): string =>
    classes(numeric && styles.numeric, grows && styles.grows);
  const padding = { paddingTop: first * ROW_HEIGHT, paddingBottom: (rows.length - first - drawn.length) * ROW_HEIGHT };
  return (
    <div
      className={styles.scroller}
      tabIndex={onSelect ? undefined : 0}
      onScroll={({ currentTarget }) => setPage(Math.floor(currentTarget.scrollTop / ROW_HEIGHT / PAGE_ROWS))}
    >
      <table className={styles.table} style={padding} aria-label={label} aria-rowcount={rows.length + 1}>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column.header} scope="col" className={classOf(column)}>
                {column.heading ?? column.header}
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
                style={{ height: ROW_HEIGHT }}
                tabIndex={onSelect && (offset === 0 ? 0 : -1)}
                aria-current={isSelected?.(row, index)}
                onClick={() => onSelect?.(row, index)}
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

function moveOrPick(event: KeyboardEvent<HTMLElement>): void {
  const row = event.currentTarget;
  if (event.target !== row) return;
  if (event.key === 'Enter' || event.key === ' ') row.click();
  else if (event.key === 'ArrowDown') (row.nextElementSibling as HTMLElement | null)?.focus();
  else if (event.key === 'ArrowUp') (row.previousElementSibling as HTMLElement | null)?.focus();
  else return;
  event.preventDefault();
}
