import type { ReactNode, RefObject } from 'react';
import { DASHES, layOutCactus } from '../../../experiments/cactus.ts';
import type { JobResult } from '../../../experiments/results.ts';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { seriesColour } from '../../design/tones.ts';
import { useSize } from '../../design/use-size.ts';
import { Axes } from '../charts/axes.tsx';
import common from '../charts/picture.module.css';
import { pathThrough } from '../charts/thin-line.ts';
import styles from './experiments.module.css';

const MARGIN = { left: 44, right: 12, top: 26, bottom: 20 };
/** So that the axis's title hides no tick. */
const TITLE_ROOM = 46;

export function CactusPlot({
  jobs,
  svgRef,
}: {
  jobs: readonly JobResult[];
  svgRef: RefObject<SVGSVGElement | null>;
}): ReactNode {
  const [sizeRef, { width, height }] = useSize();
  const box = { ...MARGIN, right: width - MARGIN.right, bottom: height - MARGIN.bottom };
  const { curves, xTicks, yTicks } = layOutCactus(jobs, { ...box, right: box.right - TITLE_ROOM });
  const legend = curves.map(
    ({ run, points }, at): LegendItem => ({
      label: `${run} (${points.length})`,
      shape: 'line',
      colour: seriesColour(at),
      dash: DASHES[at % DASHES.length],
    }),
  );
  return (
    <div className={styles.cactus}>
      <div ref={sizeRef} className={common.stage}>
        <svg
          ref={svgRef}
          className={`${common.picture} ${common.fill}`}
          width={width}
          height={height}
          role="img"
          aria-label="Cactus plot"
        >
          <text x={8} y={15}>
            <tspan className={common.title}>Cactus plot:</tspan> seconds of each finished job
          </text>
          {width > 0 && <Axes {...box} xTitle="jobs" xTicks={xTicks} yTicks={yTicks} />}
          {curves.map(({ run, points }, at) => (
            <g key={run} fill="none" stroke={legend[at].colour} data-curve={run}>
              <path d={pathThrough(points)} strokeWidth={1.5} strokeDasharray={legend[at].dash} />
              <path d={points.map((point) => `M${point}h0`).join('')} strokeWidth={5} strokeLinecap="round" />
            </g>
          ))}
        </svg>
      </div>
      <Legend items={legend} />
    </div>
  );
}
