/** Latches in a row, with their dependencies as arcs above and a line for each block below. */

import { type MouseEvent, type ReactNode, type RefObject, useMemo, useState } from 'react';
import { type Block, blockName, isGate, membersOf } from '../../../approximation/plan.ts';
import type { PlanText } from '../../../approximation/plan-text.ts';
import { withMeaning } from '../../../circuit/bus-values.ts';
import type { Circuit, Literal } from '../../../circuit/circuit.ts';
import { codedVariableOf } from '../../../circuit/variables.ts';
import { allDigits } from '../../../support/format-count.ts';
import { classes } from '../../design/classes.ts';
import { PanZoom } from '../../design/pan-zoom.tsx';
import { useSize } from '../../design/use-size.ts';
import { selectNets } from '../../stores/selection.ts';
import common from '../charts/picture.module.css';
import { pressable } from '../charts/pressable.ts';
import { CHARACTER_WIDTH, shortened } from '../charts/text.ts';
import styles from './blocks.module.css';
import { shareText } from './plan-in-force.ts';
import { type Arc, type Scene, tellingArcs } from './scene.ts';

export interface Marks {
  readonly selected: ReadonlySet<Literal>;
  readonly lit: ReadonlySet<Literal>;
}

interface ChartProps {
  readonly circuit: Circuit;
  readonly text: PlanText;
  readonly scene: Scene;
  readonly blocks: readonly Block[];
  readonly marks: Marks;
  readonly picked?: number;
  /** To bring into sight, if the chart is wider than its pane. */
  readonly spotlight?: Literal;
  readonly fitKey: unknown;
  readonly svgRef: RefObject<SVGSVGElement | null>;
  /** Undefined for a block that has been edited. */
  log2ShareOf(block: number): number | undefined;
  onPick(block: number): void;
  onToggle(block: number, member: Literal): void;
}

const LABEL_WIDTH = 122;
const MARGINS = 24;
const ROW = 16;
const LONGEST_NAME = 14;
const FADED = 0.25;

