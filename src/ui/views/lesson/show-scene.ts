/** Shows a scene: its circuit, its run, and the step and set that it speaks of. */

import { UsageError } from '../../../support/usage-error.ts';
import { fetchExampleFile } from '../../examples/open-example.ts';
import { currentCircuit } from '../../stores/circuit.ts';
import { currentRun, type RunEntry, showRun, stopAllRuns, useRuns } from '../../stores/runs.ts';
import { selectSet } from '../../stores/selection.ts';
import { startRun } from '../../stores/start-run.ts';
import { showStep } from '../../stores/timeline.ts';
import { openWorkspace, useWorkspace } from '../../stores/workspace.ts';
import { updateWithoutEditing } from '../../workspace/autosave.ts';
import { newId } from '../../workspace/new-id.ts';
import type { Workspace } from '../../workspace/workspace.ts';
import { useScratchpadFocus } from '../scratchpad/focus.ts';
import type { Scene } from './lesson.ts';
import { workspaceFor } from './scene.ts';

/** The workspace that the last scene opened, and its runs by what they were asked. Only that one may be changed in place. */
let opened: { readonly id: string; readonly circuit: string; readonly runs: Map<string, number> } | undefined;
let latest = 0;

const circuitOf = ({ files, loadOptions, properties }: Workspace): string =>
  JSON.stringify([files, loadOptions, properties]);
const requestOf = ({ verb, strategy, options, limits }: Workspace): string =>
  JSON.stringify([verb, strategy, options, limits]);

export const isSceneWorkspace = (workspaceId: string): boolean => opened?.id === workspaceId;

/** Resolves when the run has ended; with nothing, if another scene has taken its place. */
export async function showScene(scene: Scene): Promise<RunEntry | undefined> {
  const request = ++latest;
  const workspace = await workspaceFor(scene, fetchExampleFile);
  if (request !== latest) return undefined;
  const entry = await runOf(workspace);
  await entry?.run.done;
  if (!entry || request !== latest) return undefined;
  showRun(entry.id);
  showStep(scene.step ?? Infinity);
  selectSet(scene.set === undefined ? undefined : { kind: 'published', name: scene.set });
  if (scene.scratchpad) useScratchpadFocus.setState({ line: scene.scratchpad.length - 1, form: scene.show ?? 'bdd' });
  return entry;
}

async function runOf(workspace: Workspace): Promise<RunEntry | undefined> {
  const current = useWorkspace.getState();
  const isInPlace =
    opened?.id === current.id && opened.circuit === circuitOf(current) && opened.circuit === circuitOf(workspace);
  let entry: RunEntry | undefined;
  if (isInPlace) {
    const { verb, strategy, options, limits, layout, projection, scratchpad } = workspace;
    updateWithoutEditing({
      verb,
      strategy,
      options,
      limits,
      layout,
      projection,
      ...(scratchpad.length > 0 && { scratchpad }),
    });
    stopAllRuns();
    const earlier = opened?.runs.get(requestOf(workspace));
    entry =
      useRuns
        .getState()
        .runs.find(({ id, run }) => id === earlier && run.result && run.result.stopped !== 'cancelled') ??
      (await startRun());
  } else {
    opened = { id: newId(), circuit: circuitOf(workspace), runs: new Map() };
    openWorkspace(workspace, opened.id);
    if (!(await currentCircuit())) throw new UsageError("The scene's netlist has errors; the editor shows them.");
    entry = await firstRun();
  }
  if (entry) opened?.runs.set(requestOf(workspace), entry.id);
  return entry;
}

/** A workspace that is opened runs by itself. */
function firstRun(): Promise<RunEntry | undefined> {
  return new Promise((resolve) => {
    const settle = (): void => {
      for (const stop of stops) stop();
      resolve(currentRun());
    };
    const stops = [
      useRuns.subscribe(({ currentId }) => currentId !== undefined && settle()),
      useWorkspace.subscribe((now, before) => now.id !== before.id && settle()),
    ];
    if (currentRun()) settle();
  });
}
