/** Which set the selection means at the step that is shown. */
import type { Circuit } from '../../../circuit/circuit.ts';
import type { MeasuredSet } from '../../../engine/protocol.ts';
import type { Bound, SetRole } from '../../../framework/step.ts';
import type { SetPart, SetSize, StateSet } from '../../../machine/state-set.ts';
import type { SelectedSet } from '../../stores/selection.ts';
import type { ShownStep } from '../../stores/timeline.ts';

export interface ShownSet {
  readonly circuit: Circuit;
  readonly name: string;
  readonly set: StateSet;
  readonly bound: Bound;
  /** Its bound holds only of the steps so far. */
  readonly provisional?: boolean;
  readonly role?: SetRole;
  readonly size?: SetSize;
  /** The step that published it, with all the sets of that step. */
  readonly step?: number;
  readonly siblings: readonly MeasuredSet[];
}

export function shownSet(shown: ShownStep | undefined, selected: SelectedSet | undefined): ShownSet | undefined {
  const { step, sets } = setsAt(shown, selected?.kind === 'published' ? selected.step : undefined);
  if (selected?.kind === 'given') return { ...selected, name: selected.label, siblings: sets };
  // "ring 4" stands in for "ring 3" when the timeline moves on.
  const stem = (name = ''): string => name.replace(/\d+/g, '');
  const found =
    sets.find(({ name }) => name === selected?.name) ??
    sets.findLast(({ name }) => stem(name) === stem(selected?.name)) ??
    firstOfInterest(sets);
  return shown && found && { ...found, circuit: shown.entry.circuit, step, siblings: sets };
}

/** A run's answer may say more than its last step did, and then stands in for that step's `reached`. */
function setsAt(
  shown: ShownStep | undefined,
  pinned: number | undefined,
): { step?: number; sets: readonly MeasuredSet[] } {
  if (!shown) return { sets: [] };
  if (shown.line && pinned === undefined) return { step: shown.index, sets: shown.line.sets };
  const { history, answer, steps } = shown.entry.run;
  const step = pinned ?? shown.index;
  const snapshot = history.all.findLast((kept) => kept.step <= step && kept.sets.length > 0);
  const sets = snapshot?.sets ?? [];
  if (step < steps.length - 1 || !answer?.set) return { step: snapshot?.step, sets };
  const reached: MeasuredSet = { ...answer, name: 'reached', role: 'reached', set: answer.set };
  return { step, sets: [reached, ...sets.filter(({ role }) => role !== 'reached')] };
}

function firstOfInterest(sets: readonly MeasuredSet[]): MeasuredSet | undefined {
  return (
    sets.findLast(({ role }) => role === 'formula' || role === 'frame') ??
    sets.find(({ role }) => role !== 'bad') ??
    sets[0]
  );
}

export const partsOf = (set: StateSet): readonly SetPart[] => ('parts' in set ? set.parts : []);

/** The parts along a path of places, as far as the set has them. */
export function partsAlong(set: StateSet, path: readonly number[]): SetPart[] {
  const found: SetPart[] = [];
  for (const place of path) {
    const part = partsOf(found.at(-1)?.set ?? set)[place];
    if (!part) break;
    found.push(part);
  }
  return found;
}