export function Chart(props: ChartProps): ReactNode {
  const { circuit, text, scene, marks } = props;
  const { columns, rows, arcs } = scene;
  const [pointed, setPointed] = useState<Literal>();
  const [sizeRef, size] = useSize();
  const room = size.width - LABEL_WIDTH - MARGINS;
  const names = columns.map((member) => text.nameOf(member));
  const headings = headingsOf(circuit, names);
  const nameWidth = CHARACTER_WIDTH * Math.max(...headings.map(({ label }) => label.length));
  const uprightPitch = Math.max(...headings.map(({ label, span }) => (CHARACTER_WIDTH * label.length + 10) / span));
  const isUpright = columns.length * uprightPitch <= room;
  const pitch = isUpright ? Math.max(uprightPitch, 36) : Math.max(13, Math.min(28, room / columns.length));
  const xOf = (column: number): number => (column + 0.5) * pitch;
  const width = columns.length * pitch;
  const arcHeight = Math.min(56, width / 4);
  const top = 14 + (isUpright ? 14 : nameWidth);
  const height = top + rows.length * ROW;
  const pathOf = (some: readonly Arc[]): string =>
    some.map(({ from, to }) => arcPath(xOf(from), xOf(to), arcHeight / Math.sqrt(width))).join('');
  const isStressed = (column: number): boolean =>
    pointed === undefined ? marks.selected.has(columns[column]) : columns[column] === pointed;
  const stressed = arcs.filter(({ from, to }) => isStressed(from) || isStressed(to));
  const telling = useMemo(() => tellingArcs(arcs), [arcs]);
  const spotlit = columns.indexOf(props.spotlight ?? -1);

  const rowAt = (at: number): string => `translate(0 ${top + (at + 0.5) * ROW})`;

  const plot = (
    <>
      {columns.map((member, at) => {
        const mark = marks.selected.has(member) ? styles.selectedBand : marks.lit.has(member) && styles.litBand;
        return (
          mark && <rect key={member} className={mark} x={at * pitch} y={-6} width={pitch} height={height + 6} rx={3} />
        );
      })}
      {[telling, stressed].map((some) => (
        <g key={some === telling ? 'all' : 'stressed'} opacity={some === telling && stressed.length > 0 ? FADED : 1}>
          <path className={styles.kept} d={pathOf(some.filter(({ isCut }) => !isCut))} />
          <path className={styles.cut} d={pathOf(some.filter(({ isCut }) => isCut))} />
        </g>
      ))}
      {columns.map((member, at) => (
        <g
          key={member}
          className={styles.member}
          transform={`translate(${xOf(at)} 0)`}
          data-lit={marks.lit.has(member) || undefined}
          onPointerEnter={() => setPointed(member)}
          onPointerLeave={() => setPointed(undefined)}
          {...pressable(names[at], () => selectNets([names[at]]), marks.selected.has(member))}
        >
          <title>{withMeaning(circuit, names[at])}</title>
          <rect className={styles.reach} x={-pitch / 2} y={-6} width={pitch} height={top} />
          <Spot isAuxiliary={isGate(circuit, member)} />
          {headings[at].start === at && <ColumnHeading {...headings[at]} pitch={pitch} isUpright={isUpright} />}
        </g>
      ))}
      {rows.map((block, at) => (
        <g key={block} transform={rowAt(at)}>
          <Track {...props} block={block} pitch={pitch} />
        </g>
      ))}
    </>
  );
  const labels = (
    <>
      <rect
        x={-LABEL_WIDTH}
        y={-arcHeight - 4}
        width={LABEL_WIDTH - 2}
        height={height + arcHeight + 6}
        fill="var(--surface)"
      />
      {telling !== arcs && (
        <text className={styles.caption} y={-arcHeight + 8}>
          {[`${telling.length} of ${allDigits(arcs.length)} arcs;`, 'point at a latch', 'for all of its own'].map(
            (line, at) => (
              <tspan key={line} x={8 - LABEL_WIDTH} dy={at === 0 ? 0 : 14}>
                {line}
              </tspan>
            ),
          )}
        </text>
      )}
      <text className={styles.caption} x={-8} y={top - 5} textAnchor="end">
        keeps
      </text>
      {rows.map((block, at) => (
        <g key={block} transform={rowAt(at)}>
          <TrackLabel {...props} block={block} />
        </g>
      ))}
    </>
  );

  return (
    <div ref={sizeRef} className={common.fill}>
      <PanZoom
        label="Latches and blocks"
        content={{ x: -LABEL_WIDTH, y: -arcHeight - 4, width: width + LABEL_WIDTH, height: height + arcHeight + 4 }}
        fitKey={props.fitKey}
        focus={{ x: spotlit < 0 ? -LABEL_WIDTH : xOf(spotlit) - LABEL_WIDTH / 2, y: -arcHeight }}
        minFitScale={0.85}
        maxFitScale={1.7}
        svgRef={props.svgRef}
      >
        {({ x, k }) => (
          <>
            {plot}
            {/* The labels stay in sight as the chart is moved. An export drops the style, and leaves them in their place. */}
            <g style={{ transform: `translateX(${Math.max(0, LABEL_WIDTH - x / k)}px)` }}>{labels}</g>
          </>
        )}
      </PanZoom>
    </div>
  );
}

/** The name over `span` columns from `start`. */
interface Heading {
  readonly label: string;
  readonly start: number;
  span: number;
}

/** One for each column. The bits of a model's variable share theirs where they stand side by side. */
function headingsOf(circuit: Circuit, names: readonly string[]): Heading[] {
  const variables = names.map((name) => codedVariableOf(circuit, name));
  const headings: Heading[] = [];
  for (const [at, variable] of variables.entries()) {
    const label = shortened(variable?.name ?? names[at], LONGEST_NAME);
    headings.push(variable && variable === variables[at - 1] ? headings[at - 1] : { label, start: at, span: 0 });
    headings[at].span++;
  }
  return headings;
}

