/** A BDD level by level, as its graph or its profile. It fits its pane while it can be read, and scrolls from then on. */

import { Minus, Plus } from 'lucide-react';
import { type MouseEvent, type ReactNode, type RefObject, useMemo, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import { isLeaf, pathOf, valuesLeadingTo } from '../../../engine/diagram/diagram.ts';
import type { Fixing } from '../../../engine/queries/sets/bdd-subject.ts';
import type { BddPicture } from '../../../engine/queries/sets/draw-bdd.ts';
import { IconButton } from '../../design/button.tsx';
import { classes } from '../../design/classes.ts';
import { usePinch } from '../../design/gestures.ts';
import { SCROLL_BAR, useSize } from '../../design/use-size.ts';
import { useSelection } from '../../stores/selection.ts';
import { netOfVariable, selectVariable } from '../../stores/variables.ts';
import common from '../charts/picture.module.css';
import styles from './bdd.module.css';
import { DiagramMarks } from './diagram-marks.tsx';
import { levelLabel } from './level-label.ts';
import { gutterWidth, type LevelActions, LevelNames } from './level-names.tsx';
import { ProfileBars } from './profile-bars.tsx';

interface LevelsPictureProps extends LevelActions {
  readonly circuit: Circuit;
  readonly picture: BddPicture;
  readonly showsProfile: boolean;
  readonly svgRef: RefObject<SVGSVGElement | null>;
  bitOf?(variable: number): number;
  zoomInto(fixed: readonly Fixing[]): void;
}

const GRAPH = { top: 26, bottom: 22, leastRow: 11, mostRow: 84 };
const PROFILE = { top: 40, bottom: 8, leastRow: 0, mostRow: 26 };
const MOST_COLUMN = 96;
/** Rows and columns this far apart need no enlarging. */
const ROOMY = 24;
const SIDE = 26;
const ZOOM_FACTOR = 1.5;
const MOST_ZOOM = 40;

export function LevelsPicture({
  circuit,
  picture,
  showsProfile,
  svgRef,
  bitOf,
  zoomInto,
  ...actions
}: LevelsPictureProps): ReactNode {
  const [sizeRef, size] = useSize();
  const [zoom, setZoom] = useState(1);
  const pinch = usePinch((factor) => setZoom((old) => Math.max(1, Math.min(MOST_ZOOM, old * factor))));
  const selected = useSelection(({ nets }) => nets);
  const lit = useSelection((selection) => selection.lit?.nets);
  const { variables } = picture;
  const drawing = showsProfile ? undefined : picture.drawing;
  const labels = useMemo(() => variables.map((variable) => levelLabel(circuit, variable)), [circuit, variables]);
  const names = useMemo(() => labels.map(({ name }) => name), [labels]);
  const path = useMemo(() => drawing && bitOf && pathOf(drawing.diagram, bitOf), [drawing, bitOf]);

  const frame = drawing ? GRAPH : PROFILE;
  const gaps = variables.length;
  const fitted = (room: number, count: number, least: number, most: number): number =>
    Math.min(most, zoom * Math.max(least, Math.max(1, room) / Math.max(1, count)));
  const row = fitted(size.height - frame.top - frame.bottom, gaps, frame.leastRow, frame.mostRow);
  const height = Math.max(size.height, Math.floor(frame.top + gaps * row + frame.bottom));
  const top = drawing ? (height - gaps * row) / 2 : frame.top - 8 + row / 2;
  const gutter = gutterWidth(labels, row);
  const room = size.width - (height > size.height ? SCROLL_BAR : 0);
  const columns = drawing?.layout.width ?? 0;
  const column = fitted(room - gutter - 2 * SIDE, columns, 0, Math.min(MOST_COLUMN, 3 * row));
  const width = Math.max(room, Math.floor(gutter + 2 * SIDE + columns * column));

  const isCrowded = row < ROOMY || (drawing !== undefined && column < ROOMY);

  const onNode = ({ target, detail }: MouseEvent): void => {
    const node = Number((target as Element).closest('[data-node]')?.getAttribute('data-node') ?? 0);
    if (!drawing || isLeaf(node)) return;
    if (detail > 1) zoomInto(valuesLeadingTo(drawing.diagram, node));
    else selectVariable(circuit, variables[drawing.diagram.nodes[node].level]);
  };
  const lines = (levels: readonly number[]): string =>
    levels.map((level) => `M${gutter},${top + level * row}H${width}`).join('');
  const levels = [...variables.keys()];
  const linesOfNets = (nets: readonly string[]): string =>
    lines(levels.filter((level) => nets.includes(netOfVariable(circuit, variables[level]) ?? '')));
  return (
    <div ref={sizeRef} className={common.fill}>
      <div
        className={classes(common.scroller, styles.pinched)}
        {...pinch}
        onScroll={({ currentTarget }) => currentTarget.style.setProperty('--scrolled', `${currentTarget.scrollLeft}px`)}
      >
        {size.width > 0 && (
          // biome-ignore lint/a11y: a group of buttons, whose keys do all that a click on a node does
          <svg
            ref={svgRef}
            className={common.picture}
            width={width}
            height={height}
            role="group"
            aria-label={drawing ? 'BDD' : 'BDD profile'}
            onClick={onNode}
          >
            {drawing && <path d={lines(levels)} className={common.grid} />}
            <path d={linesOfNets(lit ?? [])} stroke="var(--lit-soft)" strokeWidth={Math.min(row, 22)} />
            <path d={linesOfNets(selected)} stroke="var(--accent-soft)" strokeWidth={Math.min(row, 22)} />
            {drawing ? (
              <DiagramMarks
                drawing={drawing}
                names={names}
                path={path}
                left={(gutter + width - columns * column) / 2}
                top={top}
                column={column}
                row={row}
              />
            ) : (
              <ProfileBars picture={picture} left={gutter + 6} right={width} top={top} row={row} />
            )}
            <LevelNames
              circuit={circuit}
              variables={variables}
              labels={labels}
              top={top}
              row={row}
              width={gutter}
              bitOf={bitOf}
              {...actions}
            />
          </svg>
        )}
      </div>
      {(zoom > 1 || isCrowded) && (
        <div className={styles.zoom}>
          <IconButton icon={Plus} label="Enlarge" disabled={!isCrowded} onClick={() => setZoom(zoom * ZOOM_FACTOR)} />
          <IconButton
            icon={Minus}
            label="Shrink"
            disabled={zoom <= 1}
            onClick={() => setZoom(Math.max(1, zoom / ZOOM_FACTOR))}
          />
        </div>
      )}
    </div>
  );
}
