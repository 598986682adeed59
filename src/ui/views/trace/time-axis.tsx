import { ticks } from 'd3';
import type { ReactNode } from 'react';
import { CHARACTER_WIDTH } from '../charts/text.ts';
import { AXIS_HEIGHT, cyclesInView, type TimeScale, xOf } from './geometry.ts';
import styles from './trace.module.css';

interface AxisProps {
  readonly time: TimeScale;
  readonly height: number;
  readonly cursor: number;
  readonly loop?: number;
  /** The first cycle of a concurrent assertion's attempt. */
  readonly began?: number;
}

/** The numbers of the cycles, their grid lines, the loop, and where an attempt began. */
export function TimeAxis({ time, height, cursor, loop, began }: AxisProps): ReactNode {
  const { start, end } = cyclesInView(time);
  const labelWidth = String(time.cycles).length * CHARACTER_WIDTH + 12;
  const count = ((end - start) * time.scale) / labelWidth / 1.5;
  const marked = ticks(start, end - 1, Math.max(1, Math.min(count, end - 1 - start))).filter(Number.isInteger);
  const centre = (cycle: number): number => Math.max(xOf(time, cycle + 0.5), cycle === 0 ? CHARACTER_WIDTH : -Infinity);
  const cursorX = Math.min(Math.max(centre(cursor), labelWidth / 2), time.width - labelWidth / 2);
  const isCursorInView = cursor >= start && cursor < end;
  return (
    <g>
      <rect className={styles.axis} width={time.width} height={AXIS_HEIGHT} />
      {loop !== undefined && (
        <g className={styles.loop}>
          <title>{`After the last cycle the path goes on at cycle ${loop}, for ever`}</title>
          <path d={`M${xOf(time, time.cycles)} ${height}V2.5H${xOf(time, loop)}V${height}`} />
          <path d={`M${xOf(time, loop) - 4} 11l4 8l4 -8Z`} />
        </g>
      )}
      {marked
        .filter((cycle) => !isCursorInView || Math.abs(centre(cycle) - cursorX) >= labelWidth - 4)
        .map((cycle) => (
          <text key={cycle} className={styles.tick} x={centre(cycle)} y={AXIS_HEIGHT / 2 + 1}>
            {cycle}
          </text>
        ))}
      <path
        className={styles.grid}
        d={marked.map((cycle) => `M${xOf(time, cycle)} ${AXIS_HEIGHT}V${height}`).join('')}
      />
      {began !== undefined && (
        <path className={styles.began} d={`M${xOf(time, began) + 1} ${height}V${AXIS_HEIGHT - 9}l6 4l-6 4`}>
          <title>{`The attempt began in cycle ${began}`}</title>
        </path>
      )}
      {isCursorInView && (
        <g className={styles.cursor}>
          <rect
            x={xOf(time, cursor)}
            y={AXIS_HEIGHT}
            width={Math.max(1, time.scale)}
            height={Math.max(0, height - AXIS_HEIGHT)}
          />
          <rect x={cursorX - labelWidth / 2 + 2} y={4} width={labelWidth - 4} height={AXIS_HEIGHT - 6} rx={3} />
          <text x={cursorX} y={AXIS_HEIGHT / 2 + 1}>
            {cursor}
          </text>
        </g>
      )}
    </g>
  );
}
