/** Too many latches to draw: each block as one node. */

import { extent } from 'd3';
import type { ReactNode, RefObject } from 'react';
import { type Block, blockName, membersOf } from '../../../approximation/plan.ts';
import { userNames } from '../../../circuit/bus-values.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { listed } from '../../../explain/sentences.ts';
import { classes } from '../../design/classes.ts';
import { PanZoom } from '../../design/pan-zoom.tsx';
import { EmptyState, Spinner } from '../../design/pane-frame.tsx';
import { useQuery } from '../../engine/use-query.ts';
import { pressable } from '../charts/pressable.ts';
import styles from './blocks.module.css';
import type { Marks } from './chart.tsx';
import { shareText } from './plan-in-force.ts';

interface BlockMapProps {
  readonly circuit: Circuit;
  readonly blocks: readonly Block[];
  readonly marks: Marks;
  readonly svgRef: RefObject<SVGSVGElement | null>;
  log2ShareOf(block: number): number | undefined;
  onPick(block: number): void;
}

const MARGIN = 18;
const MOST_IN_TITLE = 6;

export function BlockMap({ circuit, blocks, marks, svgRef, log2ShareOf, onPick }: BlockMapProps): ReactNode {
  const { data, input, error } = useQuery('mapBlocks', { circuit, blocks });
  if (error) return <EmptyState title="The blocks could not be laid out">{error.message}</EmptyState>;
  if (!data || input?.circuit !== circuit) return <Spinner />;
  const { places, ties } = data;
  const [left = 0, right = 0] = extent(places, ({ x }) => x);
  const [top = 0, bottom = 0] = extent(places, ({ y }) => y);
  const content = {
    x: left - MARGIN,
    y: top - MARGIN,
    width: right - left + 2 * MARGIN,
    height: bottom - top + 2 * MARGIN,
  };
  const pathOf = (isShared: boolean): string =>
    ties
      .filter(({ shared }) => shared > 0 === isShared)
      .map(({ source, target }) => `M${places[source].x} ${places[source].y}L${places[target].x} ${places[target].y}`)
      .join('');
  return (
    <PanZoom label="Map of the blocks" content={content} maxFitScale={2} svgRef={svgRef}>
      {({ k }) => (
        <>
          <path className={styles.cut} d={pathOf(false)} />
          <path className={styles.overlap} d={pathOf(true)} />
          {input.blocks.map((block, index) => {
            const { x, y, radius } = places[index];
            const members = membersOf(circuit, block);
            const log2Share = log2ShareOf(index) ?? 0;
            const has = (some: ReadonlySet<number>): boolean => members.some((member) => some.has(member));
            return (
              <g
                key={blockName(index)}
                className={classes(styles.node, has(marks.lit) && styles.lit, has(marks.selected) && styles.selected)}
                transform={`translate(${x} ${y})`}
                {...pressable(blockName(index), () => onPick(index))}
              >
                <title>{`${blockName(index)} keeps ${shareText(log2Share)} of the states: ${listed(
                  userNames(
                    circuit,
                    block.latches.map((latch) => circuit.latches[latch].name),
                  ),
                  MOST_IN_TITLE,
                )}`}</title>
                <circle r={radius} />
                <circle
                  className={styles.depth}
                  r={radius}
                  opacity={0.6 * Math.min(1, -log2Share / (block.latches.length || 1))}
                />
                <text className={styles.number} fontSize={Math.min(1.25 * radius, 11 / k)} dy="0.35em">
                  {index + 1}
                </text>
              </g>
            );
          })}
        </>
      )}
    </PanZoom>
  );
}
