import { scaleLinear } from 'd3';
import type { ReactNode, RefObject } from 'react';
import type { CircuitSize } from '../../../circuit/observed.ts';
import type { Optimization, ProvedMove } from '../../../optimize/optimization.ts';
import { allDigits } from '../../../support/format-count.ts';
import { Legend } from '../../design/legend.tsx';
import { useSize } from '../../design/use-size.ts';
import { Axes, gutterFor } from '../charts/axes.tsx';
import common from '../charts/picture.module.css';
import styles from './retiming.module.css';

const HEIGHT = 164;
const ROW = 48;
const BAR = 13;
const LABEL_ROOM = 78;
const GAP = 20;
const MEASURES: Record<keyof CircuitSize, string> = { gates: 'And-gates', latches: 'Latches', levels: 'Period' };
const STAGES = [
  { label: 'resynthesis', colour: 'var(--series-0)', shape: 'line' },
  { label: 'with don’t cares', colour: 'var(--series-1)', shape: 'line', dash: '5 2' },
  { label: 'retimed', colour: 'var(--series-2)', shape: 'line', dash: '2 2' },
] as const;

/** Bars for the sizes, and beside them the and-gates after each move. */
export function BeforeAndAfter({
  optimization,
  svgRef,
}: {
  optimization: Optimization;
  svgRef: RefObject<SVGSVGElement | null>;
}): ReactNode {
  const [sizeRef, { width }] = useSize();
  const { before, after, moves } = optimization;
  const half = width / 2 - GAP;
  const stages = stagesOf(moves);
  return (
    <div>
      <div ref={sizeRef} style={{ height: HEIGHT }}>
        <svg
          ref={svgRef}
          className={common.picture}
          width={width}
          height={HEIGHT}
          role="img"
          aria-label="Before and after"
        >
          {Object.entries(MEASURES).map(([measure, title], row) => (
            <Bars
              key={measure}
              title={title}
              values={[before, after].map((size) => size[measure as keyof CircuitSize])}
              y={ROW * row + 12}
              width={half}
            />
          ))}
          {width > 0 && (
            <MoveChart
              gates={[before, ...moves].map(({ gates }) => gates)}
              stages={stages}
              left={half + GAP}
              right={width - 4}
            />
          )}
        </svg>
      </div>
      <Legend
        items={[
          { label: 'before', colour: 'var(--ink-faint)', fill: 'var(--grid)' },
          { label: 'after', colour: 'var(--accent)' },
          ...STAGES.filter((_, stage) => stages.includes(stage)),
        ]}
      />
    </div>
  );
}

/** By move: an index into `STAGES`. A stage lasts from its first move on. */
function stagesOf(moves: readonly ProvedMove[]): number[] {
  let stage = 0;
  return moves.map(({ kind, usesDontCares }) => {
    stage = Math.max(stage, kind === 'retiming' ? 2 : Number(usesDontCares));
    return stage;
  });
}

function Bars({ title, values, y, width }: { title: string; values: number[]; y: number; width: number }): ReactNode {
  const [from, to] = values;
  const scale = Math.max(0, width - LABEL_ROOM) / Math.max(1, from, to);
  const change =
    from === to || from === 0 ? '' : ` (${to > from ? '+' : '−'}${Math.abs(Math.round((100 * to) / from - 100))}%)`;
  return (
    <g transform={`translate(0 ${y})`} data-measure={title}>
      <text className={common.title}>{title}</text>
      {[styles.before, styles.after].map((look, at) => (
        <g key={look} transform={`translate(0.5 ${5 + at * (BAR + 2)})`}>
          <rect width={values[at] * scale} height={BAR} className={look} />
          <text x={values[at] * scale + 5} y={BAR / 2} dy="0.35em">
            {allDigits(values[at]) + (at === 1 ? change : '')}
          </text>
        </g>
      ))}
    </g>
  );
}

function MoveChart({
  gates,
  stages,
  left,
  right,
}: {
  gates: number[];
  stages: number[];
  left: number;
  right: number;
}): ReactNode {
  const [top, bottom] = [24, HEIGHT - 20];
  const y = scaleLinear([0, Math.max(1, gates[0])], [bottom, top]);
  const yTicks = y
    .ticks(4)
    .filter(Number.isInteger)
    .map((tick) => ({ at: y(tick), label: allDigits(tick) }));
  const start = left + gutterFor(yTicks.map(({ label }) => label));
  const x = scaleLinear([0, Math.max(1, stages.length)], [start, right]);
  const xTicks = x
    .ticks(4)
    .filter(Number.isInteger)
    .map((tick) => ({ at: x(tick), label: allDigits(tick) }));
  const lineOf = (stage: number): string => {
    const first = stages.indexOf(stage);
    const points = gates.slice(first, stages.lastIndexOf(stage) + 2);
    return first < 0 ? '' : `M${points.map((count, at) => `${x(first + at)} ${y(count)}`).join('L')}`;
  };
  return (
    <g>
      <text x={start} y={12} className={common.title}>
        And-gates by move
      </text>
      <Axes left={start} right={right} top={top} bottom={bottom} xTicks={xTicks} yTicks={yTicks} xTitle="move" />
      {STAGES.map((looks, stage) => (
        <path
          key={looks.label}
          d={lineOf(stage)}
          fill="none"
          stroke={looks.colour}
          strokeWidth={2}
          strokeDasharray={'dash' in looks ? looks.dash : undefined}
        />
      ))}
    </g>
  );
}
