import { pairs } from 'd3';
import { type ReactNode, type RefObject, useId } from 'react';
import type { Literal } from '../../../circuit/circuit.ts';
import type { Implication } from '../../../strategies/implications/details.ts';
import { classes } from '../../design/classes.ts';
import { PanZoom } from '../../design/pan-zoom.tsx';
import { pressable } from '../charts/pressable.ts';
import { BOX_HEIGHT, type Drawing, LEAST_SCALE, type NetBox } from './drawing.ts';
import styles from './implications.module.css';
import type { NetNames } from './net-names.ts';

interface GraphPictureProps {
  readonly drawing: Drawing;
  /** The width that there is for it. */
  readonly room: number;
  readonly names: NetNames;
  readonly focus?: Literal;
  readonly edge?: Implication;
  readonly svgRef: RefObject<SVGSVGElement | null>;
  onPickBox(box: NetBox): void;
  onPickEdge(edge: Implication): void;
}

const HEAD = 6;
const BACK_BUTTON_HEIGHT = 24;

export function GraphPicture({
  drawing,
  room,
  names,
  focus,
  edge,
  svgRef,
  onPickBox,
  onPickEdge,
}: GraphPictureProps): ReactNode {
  const marker = useId();
  const centre = drawing.boxes.find(({ kind, literal }) => kind === 'class' && literal === focus);
  // Only a drawing's height may need panning.
  const scale = Math.max(LEAST_SCALE, Math.min(0.92, room / drawing.width));
  const above = focus === undefined ? 0 : BACK_BUTTON_HEIGHT;
  return (
    <PanZoom
      label="Implication graph"
      content={{ y: -above, width: drawing.width, height: drawing.height + above }}
      fitKey={focus}
      focus={centre}
      minFitScale={scale}
      maxFitScale={1.5}
      svgRef={svgRef}
    >
      <marker id={marker} markerUnits="userSpaceOnUse" markerWidth={HEAD} markerHeight={HEAD} refY={HEAD / 2}>
        <path className={styles.head} d={`M0 0L${HEAD} ${HEAD / 2}L0 ${HEAD}z`} />
      </marker>
      {drawing.arrows.map((arrow) => {
        const [from, to] = [arrow[0], arrow[arrow.length - 1]];
        const d = pathThrough(arrow);
        const more = [from, to].find(({ kind }) => kind === 'more');
        const isPicked = !more && edge?.[0] === from.literal && edge[1] === to.literal;
        const pick = (): void => (more ? onPickBox(more) : onPickEdge([from.literal, to.literal]));
        return (
          <g
            key={`${from.literal} ${to.literal} ${d}`}
            className={classes(styles.arrow, isPicked && styles.picked)}
            {...pressable(`${from.label} implies ${to.label}`, pick)}
          >
            <path className={styles.reach} d={d} />
            <path className={styles.line} d={d} markerEnd={`url(#${marker})`} />
          </g>
        );
      })}
      {drawing.boxes.map((box) => {
        if (box.kind === 'bend') return null;
        const isLatch = box.kind === 'class' && names.isLatch(box.literal);
        return (
          <g
            key={`${box.x} ${box.y}`}
            className={classes(styles.box, styles[box.kind], isLatch && styles.latch, box === centre && styles.picked)}
            transform={`translate(${box.x} ${box.y})`}
            {...pressable(box.label, () => onPickBox(box))}
          >
            <rect y={-BOX_HEIGHT / 2} width={box.width} height={BOX_HEIGHT} rx={isLatch ? 2 : BOX_HEIGHT / 2} />
            <text x={box.width / 2} dy="0.35em">
              {box.label}
            </text>
          </g>
        );
      })}
    </PanZoom>
  );
}

function pathThrough(boxes: readonly NetBox[]): string {
  const curves = pairs(boxes).map(([from, to]) => {
    const [start, end] = [from.x + from.width, to.kind === 'bend' ? to.x : to.x - HEAD];
    return `${start} ${from.y}C${(start + end) / 2} ${from.y} ${(start + end) / 2} ${to.y} ${end} ${to.y}`;
  });
  return `M${curves.join('L')}`;
}
