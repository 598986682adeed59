import { type MouseEvent, type ReactNode, type Ref, useEffect, useImperativeHandle, useMemo } from 'react';
import type { VariableType } from '../../../circuit/variables.ts';
import { classes } from '../../design/classes.ts';
import { pointIn } from '../../design/magnification.ts';
import { useSize } from '../../design/use-size.ts';
import { useSelection } from '../../stores/selection.ts';
import { moveCursor, useTrace } from '../../stores/trace.ts';
import { CHARACTER_WIDTH } from '../charts/text.ts';
import { AXIS_HEIGHT, clipped, cycleAt, ROW_HEIGHT } from './geometry.ts';
import { flipInput, KEYS_HELP, onWaveformKey } from './keys.ts';
import { valueText } from './radix.ts';
import type { Row } from './rows.ts';
import { TimeAxis } from './time-axis.tsx';
import styles from './trace.module.css';
import { useViewport, type Viewport } from './use-viewport.ts';
import { askWhy, pickRow, toggle, useTraceView } from './view-state.ts';
import { type Layers, Wave } from './wave.tsx';

interface WaveformProps {
  readonly rows: readonly Row[];
  readonly picked?: Row;
  readonly layers: Layers;
  readonly loop?: number;
  readonly svgRef: Ref<SVGSVGElement>;
  readonly zoomRef: Ref<Viewport['zoom']>;
}

const INDENT = 20;
const GAP = 8;
const KIND_LABELS = { condition: '', input: 'in', latch: 'reg', net: '' };
const KIND_WIDTH = 26;

