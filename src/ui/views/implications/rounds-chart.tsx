import { extent, scaleLinear, scaleLog } from 'd3';
import type { MouseEvent, ReactNode, RefObject } from 'react';
import type { Phase } from '../../../strategies/implications/details.ts';
import { useSize } from '../../design/use-size.ts';
import { useShowStep } from '../../stores/timeline.ts';
import styles from './implications.module.css';
import type { RoundAt } from './proof-so-far.ts';

/** The dash is the cue besides colour. */
export const PHASE_STYLES: Record<Phase, { label: string; colour: string; dash?: string }> = {
  simulation: { label: 'simulation', colour: 'var(--series-7)', dash: '2 2' },
  base: { label: 'base case', colour: 'var(--series-3)', dash: '6 2' },
  step: { label: 'inductive step', colour: 'var(--series-4)' },
};

const MARGIN = { left: 44, right: 8, top: 8, bottom: 18 };
const ROOM_FOR_A_LABEL = 56;
const ROOM_FOR_THREE_TICKS = 90;
const compact = new Intl.NumberFormat('en', { notation: 'compact' });

interface RoundsChartProps {
  readonly rounds: readonly RoundAt[];
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

/** Candidates against rounds, on a log scale. Each window is one falling staircase. */
export function RoundsChart({ rounds, svgRef }: RoundsChartProps): ReactNode {
  const showStep = useShowStep();
  const [sizeRef, { width, height }] = useSize();
  const [least = 1, most = 1] = extent(rounds, ({ candidates }) => Math.max(1, candidates));
  const x = scaleLinear([0, rounds.length], [MARGIN.left, width - MARGIN.right]);
  const y = scaleLog([least, most], [height - MARGIN.bottom, MARGIN.top]).clamp(true);
  const ticks = new Set([least, ...(height > ROOM_FOR_THREE_TICKS ? [Math.round(Math.sqrt(least * most))] : []), most]);
  const starts = [...rounds.keys()].filter((at) => rounds[at].window !== rounds[at - 1]?.window);
  const stairs = (phase: string): string =>
    rounds
      .map((round, at) => {
        const before = starts.includes(at) ? round : rounds[at - 1];
        return round.phase === phase ? `M${x(at)} ${y(before.candidates)}V${y(round.candidates)}H${x(at + 1)}` : '';
      })
      .join('');
  const scrub = ({ nativeEvent }: MouseEvent): void => {
    const round = rounds[Math.floor(x.invert(nativeEvent.offsetX))];
    if (round) showStep(round.step);
  };
  return (
    <div ref={sizeRef} className={styles.chart}>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: the timeline does the same from the keyboard */}
      <svg
        ref={svgRef}
        width={width}
        height={height}
        role="img"
        aria-label="Candidates left after each round"
        onClick={scrub}
      >
        {[...ticks].map((tick) => (
          <g key={tick} transform={`translate(${MARGIN.left} ${y(tick)})`}>
            <path className={styles.grid} d={`M0 0H${width - MARGIN.left - MARGIN.right}`} />
            <text x={-6} dy="0.35em" textAnchor="end">
              {compact.format(tick)}
            </text>
          </g>
        ))}
        {starts.map((start, at) => (
          <g key={start} transform={`translate(${x(start)} 0)`}>
            <path className={styles.grid} d={`M0 ${MARGIN.top}V${height}`} />
            <text x={4} y={height - 4}>
              {x(starts[at + 1] ?? rounds.length) - x(start) >= ROOM_FOR_A_LABEL && `${rounds[start].window} nets`}
            </text>
          </g>
        ))}
        {Object.entries(PHASE_STYLES).map(([phase, { colour, dash }]) => (
          <path key={phase} d={stairs(phase)} fill="none" stroke={colour} strokeWidth={2} strokeDasharray={dash} />
        ))}
      </svg>
    </div>
  );
}
