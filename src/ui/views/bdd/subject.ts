/** From the selection and the view's settings to the question for a worker. */

import { SUBSET_METHODS } from '../../../bdd/subsetting/subset.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { DrawRequest, SubsetChoice } from '../../../engine/queries/sets/draw-bdd.ts';
import type { SetPart, StateSet } from '../../../machine/state-set.ts';
import { type Subsetting, subsettingDetail } from '../../../strategies/high-density/subsetting-detail.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { useSelection } from '../../stores/selection.ts';
import { hasSameVariables } from '../../stores/variables.ts';
import { useCalmStep } from '../charts/use-calm-step.ts';
import { type Form, useBddSettings } from './settings.ts';
import { partsAlong, partsOf, type ShownSet, shownSet } from './shown-set.ts';
import { literalOfChoice } from './source-picker.tsx';

export interface Subject {
  readonly circuit: Circuit;
  readonly name: string;
  /** The selected set, even while a function is drawn. */
  readonly shown?: ShownSet;
  readonly timelineStep?: number;
  /** What is drawn, unless that is a function: the selected set or a part of it. */
  readonly set?: StateSet;
  readonly opened: readonly SetPart[];
  /** Those of `set`, or else the sets of the step that are parts of something, such as a Meta-BDD's layers. */
  readonly parts: readonly SetPart[];
  readonly forms: readonly Form[];
  readonly request: DrawRequest;
  readonly subsetting?: Required<SubsetChoice>;
}

export const FIRST_SUBSETTING: Required<SubsetChoice> = { method: 'heavy-branch', threshold: 10, alpha: 0.5 };

export function useSubject(): Subject | undefined {
  const step = useCalmStep();
  const shown = shownSet(
    step,
    useSelection(({ set }) => set),
  );
  const loaded = useCircuit(({ circuit }) => circuit);
  const settings = useBddSettings();
  const literal = loaded && settings.function && literalOfChoice(loaded, settings.function);
  const circuit = literal === undefined ? shown?.circuit : loaded;
  if (!circuit) return undefined;

  const { complementEdges, showsZero, order, fixed } = settings;
  const looks = {
    circuit,
    complementEdges,
    showsZero,
    ...(hasSameVariables(circuit, settings.circuit) && { order, fixed }),
  };
  const plainForms: Form[] = ['graph', 'profile', 'cubes'];
  if (literal !== undefined || !shown) {
    const request = { ...looks, source: { literal: literal ?? 0 } };
    return { circuit, name: settings.function?.name ?? '', shown, opened: [], parts: [], forms: plainForms, request };
  }

  const opened = partsAlong(shown.set, settings.partPath);
  const set = opened.at(-1)?.set ?? shown.set;
  const parts =
    'parts' in set || opened.length > 0 ? partsOf(set) : shown.siblings.filter(({ role }) => role === 'part');
  const ownForm: Form[] = set.kind === 'bdd' ? [] : set.kind === 'clauses' ? ['clauses'] : ['parts'];
  const forms = [...new Set<Form>([...ownForm, ...plainForms, ...(parts.length > 1 ? ['parts' as const] : [])])];
  const kept = shown.role === 'before-subset' ? shown.siblings.find(({ role }) => role === 'subset')?.set : undefined;
  const runsCut = kept?.kind === 'bdd' ? kept.bdd : undefined;
  const runsChoice = runsCut && subsettingOf(subsettingDetail.findIn(step?.entry.run.steps[shown.step ?? 0]?.details));
  const request = { ...looks, source: { set }, cut: settings.subsetting ?? runsCut };
  return {
    circuit,
    name: opened.at(-1)?.name ?? shown.name,
    shown,
    timelineStep: step?.index,
    set,
    opened,
    parts,
    forms,
    request,
    subsetting: settings.subsetting ?? runsChoice,
  };
}

/** A method that needs more than the set, such as saturation, cannot be repeated here. */
function subsettingOf(detail: Subsetting | undefined): Required<SubsetChoice> {
  const method = SUBSET_METHODS.find((known) => known === detail?.method) ?? FIRST_SUBSETTING.method;
  return { ...FIRST_SUBSETTING, ...detail, method };
}
