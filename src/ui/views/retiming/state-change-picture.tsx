import type { ReactNode, RefObject } from 'react';
import type { StateChange, StateGraph } from '../../../optimize/state-change.ts';
import { counted } from '../../../support/format-count.ts';
import { classes } from '../../design/classes.ts';
import common from '../charts/picture.module.css';
import { CHARACTER_WIDTH } from '../charts/text.ts';
import styles from './retiming.module.css';

const ROW = 28;
const BOX_HEIGHT = 18;
const TOP = 30;
const ARC_ROOM = 46;
const LINK_ROOM = 56;

interface ColumnProps {
  readonly graph: StateGraph;
  readonly title: string;
  /** The centre of its boxes. */
  readonly x: number;
  /** The side that its transitions go round: -1 for the left. */
  readonly side: number;
  rowOf(state: number): number;
}

const widthOf = ({ latches }: StateGraph): number => Math.max(2, latches.length) * CHARACTER_WIDTH + 12;

/** The reachable states before and after the last move, side by side, with a line between those that correspond. */
export function StateChangePicture({
  change,
  svgRef,
}: {
  change: StateChange;
  svgRef: RefObject<SVGSVGElement | null>;
}): ReactNode {
  const { before, now, links } = change;
  const rows = Math.max(now.states.length, before?.states.length ?? 0);
  const rowIn = (graph: StateGraph) => (state: number) => TOP + ((state + 0.5) * rows * ROW) / graph.states.length;
  const leftEdge = before ? ARC_ROOM + widthOf(before) : 0;
  const rightEdge = before ? leftEdge + LINK_ROOM : ARC_ROOM;
  const isMany = (side: number, state: number): boolean => links.filter((link) => link[side] === state).length > 1;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
    <section className={styles.states} aria-label="States" tabIndex={0}>
      <p>{sentenceOn(change)}</p>
      <svg
        ref={svgRef}
        className={common.picture}
        width={rightEdge + widthOf(now) + ARC_ROOM}
        height={TOP + rows * ROW}
        role="img"
        aria-label="State graph"
      >
        <marker id="retiming-arrow" viewBox="0 0 6 6" refX={6} refY={3} markerWidth={6} markerHeight={6} orient="auto">
          <path d="M0 0L6 3L0 6Z" className={styles.arrowhead} />
        </marker>
        {before &&
          links.map(([from, to]) => (
            <path
              key={`${from} ${to}`}
              d={`M${leftEdge} ${rowIn(before)(from)}L${rightEdge} ${rowIn(now)(to)}`}
              className={classes(styles.link, (isMany(0, from) || isMany(1, to)) && styles.changed)}
            />
          ))}
        {before && (
          <Column graph={before} title="Before" x={leftEdge - widthOf(before) / 2} side={-1} rowOf={rowIn(before)} />
        )}
        <Column
          graph={now}
          title={before ? 'After' : 'States'}
          x={rightEdge + widthOf(now) / 2}
          side={1}
          rowOf={rowIn(now)}
        />
      </svg>
      <p className={common.muted}>
        {before && (
          <>
            Before: <span className={common.name}>{before.latches.join(' ')}</span>
            <br />
          </>
        )}
        {before ? 'After' : 'Latches'}: <span className={common.name}>{now.latches.join(' ')}</span>
        <br />
        Arcs are transitions, and a bold state is initial.
        {before && ' A line joins states that the same inputs lead to.'}
      </p>
    </section>
  );
}

function sentenceOn({ before, now, links }: StateChange): string {
  const states = counted(now.states.length, 'reachable state');
  if (!before) return `The circuit has ${states}.`;
  const [splits, merges] = [links.length > before.states.length, links.length > now.states.length];
  if (!splits && !merges) return `The last move gave new codes to the ${states}.`;
  const did = splits && merges ? 'split and merged' : splits ? 'split' : 'merged';
  return `The last move ${did} ${counted(before.states.length, 'state')} into ${now.states.length}.`;
}

function Column({ graph, title, x, side, rowOf }: ColumnProps): ReactNode {
  const width = widthOf(graph);
  const edge = x + (side * width) / 2;
  const height = rowOf(graph.states.length - 1) - rowOf(0) || 1;
  const arc = (from: number, to: number): string => {
    const [start, end] = [rowOf(from) + 4, rowOf(to) - 4];
    const out = edge + side * (16 + ((ARC_ROOM - 8) * Math.abs(rowOf(from) - rowOf(to))) / height);
    return `M${edge} ${start}C${out} ${start} ${out} ${end} ${edge} ${end}`;
  };
  return (
    <g>
      <text x={x} y={TOP - 12} textAnchor="middle" className={common.title}>
        {title}
      </text>
      {graph.states.map(({ bits, isInitial, successors }, state) => (
        <g key={bits} className={classes(styles.state, isInitial && styles.initial)}>
          <title>{graph.latches.map((name, latch) => `${name} = ${bits[latch]}`).join(', ')}</title>
          {successors.map((next) => (
            <path key={next} d={arc(state, next)} markerEnd="url(#retiming-arrow)" />
          ))}
          <rect
            x={x - width / 2}
            y={rowOf(state) - BOX_HEIGHT / 2}
            width={width}
            height={BOX_HEIGHT}
            rx={BOX_HEIGHT / 2}
          />
          <text x={x} y={rowOf(state)} dy="0.35em" textAnchor="middle" className={common.name}>
            {bits}
          </text>
        </g>
      ))}
    </g>
  );
}
