import { CHARACTER_WIDTH } from '../charts/text.ts';
import type { Stretch } from './strips.ts';

export const ROW_HEIGHT = 22;
export const AXIS_HEIGHT = 22;
export const WIDEST_CYCLE = 240;
const WIDEST_FITTED_CYCLE = 120;
const FINEST_PIXELS = 3;

/** Where the cycles lie in the part of the picture that holds the waves. */
export interface TimeScale {
  readonly cycles: number;
  /** Pixels to a cycle. */
  readonly scale: number;
  /** Pixels scrolled out of sight on the left. */
  readonly offset: number;
  readonly width: number;
}

export const fittedScale = (cycles: number, width: number): number =>
  Math.min(WIDEST_FITTED_CYCLE, (width - 2) / cycles);

export const xOf = ({ scale, offset }: TimeScale, cycle: number): number =>
  Math.round((cycle * scale - offset) * 10) / 10;

export const cycleAt = ({ scale, offset }: TimeScale, x: number): number => Math.floor((x + offset) / scale);

export function cyclesInView(time: TimeScale): Stretch {
  return { start: Math.max(0, cycleAt(time, 0)), end: Math.min(time.cycles, cycleAt(time, time.width) + 1) };
}

/** The fewest cycles that can be drawn as one value. */
export const finestCycles = ({ scale }: TimeScale): number => Math.ceil(FINEST_PIXELS / scale);

export function boxesPath(time: TimeScale, stretches: readonly Stretch[], top: number, bottom: number): string {
  return stretches
    .map(({ start, end }) => `M${xOf(time, start)} ${top}H${xOf(time, end)}V${bottom}H${xOf(time, start)}Z`)
    .join('');
}

/** With an ellipsis if it is too long, and empty if there is no room at all. */
export function clipped(text: string, pixels: number): string {
  const room = Math.floor(pixels / CHARACTER_WIDTH);
  return text.length <= room ? text : room < 2 ? '' : `${text.slice(0, room - 1)}…`;
}
