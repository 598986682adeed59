/** What a scene means: a workspace to run, and what to read off the run. */
import type { History } from '../../../engine/history.ts';
import type { RunResult } from '../../../engine/protocol.ts';
import { traceLength } from '../../../evidence/trace.ts';
import { UsageError } from '../../../support/usage-error.ts';
import { EXAMPLES } from '../../examples/catalogue.ts';
import { type ReadExampleFile, workspaceOf } from '../../examples/example.ts';
import type { Layout } from '../../panes/layout.ts';
import { completeWorkspace, type UserProperty, type Workspace } from '../../workspace/workspace.ts';
import type { Prediction, Scene } from './lesson.ts';

export async function workspaceFor(scene: Scene, read: ReadExampleFile): Promise<Workspace> {
  const example = EXAMPLES.find(({ id }) => id === scene.example);
  const { min = 0, max = 0 } = example?.size ?? {};
  if (scene.size !== undefined && (scene.size < min || scene.size > max)) {
    throw new UsageError(
      max > 0 ? `The size of "${scene.example}" goes from ${min} to ${max}.` : 'This circuit has no size.',
    );
  }
  const base = completeWorkspace(
    example
      ? await workspaceOf(example, read, scene.size)
      : { files: [{ name: 'netlist', text: scene.netlist ?? '' }] },
  );
  const own = (['invariants', 'ctl', 'ltl'] as const).flatMap((field) =>
    (scene[field] ?? []).map((text): UserProperty => ({ kind: field === 'invariants' ? 'invariant' : field, text })),
  );
  const strategy = scene.strategy ?? base.strategy;
  return {
    ...base,
    verb: scene.verb ?? base.verb,
    strategy,
    options: { [strategy]: { ...base.options[strategy], ...scene.options } },
    properties: own.length > 0 ? own : base.properties,
    limits: { steps: scene.steps },
    scratchpad: scene.scratchpad ?? [],
    projection: scene.project ?? base.projection,
    layout: layoutOf(scene.panes ?? ['rings', 'bdd']),
  };
}

/** The lesson on the left; beside it two panes side by side, and any more below them. */
function layoutOf(panes: readonly string[]): Layout {
  const row = (some: readonly string[], size: number): Layout[number] =>
    some.length === 1 ? { size, panes: some } : { size, parts: some.map((pane) => ({ size: 1, panes: [pane] })) };
  const lesson = { size: 31, panes: ['lesson'] };
  if (panes.length > 2) return [lesson, { size: 69, parts: [row(panes.slice(0, 2), 58), row(panes.slice(2), 42)] }];
  return [lesson, ...panes.map((pane) => ({ size: 69 / panes.length, panes: [pane] }))];
}

/** The engine's answer to a prediction. */
export function answerTo({ answer, scene }: Prediction, result: RunResult, history: History): bigint | string {
  const found = measure(answer, scene, result, history);
  if (found === undefined || found === null)
    throw new UsageError(`The run of this scene has no ${answer} to compare with.`);
  return typeof found === 'number' ? BigInt(found) : found;
}

function measure(
  answer: Prediction['answer'],
  { step, set }: Scene,
  result: RunResult,
  history: History,
): bigint | number | string | null | undefined {
  const [finding] = result.findings;
  const isFinal = step === undefined && set === undefined;
  const shown = isFinal
    ? result.answer
    : history.at(step ?? Infinity)?.sets.find(({ name }) => name === (set ?? 'reached'));
  switch (answer) {
    case 'states':
      return shown?.size.states;
    case 'nodes':
      return shown?.nodes;
    case 'depth':
      return result.depth;
    case 'steps':
      return result.steps.length - 1;
    case 'verdict':
      return finding?.verdict;
    case 'trace length':
      return finding?.verdict === 'fails' && finding.trace ? traceLength(finding.trace) : undefined;
  }
}

/** The choices of a prediction that has any, each with its test. */
export function choicesOf({ answer, ranges }: Prediction): { label: string; fits(found: bigint | string): boolean }[] {
  if (answer === 'verdict')
    return ['holds', 'fails', 'unknown'].map((label) => ({ label, fits: (found) => found === label }));
  if (!ranges) return [];
  return [0, ...ranges].map((low, index) => {
    const high = ranges[index] ?? Infinity;
    const label = index === 0 ? `under ${high}` : high === Infinity ? `${low} or more` : `${low} to ${high - 1}`;
    return { label, fits: (found) => Number(found) >= low && Number(found) < high };
  });
}
