/** What is written in or beside each dot: its state by name, shortened as far as the room demands. */
import { type BusValue, busValues } from '../../../circuit/bus-values.ts';
import type { State } from '../../../circuit/circuit.ts';
import { sum } from '../../../support/numbers.ts';
import { CHARACTER_WIDTH } from '../charts/text.ts';
import type { Point } from '../charts/thin-line.ts';
import type { Dots } from './use-dots.ts';

export interface DotLabels {
  /** Those of the values in a label, in their order. */
  readonly names: readonly string[];
  /** For each state, as lines. */
  readonly lines: readonly (readonly string[])[];
  /** From a value's name to its first letters, where only those are written. */
  readonly abbreviations: ReadonlyMap<string, string>;
  readonly isInside: boolean;
}

export interface DotStyle {
  readonly radius: number;
  /** Undefined if there are too many states or values to read. */
  readonly labels?: DotLabels;
}

export const LINE_HEIGHT = 11;
const MOST_INSIDE = 64;
const MOST_BESIDE = 32;
/** Past this many dots, labels beside them hide the transitions, unless they cover only this share of the picture. */
const CROWD = { dots: 16, share: 0.1 };
const MOST_BITS = 20;
const LARGEST_RADIUS = 34;
const LONGEST_JOINED = 5;
const LONGEST_BESIDE = 16;
const SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [0.7, -1],
  [-0.7, -1],
  [0.7, 1],
  [-0.7, 1],
];

/** Whole values inside the dots if they fit; else first letters inside; else first letters beside small dots. */
export function dotStyle(dots: Dots, pictureRadius: number): DotStyle {
  const { circuit, projection, states, spacing } = dots;
  const small = Math.max(1.6, Math.min(6, 0.2 * spacing.usual * pictureRadius));
  const bits = (projection ?? circuit).latches.length;
  if (states.length === 0 || states.length > MOST_INSIDE || bits > MOST_BITS) return { radius: small };

  const values = states.map((state) => busesOf(dots, state));
  const names = values[0].map(({ name }) => name);
  const letters = firstLetters(values.flat().map(({ text }) => text));
  const whole = { names, lines: values.map(wholeLines), abbreviations: new Map() };
  const short = { names, lines: values.map((buses) => [oneLine(buses, letters)]), abbreviations: letters };
  for (const labels of [whole, short]) {
    const radius = Math.max(9, ...labels.lines.map(radiusAround));
    if (radius <= Math.min(LARGEST_RADIUS, 0.4 * spacing.least * pictureRadius))
      return { radius, labels: { ...labels, isInside: true } };
  }
  const covered = sum(short.lines.map((lines) => 2 * halfWidth(lines) * LINE_HEIGHT));
  const most = covered > CROWD.share * Math.PI * pictureRadius ** 2 ? CROWD.dots : MOST_BESIDE;
  const fitsBeside = states.length <= most && short.lines.every(([line]) => line.length <= LONGEST_BESIDE);
  return { radius: small, labels: fitsBeside ? { ...short, isInside: false } : undefined };
}

function busesOf({ circuit, projection }: Dots, state: State): BusValue[] {
  const latches = projection?.latches ?? [...circuit.latches.keys()];
  return busValues(
    circuit,
    latches.map((latch) => circuit.latches[latch].name),
    latches.map((latch) => state[latch]),
  );
}

/** Single characters run together, unless they would read as one number that is not binary. */
function oneLine(buses: readonly BusValue[], abbreviations?: DotLabels['abbreviations']): string {
  const texts = buses.map(({ text }) => abbreviations?.get(text) ?? text);
  const joined = texts.join('');
  const isPlain = buses.every(({ nets }) => nets.length === 1) || /\D/.test(joined);
  return joined.length === texts.length && isPlain ? joined : texts.join(',');
}

function wholeLines(buses: readonly BusValue[]): string[] {
  const line = oneLine(buses);
  return line.length <= Math.max(LONGEST_JOINED, buses.length) ? [line] : buses.map(({ text }) => text);
}

/** For each name among the values, the fewest letters that begin no other. */
export function firstLetters(values: readonly string[]): Map<string, string> {
  const names = [...new Set(values)].filter((value) => /^[a-z_]/i.test(value));
  const letters = new Map<string, string>();
  for (const name of names) {
    let length = 1;
    while (length < name.length && names.some((other) => other !== name && other.startsWith(name.slice(0, length))))
      length++;
    if (length < name.length) letters.set(name, name.slice(0, length));
  }
  return letters;
}

const halfWidth = (lines: readonly string[]): number =>
  (CHARACTER_WIDTH / 2) * Math.max(0, ...lines.map(({ length }) => length));

const radiusAround = (lines: readonly string[]): number =>
  4 + Math.hypot(halfWidth(lines), (LINE_HEIGHT / 2) * (lines.length - 1));

/** The middle of each label, on the first side of its dot where it covers no dot and no earlier label. Undefined if there is none. */
export function placeBeside(
  points: readonly Point[],
  lines: DotLabels['lines'],
  radius: number,
): (Point | undefined)[] {
  const taken = points.map(([x, y]) => ({ x, y, across: radius, down: radius }));
  return points.map(([dotX, dotY], at) => {
    const [across, down] = [halfWidth(lines[at]), LINE_HEIGHT / 2];
    const place = SIDES.map(
      ([right, below]): Point => [dotX + right * (across + radius + 2), dotY + below * (down + radius + 1)],
    ).find(([x, y]) =>
      taken.every((box) => Math.abs(x - box.x) >= across + box.across || Math.abs(y - box.y) >= down + box.down),
    );
    if (place) taken.push({ x: place[0], y: place[1], across, down });
    return place;
  });
}
