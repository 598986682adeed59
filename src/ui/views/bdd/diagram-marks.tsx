/** The nodes and edges of a laid-out BDD, at any scale. */
import { memo, type ReactNode } from 'react';
import { isLeaf, ZERO } from '../../../engine/diagram/diagram.ts';
import { type Layout, segmentsOf } from '../../../engine/diagram/layout.ts';
import type { Drawing } from '../../../engine/queries/sets/draw-bdd.ts';
import { range } from '../../../support/numbers.ts';
import type { LegendItem } from '../../design/legend.tsx';
import common from '../charts/picture.module.css';

/** Where column 0 and level 0 lie, and how far apart columns and levels are. */
export interface Grid {
  readonly left: number;
  readonly top: number;
  readonly column: number;
  readonly row: number;
}

interface DiagramMarksProps extends Grid {
  readonly drawing: Drawing;
  /** By level. */
  readonly names: readonly string[];
  /** Edges to light up. */
  readonly path?: readonly number[];
  readonly litNode?: number;
  /** Of a diagram that is being built: how many of its nodes exist so far. */
  readonly nodeCount?: number;
}

export const LOW_DASH = '4 3';
export const EDGE_LEGEND: readonly LegendItem[] = [
  { label: 'low', shape: 'line', colour: 'var(--text)', hint: 'Followed where the variable is 0', dash: LOW_DASH },
  { label: 'high', shape: 'line', colour: 'var(--text)', hint: 'Followed where the variable is 1' },
];
const SMALLEST_NAMED_NODE = 10;
const LARGEST_NODE = 25;

