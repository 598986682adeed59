import { type ReactNode, useState } from 'react';
import { Select } from '../../design/choices.tsx';
import { type RunEntry, useRuns } from '../../stores/runs.ts';
import common from '../charts/picture.module.css';
import { runNames } from '../charts/run-names.ts';
import { ringsOfRun } from './series.ts';

const ALONE = 0;

const hasOwnRings = ({ run }: RunEntry): boolean => ringsOfRun(run.steps).forward.length > 0;

/**
 * A run of the same netlist that has what this one lacks: a halo for its rings, or rings to go inside
 * its approximation or under its trace. Rings are borrowed unasked, from the run that has reached most.
 */
export function useOtherRun(entry: RunEntry): { other?: RunEntry; picker: ReactNode } {
  const runs = useRuns((state) => state.runs);
  const [chosen, setChosen] = useState<{ forRun: number; id: number }>();
  const needsRings = !hasOwnRings(entry);
  const candidates = runs
    .filter((run) => run.id !== entry.id && (run.circuit === entry.circuit || !(run.isStale || entry.isStale)))
    .filter((run) => (needsRings ? hasOwnRings(run) : run.run.answer?.bound === 'over' && run.stepCount > 0));
  const reach = ({ run }: RunEntry): number => ringsOfRun(run.steps).forward.at(-1)?.rings.at(-1)?.extent ?? 0;
  const { approximate, backward } = ringsOfRun(entry.run.steps);
  const isSelfSufficient = entry.run.request.verb === 'check' && approximate.length + backward.length > 0;
  const usual =
    needsRings && !isSelfSufficient ? candidates.toSorted((one, other) => reach(other) - reach(one))[0] : undefined;
  const other = chosen?.forRun === entry.id ? candidates.find(({ id }) => id === chosen.id) : usual;
  const nameOf = runNames(runs);
  const options = [
    { value: String(ALONE), label: 'Alone' },
    ...candidates.map((run) => ({ value: String(run.id), label: `With ${nameOf(run)}` })),
  ];
  const picker = candidates.length > 0 && (
    <Select
      label="Other run"
      className={common.narrow}
      value={String(other?.id ?? ALONE)}
      options={options}
      onChange={(id) => setChosen({ forRun: entry.id, id: Number(id) })}
    />
  );
  return { other, picker };
}
