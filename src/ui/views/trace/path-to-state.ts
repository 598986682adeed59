import type { Circuit, State } from '../../../circuit/circuit.ts';
import type { Finding } from '../../../evidence/finding.ts';
import { propertiesOf } from '../../../evidence/property.ts';
import { engine } from '../../engine/engine.ts';
import { showPane } from '../../panes/show-pane.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { notify } from '../../stores/notices.ts';
import { currentRun } from '../../stores/runs.ts';
import { useSelection } from '../../stores/selection.ts';
import { showTrace } from '../../stores/trace.ts';
import { useWorkspace } from '../../stores/workspace.ts';

/** Rings give a shortest path, so they have the first try. */
const RING_SECONDS = 2;
const PORTFOLIO_SECONDS = 20;

export async function showPathTo(state: State): Promise<void> {
  const { id } = useWorkspace.getState();
  const candidates = [useSelection.getState().values?.circuit, currentRun()?.circuit, useCircuit.getState().circuit];
  const circuit = candidates.find((candidate) => candidate?.latches.length === state.length);
  if (!circuit) return notify('This state belongs to a circuit that is no longer open.', 'warning');

  const goal = await engine.query('stateGoal', { circuit, state });
  let finding = await search(goal, 'bfs', RING_SECONDS);
  if (finding.verdict === 'unknown') {
    notify(`Looking for a path to the state, for up to ${PORTFOLIO_SECONDS} s.`);
    finding = await search(goal, 'auto', PORTFOLIO_SECONDS);
  }
  if (useWorkspace.getState().id !== id) return;
  if (finding.verdict === 'holds') return notify('No path leads to this state: it is unreachable.');
  if (finding.verdict === 'unknown' || !finding.trace)
    return notify(`No path to this state was found in ${PORTFOLIO_SECONDS} s.`, 'warning');

  const { initial, inputs } = finding.trace;
  await showTrace({ circuit, label: 'Path to the state', trace: { initial: initial.slice(0, state.length), inputs } });
  showPane('trace', { beside: 'rings' });
}

async function search(circuit: Circuit, strategy: string, seconds: number): Promise<Finding> {
  const run = engine.start({
    circuit,
    verb: 'check',
    strategy,
    properties: propertiesOf(circuit),
    limits: { seconds },
    wantsSet: false,
  });
  return (await run.done).findings[0];
}
