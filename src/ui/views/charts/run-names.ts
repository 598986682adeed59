import type { RunEntry } from '../../stores/runs.ts';

const DASHES = ['6 3', '2 2', '8 3 2 3', '12 3', '4 4'];

/** The cue besides its colour. */
export const dashOfRun = ({ id }: RunEntry): string => DASHES[(id - 1) % DASHES.length];

/** Labels that tell runs apart: one that occurs twice gets the run's number. */
export function runNames(runs: readonly RunEntry[]): (run: RunEntry) => string {
  return ({ id, label }) =>
    runs.some((other) => other.id !== id && other.label === label) ? `${label} #${id}` : label;
}
