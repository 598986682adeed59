import type { RunEntry } from '../../stores/runs.ts';

type Named = Pick<RunEntry, 'number' | 'label'>;

const DASHES = ['6 3', '2 2', '8 3 2 3', '12 3', '4 4'];

/** The cue besides its colour. */
export const dashOfRun = ({ number }: Named): string => DASHES[(number - 1) % DASHES.length];

/** Labels that tell runs apart: one that occurs twice gets the run's number. */
export function runNames(runs: readonly Named[]): (run: Named) => string {
  return ({ number, label }) =>
    runs.some((other) => other.number !== number && other.label === label) ? `${label} #${number}` : label;
}