export function Waveform({ rows, picked, layers, loop, svgRef, zoomRef }: WaveformProps): ReactNode {
  const { values, radix } = layers;
  const [sizeRef, { width, height }] = useSize();
  const cursor = useTrace(({ cursor }) => cursor);
  const opened = useTraceView(({ opened }) => opened);
  const selected = useSelection(({ nets }) => nets);
  const isSelected = useMemo(() => new Set(selected), [selected]);
  const columns = useMemo(() => columnsFor(rows, layers, width), [rows, layers, width]);
  const left = columns.name + columns.value;
  const { scroller, time, top, onScroll, zoom } = useViewport(values.frames, left, Math.max(3, width - left));
  useImperativeHandle(zoomRef, () => zoom);

  const pickedAt = picked ? rows.indexOf(picked) : -1;
  useEffect(() => {
    const element = scroller.current;
    if (!element || pickedAt < 0) return;
    const least = (pickedAt + 1) * ROW_HEIGHT + AXIS_HEIGHT - element.clientHeight;
    element.scrollTop = Math.min(pickedAt * ROW_HEIGHT, Math.max(element.scrollTop, least));
  }, [pickedAt, scroller]);

  const first = Math.floor(top / ROW_HEIGHT);
  const inView = rows.slice(first, first + Math.ceil(height / ROW_HEIGHT) + 1);
  const yOf = (at: number): number => (first + at) * ROW_HEIGHT - top;
  const pointedAt = (event: MouseEvent): { x: number; row?: Row } => {
    const [x, down] = pointIn(event.currentTarget, event);
    const y = down - AXIS_HEIGHT;
    return { x, row: y < 0 ? undefined : rows[Math.floor((y + top) / ROW_HEIGHT)] };
  };
  const scrub = (event: MouseEvent): void => {
    const { x } = pointedAt(event);
    if (event.buttons === 1 && x >= left) moveCursor(cycleAt(time, x - left));
  };
  const press = (event: MouseEvent): void => {
    const { x, row } = pointedAt(event);
    scrub(event);
    if (row && x < INDENT && row.nets.length > 1) toggle('opened', row.key);
    else if (row) pickRow(row);
  };
  const pressTwice = (event: MouseEvent): void => {
    const { x, row } = pointedAt(event);
    if (!row || x < left) return;
    if (row.kind === 'input') flipInput(row, values);
    else askWhy(row);
  };

  return (
    <div
      ref={scroller}
      className={styles.scroller}
      role="application"
      aria-label="Waveform"
      aria-description={KEYS_HELP}
      // biome-ignore lint/a11y/noNoninteractiveTabindex: it has keys of its own, which is what the role says
      tabIndex={0}
      onScroll={onScroll}
      onKeyDown={(event) => onWaveformKey(event, { rows, row: picked, values, zoom })}
    >
      <div ref={sizeRef} className={styles.gauge} />
      <div
        className={styles.extent}
        style={{ width: left + time.cycles * time.scale + 1, height: AXIS_HEIGHT + rows.length * ROW_HEIGHT }}
      >
        <svg
          ref={svgRef}
          width={width}
          height={height}
          role="img"
          aria-label="Signals by cycle"
          onPointerDown={press}
          onPointerMove={scrub}
          onDoubleClick={pressTwice}
        >
          <svg y={AXIS_HEIGHT} height={Math.max(0, height - AXIS_HEIGHT)} aria-hidden="true">
            {inView.map((row, at) => {
              const indent = row.isBit ? INDENT + GAP : INDENT;
              const value = valueText(values, row, cursor, radix);
              const isMarked = row === picked || (row.kind !== 'condition' && isSelected.has(row.nets[0].name));
              return (
                <g key={row.key} transform={`translate(0 ${yOf(at)})`} data-row={row.name} data-value={value}>
                  <rect className={classes(styles.row, isMarked && styles.picked)} width={left} height={ROW_HEIGHT} />
                  {row.nets.length > 1 && (
                    <path className={styles.chevron} d={opened.includes(row.key) ? 'M7 9l4 4l4 -4' : 'M9 7l4 4l-4 4'} />
                  )}
                  <text
                    className={row.kind === 'condition' ? styles.conditionName : styles.name}
                    x={indent}
                    y={ROW_HEIGHT / 2}
                  >
                    <title>{`${row.name} = ${value}`}</title>
                    {clipped(row.name, columns.name - indent - (row.kind === 'condition' ? 0 : KIND_WIDTH))}
                  </text>
                  <text className={styles.kind} x={columns.name} y={ROW_HEIGHT / 2}>
                    {row.isBit ? '' : row.type && row.kind === 'latch' ? 'var' : KIND_LABELS[row.kind]}
                  </text>
                  <text className={styles.value} x={left - GAP} y={ROW_HEIGHT / 2}>
                    {clipped(value, columns.value - 2 * GAP + 1)}
                  </text>
                  <svg x={left} width={time.width} height={ROW_HEIGHT} aria-hidden="true">
                    <Wave row={row} layers={layers} time={time} />
                  </svg>
                </g>
              );
            })}
          </svg>
          <rect className={styles.axis} width={left} height={AXIS_HEIGHT} />
          <text className={styles.kind} x={left - GAP} y={AXIS_HEIGHT / 2 + 1}>
            cycle
          </text>
          <svg x={left} width={time.width} height={height} aria-hidden="true">
            <TimeAxis
              time={time}
              height={Math.min(height, AXIS_HEIGHT + rows.length * ROW_HEIGHT)}
              cursor={cursor}
              loop={loop}
              began={layers.attempt?.began}
            />
          </svg>
          <path className={styles.rule} d={`M${left - 0.5} 0V${height}`} />
        </svg>
      </div>
      <span className={classes('visually-hidden', styles.gauge)} aria-live="polite">
        {picked && `${picked.name} is ${valueText(values, picked, cursor, radix)} at cycle ${cursor}`}
      </span>
    </div>
  );
}

function longestValue(type: Exclude<VariableType, { kind: 'word' }>): number {
  const values = type.kind === 'enumeration' ? type.values : type.kind === 'range' ? [type.min, type.max] : ['FALSE'];
  return values.reduce((most: number, value) => Math.max(most, `${value}`.length), 0);
}

/** As wide as their longest text, within a share of the whole. */
function columnsFor(rows: readonly Row[], { radix }: Layers, width: number): { name: number; value: number } {
  const longest = (length: (row: Row) => number): number =>
    rows.reduce((most, row) => Math.max(most, length(row)), 0) * CHARACTER_WIDTH;
  const bitsToDigit = { binary: 1, hex: 4, decimal: 3.3, signed: 3.3 }[radix];
  const name = INDENT + KIND_WIDTH + 1 + longest((row) => row.name.length + (row.isBit ? 2 : 0));
  const value =
    2 * GAP +
    longest(({ nets, type }) =>
      Math.max(
        2,
        type && type.kind !== 'word'
          ? longestValue(type)
          : Math.ceil(nets.length / bitsToDigit) + Number(radix === 'signed' || type?.signed === true),
      ),
    );
  return {
    name: Math.round(Math.min(Math.max(name, 110), width * 0.32)),
    value: Math.round(Math.min(value, width * 0.14)),
  };
}
