import { CHARACTER_WIDTH } from '../charts/text.ts';
import type { Stretch } from './strips.ts';

export const ROW_HEIGHT = 22;
export const AXIS_HEIGHT = 22;
export const WIDEST_STEP = 240;
const WIDEST_FITTED_STEP = 120;
const FINEST_PIXELS = 3;

/** Where the steps lie in the part of the picture that holds the waves. */
export interface TimeScale {
  readonly steps: number;
  /** Pixels to a step. */
  readonly scale: number;
  /** Pixels scrolled out of sight on the left. */
  readonly offset: number;
  readonly width: number;
}

export const fittedScale = (steps: number, width: number): number => Math.min(WIDEST_FITTED_STEP, (width - 2) / steps);

export const xOf = ({ scale, offset }: TimeScale, step: number): number =>
  Math.round((step * scale - offset) * 10) / 10;

export const stepAt = ({ scale, offset }: TimeScale, x: number): number => Math.floor((x + offset) / scale);

export function stepsInView(time: TimeScale): Stretch {
  return { start: Math.max(0, stepAt(time, 0)), end: Math.min(time.steps, stepAt(time, time.width) + 1) };
}

/** The fewest steps that can be drawn as one value. */
export const finestSteps = ({ scale }: TimeScale): number => Math.ceil(FINEST_PIXELS / scale);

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
