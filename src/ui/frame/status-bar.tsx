import { HardDrive, TriangleAlert } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { gateCount } from '../../circuit/circuit.ts';
import { ownLatchCount } from '../../circuit/variables.ts';
import { counted } from '../../support/format-count.ts';
import { Button } from '../design/button.tsx';
import { UnsharedNote } from '../offline/unshared-note.tsx';
import { useCircuit } from '../stores/circuit.ts';
import { openDialog } from '../stores/dialog.ts';
import { useCurrentRun } from '../stores/runs.ts';
import { useSelection } from '../stores/selection.ts';
import { useShownStep } from '../stores/timeline.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { useSaveState } from '../workspace/autosave.ts';
import { SelectionSummary } from './selection-summary.tsx';
import styles from './status-bar.module.css';

const PROGRESS_MILLISECONDS = 500;

export function StatusBar(): ReactNode {
  const hasSelection = useSelection(({ nets, state, set, lit }) => nets.length > 0 || Boolean(state ?? set ?? lit));
  return (
    <footer className={styles.statusBar} data-stop tabIndex={-1}>
      <StepSentence />
      <Progress />
      {hasSelection ? <SelectionSummary /> : <CircuitFacts />}
      <UnsharedNote />
      <SaveState />
    </footer>
  );
}

export function StepSentence(): ReactNode {
  const shown = useShownStep();
  const says = (shown?.isHead && shown.entry.run.result?.says) || shown?.record.says;
  return (
    <p className={styles.says} title={says}>
      {says}
    </p>
  );
}

/** Read from shared memory, so it moves while one long step is under way. */
function Progress(): ReactNode {
  const entry = useCurrentRun();
  const run = entry?.status === 'running' ? entry.run : undefined;
  const [text, setText] = useState('');
  useEffect(() => {
    if (!run) return undefined;
    let [steps, since] = [run.progress.steps, performance.now()];
    const ticker = setInterval(() => {
      const { progress } = run;
      if (progress.steps !== steps) [steps, since] = [progress.steps, performance.now()];
      const seconds = Math.floor((performance.now() - since) / 1000);
      setText(`${seconds > 0 ? `${seconds} s into step ${steps} · ` : ''}peak ${counted(progress.peakNodes, 'node')}`);
    }, PROGRESS_MILLISECONDS);
    return () => {
      clearInterval(ticker);
      setText('');
    };
  }, [run]);
  return text && <p className={styles.progress}>{text}</p>;
}

function SaveState(): ReactNode {
  const state = useSaveState();
  const isFailed = state === 'failed';
  return (
    <Button
      variant="quiet"
      className={isFailed ? styles.unsaved : styles.saved}
      icon={isFailed ? TriangleAlert : HardDrive}
      hint={
        isFailed
          ? 'The browser refuses to store this workspace. Save it as a file.'
          : 'Kept in this browser. Show recent workspaces.'
      }
      data-save={state}
      onClick={() => openDialog('recent')}
    >
      {isFailed ? 'Not saved' : 'Autosaved'}
    </Button>
  );
}

function CircuitFacts(): ReactNode {
  const main = useWorkspace((workspace) => workspace.main);
  const circuit = useCircuit((state) => state.circuit);
  const sizes = circuit && [
    counted(circuit.inputs.length, 'input'),
    counted(ownLatchCount(circuit), 'latch', 'latches'),
    counted(gateCount(circuit), 'and-gate'),
  ];
  return <p className={styles.facts}>{[main, ...(sizes ?? [])].join(' · ')}</p>;
}
