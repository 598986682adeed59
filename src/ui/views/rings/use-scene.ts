import { useMemo } from 'react';
import { useAnswer } from '../../engine/use-answer.ts';
import type { RunEntry } from '../../stores/runs.ts';
import { useSelection } from '../../stores/selection.ts';
import type { ShownStep } from '../../stores/timeline.ts';
import { hasSameVariables } from '../../stores/variables.ts';
import { isBlank, type Scene, sceneAt, withBadStates, withOverlay } from './scene.ts';

/** The scene of the shown step, with the selected set, and with the bad states even if the run does not publish them. */
export function useScene({ entry, index, snapshot }: ShownStep, other: RunEntry | undefined): Scene {
  const { circuit, run } = entry;
  const selected = useSelection(({ set }) => (set?.kind === 'published' ? set : undefined));
  const given = useSelection(({ set }) =>
    set?.kind === 'given' && hasSameVariables(circuit, set.circuit) ? set : undefined,
  );
  const published = useMemo(() => sceneAt(circuit, entry.run, index, other?.run), [circuit, entry, index, other]);
  const literals = (run.request.properties ?? []).flatMap((property) =>
    property.kind === 'safety' && !property.isCover ? property.bad : [],
  );
  const lacksBad = literals.length > 0 && !isBlank(published) && !published.overlays.some(({ role }) => role === 'bad');
  const bad = useAnswer('badStates', lacksBad ? { circuit, literals } : undefined, { lane: 'slow' }).data;
  const sets = selected?.step === undefined ? snapshot?.sets : run.history.at(selected.step)?.sets;
  const picked = sets?.find(({ name }) => name === selected?.name);
  return useMemo(() => {
    const overlay = given?.size ? { ...given, name: given.label, role: 'formula' as const, size: given.size } : picked;
    return withOverlay(withBadStates(published, bad), overlay);
  }, [published, bad, picked, given]);
}
