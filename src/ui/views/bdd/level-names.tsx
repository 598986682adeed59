/** The names of the levels, which are also the handles by which variables are moved. */

import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from 'react';
import { withMeaning } from '../../../circuit/bus-values.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { variableName } from '../../../machine/variables.ts';
import { classes } from '../../design/classes.ts';
import { pointIn } from '../../design/magnification.ts';
import { useSelection } from '../../stores/selection.ts';
import { netOfVariable, selectVariable } from '../../stores/variables.ts';
import common from '../charts/picture.module.css';
import { CHARACTER_WIDTH, shortened } from '../charts/text.ts';
import styles from './bdd.module.css';
import type { LevelLabel } from './level-label.ts';

export interface LevelActions {
  move(variable: number, level: number): void;
  fix(variable: number, value: number): void;
}

interface LevelNamesProps extends LevelActions {
  readonly circuit: Circuit;
  readonly variables: readonly number[];
  readonly labels: readonly LevelLabel[];
  readonly top: number;
  readonly row: number;
  readonly width: number;
  /** The selected state's value of a variable. */
  bitOf?(variable: number): number;
}

interface Drag {
  readonly variable: number;
  readonly level: number;
  readonly hasMoved: boolean;
}

const LONGEST_NAME = 16;
const LINE_HEIGHT = 11;
const TWO_LINES = 2 * LINE_HEIGHT + 2;
const GRIP_WIDTH = 16;
const VALUE_WIDTH = 16;
/** With more levels than this, only those with room for a name have a handle. */
const MOST_HANDLES = 256;

/** A long test stands below its name, where the rows have room for that. */
function linesOf({ name, test }: LevelLabel, row: number): string[] {
  const short = shortened(name, LONGEST_NAME);
  const line = test ? `${short} ${test}` : short;
  return test && line.length > LONGEST_NAME && row >= TWO_LINES ? [short, test] : [line];
}

export function gutterWidth(labels: readonly LevelLabel[], row: number): number {
  const longest = labels
    .flatMap((label) => linesOf(label, row))
    .reduce((most, { length }) => Math.max(most, length), 1);
  return Math.ceil(longest * CHARACTER_WIDTH) + GRIP_WIDTH + VALUE_WIDTH;
}

export function LevelNames({
  circuit,
  variables,
  labels,
  top,
  row,
  width,
  bitOf,
  move,
  fix,
}: LevelNamesProps): ReactNode {
  const selected = useSelection(({ nets }) => nets);
  const [drag, setDrag] = useState<Drag>();
  const [focused, setFocused] = useState<number>();
  const namedEvery = Math.ceil(LINE_HEIGHT / row);
  const stride = variables.length > MOST_HANDLES ? namedEvery : 1;
  const tabStop = focused !== undefined && variables.includes(focused) ? focused : variables[0];
  const clamp = (level: number): number => Math.max(0, Math.min(variables.length - 1, level));
  const pick = (variable: number): void => selectVariable(circuit, variable);

  const onPointerMove = (event: PointerEvent<SVGGElement>): void => {
    const [, y] = pointIn(event.currentTarget.ownerSVGElement ?? event.currentTarget, event);
    const level = clamp(Math.round((y - top) / row));
    if (!drag || level === drag.level) return;
    setDrag({ ...drag, level, hasMoved: true });
    move(drag.variable, level);
  };
  const onKeyDown = (event: KeyboardEvent<SVGGElement>, variable: number, level: number): void => {
    const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    const beside = direction === 1 ? Math.floor(level / stride) + 1 : Math.ceil(level / stride) - 1;
    const neighbour = `[data-level="${beside * stride}"]`;
    if (direction && event.shiftKey) move(variable, clamp(level + direction));
    else if (direction) event.currentTarget.parentElement?.querySelector<SVGGElement>(neighbour)?.focus();
    else if (event.key === '0' || event.key === '1') fix(variable, Number(event.key));
    else if (event.key === 'Enter' || event.key === ' ') pick(variable);
    else return;
    event.preventDefault();
  };

  const height = Math.min(row * stride, TWO_LINES);
  // The elements keep their places in the document, or the one in hand would lose its focus and its pointer.
  const byVariable = [...variables.entries()]
    .filter(([level, variable]) => level % stride === 0 || variable === focused || variable === drag?.variable)
    .sort(([, one], [, other]) => one - other);
  return (
    <g className={styles.gutter}>
      <rect width={width} height={top + row * variables.length + row} fill="var(--surface)" />
      {byVariable.map(([level, variable]) => {
        const name = variableName(circuit, variable);
        const isDragged = drag?.variable === variable && drag.hasMoved;
        return (
          // biome-ignore lint/a11y/useSemanticElements: SVG has no button
          <g
            key={variable}
            className={classes(styles.level, isDragged && styles.dragged, level % namedEvery > 0 && styles.unnamed)}
            transform={`translate(0 ${top + (isDragged ? drag.level : level) * row})`}
            role="button"
            aria-label={`${name}, level ${level + 1}`}
            aria-pressed={selected.includes(netOfVariable(circuit, variable) ?? '')}
            tabIndex={variable === tabStop ? 0 : -1}
            data-level={level}
            onFocus={() => setFocused(variable)}
            onKeyDown={(event) => onKeyDown(event, variable, level)}
            onPointerDown={(event) => {
              event.currentTarget.setPointerCapture(event.pointerId);
              setDrag({ variable, level, hasMoved: false });
            }}
            onPointerMove={onPointerMove}
            onPointerUp={() => drag?.hasMoved === false && pick(variable)}
            onLostPointerCapture={() => setDrag(undefined)}
          >
            <title>{`${withMeaning(circuit, name)}: drag it or press Shift+↑ ↓ to move it; press 0 or 1 to fix it`}</title>
            <rect x={2} y={-height / 2} width={width - 4} height={height} rx={3} />
            {namedEvery === 1 && <path d="M6,-2h5M6,0.5h5M6,3h5" stroke="var(--border-strong)" />}
            <text className={classes(common.name, namedEvery > 1 && common.overprint)}>
              {linesOf(labels[level], row).map((line, at, { length }) => (
                <tspan key={line} x={GRIP_WIDTH} y={LINE_HEIGHT * (at - (length - 1) / 2)} dy="0.35em">
                  {line}
                </tspan>
              ))}
            </text>
            {bitOf && (
              <text x={width - 6} dy="0.35em" textAnchor="end" fontWeight={700} style={{ fill: 'var(--accent)' }}>
                {bitOf(variable)}
              </text>
            )}
          </g>
        );
      })}
    </g>
  );
}
