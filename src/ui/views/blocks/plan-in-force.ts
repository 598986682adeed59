/** The blocks of the step that is shown, their projections, and a new run with other blocks. */

import { blockName, type Plan, planDetail } from '../../../approximation/plan.ts';
import { log2CountPacked } from '../../../bdd/packed.ts';
import type { StateSet } from '../../../machine/state-set.ts';
import { showPane } from '../../panes/show-pane.ts';
import type { RunEntry } from '../../stores/runs.ts';
import { selectSet } from '../../stores/selection.ts';
import { startRun } from '../../stores/start-run.ts';
import type { ShownStep } from '../../stores/timeline.ts';
import { setOptions, updateWorkspace } from '../../stores/workspace.ts';

/** The latest up to the step, or else the run's first. A run only adds blocks, so equal plans are given as one object. */
export function planAt({ entry, index }: ShownStep): Plan | undefined {
  let shown: Plan | undefined;
  for (const [at, { details }] of entry.run.steps.entries()) {
    if (shown && at > index) break;
    const plan = planDetail.findIn(details);
    if (plan && plan.blocks.length > (shown?.blocks.length ?? 0)) shown = plan;
  }
  return shown;
}

/** By name. Of a bound that keeps its first frames apart, they are those of all later times. */
export function projectionsAt({ entry, index }: ShownStep): Map<string, StateSet> {
  const isApproximation = ({ role, bound }: { role: string; bound: string }): boolean =>
    bound === 'over' && ['reached', 'halo', 'ring'].includes(role);
  const snapshot = entry.run.history.all.findLast(({ step, sets }) => step <= index && sets.some(isApproximation));
  return new Map(namedParts(snapshot?.sets.find(isApproximation)?.set));
}

/** A repaired set has its fixpoint as one part, and the further blocks beside that. */
function namedParts(set?: StateSet): [string, StateSet][] {
  if (set?.kind === 'union') return namedParts(set.parts.at(-1)?.set);
  if (set?.kind !== 'conjunction') return [];
  return set.parts.flatMap((part): [string, StateSet][] => [[part.name, part.set], ...namedParts(part.set)]);
}

/** The base-2 logarithm of the share of all states that a projection keeps. */
export function log2Share(projection?: StateSet): number | undefined {
  return projection?.kind === 'bdd' ? log2CountPacked(projection.bdd, 0) : undefined;
}

export function shareText(log2: number): string {
  const percent = 100 * 2 ** log2;
  return `${percent >= 0.1 || percent === 0 ? Number(percent.toPrecision(percent < 1 ? 1 : 3)) : '<0.1'}%`;
}

export function openProjection({ circuit }: RunEntry, block: number, set: StateSet): void {
  selectSet({ kind: 'given', label: blockName(block), circuit, set, bound: 'over' });
  showPane('bdd', { beside: 'blocks' });
}

/** The bar takes the run's own options too, so that the blocks are all that differs. */
export function runWithBlocks({ run }: RunEntry, blocks: string): void {
  const { strategy, verb, options } = run.request;
  setOptions(strategy, { ...options, blocks, ...(options?.auxiliary !== undefined && { auxiliary: 'none' }) });
  updateWorkspace({ verb, strategy });
  void startRun();
}
