/** The pages that each kernel touches over time, and the faults that this costs in a memory of each size. */

import { max, scaleLinear, scaleSymlog } from 'd3';
import type { ReactNode } from 'react';
import type { KernelComparison, PageTrace } from '../../../engine/queries/kernel.ts';
import { allDigits } from '../../../support/format-count.ts';
import { range } from '../../../support/numbers.ts';
import type { Size } from '../../design/use-size.ts';
import { Axes, type PlacedTick } from '../charts/axes.tsx';
import common from '../charts/picture.module.css';
import { pathThrough } from '../charts/thin-line.ts';
import { AXIS, COLOURS, HEADING, MARGIN, type PictureProps } from './picture.ts';

const LEFT = 58;
const LEAST_HEIGHT_OF_TWO_ROWS = 280;
const LEAST_WIDTH_OF_ONE_ROW = 640;
const LEAST_ROW_HEIGHT = 100;
const KERNELS = [
  { key: 'depthFirst', title: 'Depth-first', dash: '5 3' },
  { key: 'breadthFirst', title: 'Breadth-first', dash: undefined },
] as const;

interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
}

interface PagesProps extends PictureProps {
  readonly comparison: KernelComparison;
  /** The size of the simulated memory. */
  readonly pages: number;
}

export const faultsAt = ({ faults }: PageTrace, pages: number): number => faults[pages] ?? 0;

export function PagesPicture({ comparison, pages, room, svgRef }: PagesProps): ReactNode {
  const { touches, faults, height } = arrange(room);
  const lastPage = max(KERNELS, ({ key }) => max(comparison[key].slices, (slice) => slice.at(-1))) ?? 0;
  return (
    <svg ref={svgRef} className={common.picture} width={room.width} height={height}>
      <title>The pages that each kernel touches over time, and its page faults by the size of memory</title>
      {KERNELS.map(({ key, title }, at) => (
        <Touches key={key} {...{ title, lastPage }} trace={comparison[key]} colour={COLOURS[key]} box={touches[at]} />
      ))}
      <Faults {...{ comparison, pages }} box={faults} />
    </svg>
  );
}

/** In two rows; in one if the pane is low and wide; and if it is low and narrow, with the faults in sight and the rest below. */
function arrange({ width, height: room }: Size): { touches: Box[]; faults: Box; height: number } {
  const box = (from: number, to: number, top: number, bottom: number): Box => ({
    left: from * width + LEFT,
    right: to * width - MARGIN,
    top: top + HEADING + 6,
    bottom: bottom - AXIS,
  });
  const pair = (to: number, top: number, bottom: number): Box[] => [
    box(0, to / 2, top, bottom),
    box(to / 2, to, top, bottom),
  ];
  if (room >= LEAST_HEIGHT_OF_TWO_ROWS) {
    const middle = Math.round(0.55 * room);
    return { touches: pair(1, 0, middle), faults: box(0, 1, middle, room), height: room };
  }
  const row = Math.max(LEAST_ROW_HEIGHT, room);
  return width >= LEAST_WIDTH_OF_ONE_ROW
    ? { touches: pair(0.6, 0, row), faults: box(0.6, 1, 0, row), height: row }
    : { touches: pair(1, row, 2 * row), faults: box(0, 1, 0, row), height: 2 * row };
}

function Heading({ box, children }: { box: Box; children: ReactNode }): ReactNode {
  return (
    <text x={box.left - LEFT + MARGIN} y={box.top - 12} className={common.title}>
      {children}
    </text>
  );
}

const wholeTicks = (scale: ReturnType<typeof scaleLinear<number>>, count: number): PlacedTick[] =>
  scale
    .ticks(count)
    .filter(Number.isInteger)
    .map((value) => ({ at: scale(value), label: allDigits(value) }));

function Touches(props: { title: string; trace: PageTrace; colour: string; lastPage: number; box: Box }): ReactNode {
  const { title, trace, colour, lastPage, box } = props;
  const x = scaleLinear([0, trace.slices.length], [box.left, box.right]);
  const y = scaleLinear([0, lastPage + 1], [box.bottom, box.top]);
  const runs = trace.slices.flatMap((pages, slice) =>
    pages.map((page, at) => {
      const start = pages[at - 1] === page - 1 ? '' : `M${x(slice + 0.5).toFixed(1)},${y(page).toFixed(1)}`;
      return start + (pages[at + 1] === page + 1 ? '' : `V${y(page + 1).toFixed(1)}`);
    }),
  );
  return (
    <g>
      <Heading box={box}>{title}: pages in use</Heading>
      <Axes {...box} xTicks={[]} yTicks={wholeTicks(y, (box.bottom - box.top) / 40)} xTitle="time" />
      <path d={runs.join('')} stroke={colour} strokeWidth={x(1) - x(0) + 0.3} />
    </g>
  );
}

function Faults({ comparison, pages, box }: { comparison: KernelComparison; pages: number; box: Box }): ReactNode {
  const mostPages = Math.max(2, comparison.depthFirst.pages, comparison.breadthFirst.pages);
  const mostFaults = Math.max(10, ...KERNELS.map(({ key }) => faultsAt(comparison[key], 1)));
  const x = scaleLinear([1, mostPages], [box.left, box.right]);
  const y = scaleSymlog([0, mostFaults], [box.bottom, box.top]);
  const decades = range(Math.floor(Math.log10(mostFaults))).map((power) => 10 ** (power + 1));
  const spaced = decades.filter((_, at) => (at + 1) % Math.ceil(14 / (y(10) - y(100))) === 0);
  return (
    <g>
      <Heading box={box}>Page faults</Heading>
      <Axes
        {...box}
        xTicks={wholeTicks(x, (box.right - box.left) / 70)}
        yTicks={[0, ...spaced].map((faults) => ({ at: y(faults), label: allDigits(faults).replace(/,000,000$/, 'M') }))}
        xTitle="pages of memory"
      />
      <path d={`M${x(pages)},${box.top}V${box.bottom}`} stroke="var(--accent)" />
      {KERNELS.map(({ key, dash }) => (
        <g key={key}>
          <path
            d={pathThrough(range(mostPages).map((at) => [x(at + 1), y(faultsAt(comparison[key], at + 1))]))}
            {...{ fill: 'none', stroke: COLOURS[key], strokeWidth: 2, strokeDasharray: dash }}
          />
          <circle cx={x(pages)} cy={y(faultsAt(comparison[key], pages))} r={4} fill={COLOURS[key]} />
        </g>
      ))}
    </g>
  );
}
