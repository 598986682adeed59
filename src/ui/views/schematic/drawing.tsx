import { memo, type ReactNode } from 'react';
import type { Part } from '../../../circuit/schematic/part.ts';
import { classes } from '../../design/classes.ts';
import { CHARACTER_WIDTH } from '../charts/text.ts';
import type { PlacedPart } from './layout.ts';
import styles from './schematic.module.css';
import { BUBBLE_RADIUS, isEnd, type PartSymbol } from './symbols.ts';

export type Mark = 'selected' | 'lit' | undefined;

interface DrawnProps {
  readonly placed: PlacedPart;
  readonly mark: Mark;
  readonly value: number | undefined;
}

const TYPE_NAMES: Record<string, string | undefined> = {
  DFF: 'latch',
  INPUT: 'input',
  stub: 'more logic behind',
  SOP: 'cover',
  GND: 'constant 0',
  VDD: 'constant 1',
};

const describePart = ({ type, label }: Part): string => `${TYPE_NAMES[type] ?? type} ${label ?? ''}`.trim();

const looksOf = ({ mark, value }: DrawnProps): string => classes(mark && styles[mark], value === 1 && styles.high);

/** All the wire that leaves a part. It can be picked like the part itself. */
export const Wire = memo((props: DrawnProps): ReactNode => {
  const { part, wire, junctions } = props.placed;
  if (wire === '') return null;
  return (
    <g className={classes(styles.wire, looksOf(props))} data-wire={part.key}>
      <path d={wire} className={styles.reach} />
      <path d={wire} />
      <path d={junctions.map(({ x, y }) => `M${x} ${y}h0`).join('')} className={styles.junctions} />
    </g>
  );
});

export const PartShape = memo((props: DrawnProps): ReactNode => {
  const { part, symbol, x, y } = props.placed;
  const { width, height, outline, strokes, output, texts, caption } = symbol;
  const { value } = props;
  const name = describePart(part) + (value === undefined ? '' : ` = ${value}`);
  // A long name reaches over the place above the wire.
  const isCovered = (caption?.length ?? 0) * CHARACTER_WIDTH > width - 12 && height < 24;
  const valueAt = output
    ? { x: output.x + (symbol.invertsOutput ? 10 : 6), y: output.y + (isCovered ? 9 : -8) }
    : { x: width + 7, y: height / 2 };
  return (
    <g
      className={classes(
        styles.part,
        styles[part.type],
        isEnd(part) && styles.end,
        part.reset !== undefined && styles.latch,
        looksOf(props),
      )}
      transform={`translate(${x} ${y})`}
      data-part={part.key}
    >
      <title>{name}</title>
      <path d={outline} className={styles.body} />
      {strokes && <path d={strokes} className={styles.strokes} />}
      {bubblesOf(part, symbol).map(({ x: cx, y: cy }) => (
        <circle key={`${cx} ${cy}`} cx={cx} cy={cy} r={BUBBLE_RADIUS} className={styles.bubble} />
      ))}
      {texts.map(({ text, ...at }) => (
        <text key={`${at.x} ${at.y}`} {...at}>
          {text}
        </text>
      ))}
      {caption && (
        <text x={width / 2} y={-7} className={styles.caption}>
          {caption}
        </text>
      )}
      {value !== undefined && (
        <text {...valueAt} className={styles.value}>
          {value}
        </text>
      )}
    </g>
  );
});

function bubblesOf(part: Part, { pins, output, invertsOutput }: PartSymbol): { x: number; y: number }[] {
  const inverted = pins.filter((_, index) => part.pins[index]?.inverted);
  const bubbles = inverted.map(({ x, y, below }) =>
    below ? { x, y: y + BUBBLE_RADIUS } : { x: x - BUBBLE_RADIUS, y },
  );
  return output && invertsOutput ? [...bubbles, { x: output.x + BUBBLE_RADIUS, y: output.y }] : bubbles;
}