function ColumnHeading({ label, span, pitch, isUpright }: Heading & { pitch: number; isUpright: boolean }): ReactNode {
  const width = (span - 1) * pitch;
  return (
    <>
      {span > 1 && <path d={`M0 5v3h${width}v-3`} fill="none" />}
      {isUpright ? (
        <text x={width / 2} y={20} textAnchor="middle">
          {label}
        </text>
      ) : (
        <text transform="rotate(-90)" x={span > 1 ? -11 : -9} y={width / 2} dy="0.35em" textAnchor="end">
          {label}
        </text>
      )}
    </>
  );
}

function TrackLabel({ block, ...props }: ChartProps & { readonly block: number }): ReactNode {
  const log2Share = props.log2ShareOf(block);
  return (
    <g className={styles.label} {...pressable(blockName(block), () => props.onPick(block), block === props.picked)}>
      <rect className={styles.reach} x={-LABEL_WIDTH} y={-ROW / 2} width={LABEL_WIDTH} height={ROW} />
      <text className={styles.name} x={8 - LABEL_WIDTH} dy="0.35em">
        {blockName(block)}
      </text>
      <text className={styles.caption} x={-8} dy="0.35em" textAnchor="end">
        {log2Share === undefined ? 'edited' : shareText(log2Share)}
      </text>
    </g>
  );
}

function Track(props: ChartProps & { readonly block: number; readonly pitch: number }): ReactNode {
  const { circuit, scene, block, pitch } = props;
  const members = new Set(membersOf(circuit, props.blocks[block]));
  const places = [...scene.columns.keys()].filter((at) => members.has(scene.columns[at]));
  const width = scene.columns.length * pitch;
  const toggle = ({ currentTarget, clientX }: MouseEvent): void => {
    const box = currentTarget.getBoundingClientRect();
    const member = scene.columns[Math.floor(((clientX - box.left) / box.width) * scene.columns.length)];
    if (member !== undefined) props.onToggle(block, member);
  };
  return (
    <g className={classes(styles.track, block === props.picked && styles.picked)}>
      <title>{blockName(block)}</title>
      <rect className={styles.stripe} y={-ROW / 2} width={width} height={ROW} rx={3} />
      <path className={styles.slots} d={`M${pitch / 2} 0H${width}`} strokeDasharray={`0 ${pitch}`} />
      {places.length > 1 && (
        <path
          className={styles.spine}
          d={`M${(places[0] + 0.5) * pitch} 0H${(places[places.length - 1] + 0.5) * pitch}`}
        />
      )}
      {places.map((at) => (
        <g key={at} className={styles.held} transform={`translate(${(at + 0.5) * pitch} 0)`}>
          <Spot isAuxiliary={isGate(circuit, scene.columns[at])} />
        </g>
      ))}
      {/* biome-ignore lint/a11y/noStaticElementInteractions: the keyboard edits a block in its text field */}
      <rect className={styles.reach} data-cells={block} y={-ROW / 2} width={width} height={ROW} onClick={toggle} />
    </g>
  );
}

function Spot({ isAuxiliary }: { isAuxiliary: boolean }): ReactNode {
  return isAuxiliary ? <path d="M0 -5.5L5.5 0L0 5.5L-5.5 0z" /> : <circle r={4} />;
}

/** It rises steeply from the latch that is read, and comes down on the reader with a barb. */
function arcPath(from: number, to: number, steepness: number): string {
  const side = Math.sign(to - from);
  // Lower from left to right, so that two latches that read each other have two arcs.
  const rise = (side > 0 ? 1.05 : 1.33) * steepness * Math.sqrt(Math.abs(to - from));
  return `M${from} -4C${from} ${-4 - rise} ${to - 4 * side} ${-4 - rise} ${to - side} -5m${-4 * side} -4L${to - side} -5l${1.5 * side} -5`;
}