export const DiagramMarks = memo(function DiagramMarks({
  drawing,
  names,
  path,
  litNode,
  nodeCount = Infinity,
  ...grid
}: DiagramMarksProps): ReactNode {
  const { diagram, layout, keptEdges } = drawing;
  const roomy = Math.min(LARGEST_NODE, 0.3 * grid.row, 0.4 * grid.column);
  const named = names.reduce((most, { length }) => Math.max(most, 3.1 * length + 1.5), SMALLEST_NAMED_NODE);
  const showsNames = !keptEdges && roomy >= named;
  const radius = showsNames ? Math.min(roomy, named + 4) : Math.max(1.2, Math.min(SMALLEST_NAMED_NODE, roomy));
  const weight = radius < 3 ? 0.6 : radius < 7 ? 1 : 1.3;
  const kept = keptEdges && new Set([...keptEdges].flatMap((edge) => segmentsOf(layout, edge)));
  const isFaint = (segment: number): boolean => (kept ? !kept.has(segment) : layout.segments[segment].target === ZERO);
  const strong = kept ? 'var(--under)' : 'var(--text)';
  const lit = new Set(path?.flatMap((edge) => [edge >> 1, diagram.nodes[edge >> 1].arcs[edge & 1].to]));

  if (litNode !== undefined) lit.add(litNode);
  const segments =
    nodeCount === Infinity
      ? range(layout.segments.length)
      : [...new Set(range(2 * nodeCount).flatMap((edge) => segmentsOf(layout, edge)))];
  const edges = (branch: number, faint: boolean): string =>
    curves(
      layout,
      grid,
      segments.filter((at) => layout.segments[at].branch === branch && isFaint(at) === faint),
    );

  return (
    <g>
      <g fill="none" strokeWidth={weight} pointerEvents="none">
        {path && (
          <path
            data-path
            d={curves(
              layout,
              grid,
              path.flatMap((edge) => segmentsOf(layout, edge)),
            )}
            stroke="var(--accent)"
            strokeOpacity={0.4}
            strokeWidth={6}
            strokeLinecap="round"
          />
        )}
        <path d={edges(0, true)} stroke="var(--border-strong)" strokeDasharray={LOW_DASH} />
        <path d={edges(1, true)} stroke="var(--border-strong)" />
        <path d={edges(0, false)} stroke={strong} strokeDasharray={LOW_DASH} />
        <path d={edges(1, false)} stroke={strong} />
      </g>
      <ComplementDots drawing={drawing} grid={grid} radius={radius} />
      {layout.slots.map(({ node, level }, slot) => {
        if (node === undefined || node >= nodeCount) return null;
        const [x, y] = pointOf(layout, grid, slot);
        if (isLeaf(node))
          return (
            <Leaf
              key={node}
              x={x}
              y={y}
              value={node}
              half={Math.max(7, Math.min(14, radius * 0.9))}
              isLit={lit.has(node)}
            />
          );
        const isCut = keptEdges && !keptEdges.has(2 * node) && !keptEdges.has(2 * node + 1);
        const fill = keptEdges && !isCut ? 'var(--under)' : lit.has(node) ? 'var(--accent-soft)' : 'var(--surface)';
        const stroke = lit.has(node) ? 'var(--accent)' : isCut ? 'var(--border-strong)' : strong;
        return (
          <g key={node} data-node={node}>
            <circle
              cx={x}
              cy={y}
              r={radius}
              fill={fill}
              stroke={stroke}
              strokeWidth={weight * (lit.has(node) ? 1.6 : 1)}
            />
            {showsNames && (
              <text
                x={x}
                y={y}
                dy="0.35em"
                textAnchor="middle"
                fontSize={10}
                fill="var(--text)"
                className={common.name}
              >
                {names[level]}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
});

function Leaf({
  x,
  y,
  value,
  half,
  isLit,
}: {
  x: number;
  y: number;
  value: number;
  half: number;
  isLit: boolean;
}): ReactNode {
  return (
    <g>
      <rect
        x={x - half}
        y={y - half}
        width={2 * half}
        height={2 * half}
        rx={2}
        fill={isLit ? 'var(--accent-soft)' : 'var(--surface-sunken)'}
        stroke={isLit ? 'var(--accent)' : 'var(--text)'}
      />
      <text x={x} y={y} dy="0.35em" textAnchor="middle" className={common.title}>
        {value}
      </text>
    </g>
  );
}

function ComplementDots({ drawing, grid, radius }: { drawing: Drawing; grid: Grid; radius: number }): ReactNode {
  const { diagram, layout } = drawing;
  const size = Math.max(1.5, Math.min(3.5, radius / 2));
  const dots = [...layout.starts].filter(([edge]) => diagram.nodes[edge >> 1].arcs[edge & 1].isComplemented);
  const [rootX, rootY] = pointOf(layout, grid, 0);
  const rootReach = Math.max(radius, 7) + 6;
  return (
    <g fill="var(--text)">
      {diagram.root.isComplemented && (
        <>
          <path d={`M${rootX},${rootY}h${rootReach + 8}`} stroke="var(--text)" />
          <circle cx={rootX + rootReach} cy={rootY} r={size} />
        </>
      )}
      {dots.map(([edge, segment]) => {
        const points = controlPoints(layout, grid, segment);
        const [x, y] = [0, 1].map(
          (axis) => (points[0][axis] + 3 * points[1][axis] + 3 * points[2][axis] + points[3][axis]) / 8,
        );
        return <circle key={edge} cx={x} cy={y} r={size} />;
      })}
    </g>
  );
}

function pointOf({ slots }: Layout, { left, top, column, row }: Grid, slot: number): number[] {
  return [left + slots[slot].x * column, top + slots[slot].level * row];
}

/** A segment meets a node head on and a lane at its slant. It bows a little, so that two edges to one node stay apart. */
function controlPoints(layout: Layout, grid: Grid, segment: number): number[][] {
  const { from, to, branch } = layout.segments[segment];
  const [start, end] = [pointOf(layout, grid, from), pointOf(layout, grid, to)];
  const across = (end[0] - start[0]) / 3;
  const sibling = layout.starts.get(2 * (layout.slots[from].node ?? -1) + 1 - branch);
  const bow = sibling !== undefined && layout.segments[sibling].to === to ? (branch - 0.5) * 0.6 * grid.row : 0;
  const [leaving, arriving] = [from, to].map((slot) => {
    const { node, slant } = layout.slots[slot];
    return node === undefined ? (slant * grid.column) / 3 : across;
  });
  return [
    start,
    [start[0] + leaving + bow, start[1] + grid.row / 3],
    [end[0] - arriving + bow, end[1] - grid.row / 3],
    end,
  ];
}

function curves(layout: Layout, grid: Grid, segments: readonly number[]): string {
  const pieces = segments.map((segment, at) => {
    const [start, ...rest] = controlPoints(layout, grid, segment).map(([x, y]) => `${x.toFixed(1)},${y.toFixed(1)}`);
    const goesOn = at > 0 && layout.segments[segments[at - 1]].to === layout.segments[segment].from;
    return `${goesOn ? '' : `M${start}`}C${rest.join(' ')}`;
  });
  return pieces.join('');
}
