import { HardDrive, TriangleAlert, X } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { groupIntoBuses } from '../../circuit/buses.ts';
import { type Circuit, gateCount, type State } from '../../circuit/circuit.ts';
import { counted } from '../../support/format-count.ts';
import { StateActions } from '../commands/state-actions.tsx';
import { busValues } from '../design/bus-values.ts';
import { Button, IconButton } from '../design/button.tsx';
import { Popover } from '../design/popover.tsx';
import { StateValues } from '../design/state-values.tsx';
import { useCircuit } from '../stores/circuit.ts';
import { openDialog } from '../stores/dialog.ts';
import { useCurrentRun } from '../stores/runs.ts';
import { clearSelection, useSelection } from '../stores/selection.ts';
import { useShownStep } from '../stores/timeline.ts';
import { useWorkspace } from '../stores/workspace.ts';
import { useSaveState } from '../workspace/autosave.ts';
import styles from './status-bar.module.css';

const MOST_NAMES = 12;

export function StatusBar(): ReactNode {
  const hasSelection = useSelection(({ nets, state, set, lit }) => nets.length > 0 || Boolean(state ?? set ?? lit));
  return (
    <footer className={styles.statusBar} data-stop tabIndex={-1}>
      <StepSentence />
      {hasSelection ? <SelectionSummary /> : <CircuitFacts />}
      <SaveState />
    </footer>
  );
}

function StepSentence(): ReactNode {
  const shown = useShownStep();
  const says = (shown?.isHead && shown.entry.run.result?.says) || shown?.record.says;
  return (
    <p className={styles.says} title={says}>
      {says}
    </p>
  );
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
    counted(circuit.latches.length, 'latch', 'latches'),
    counted(gateCount(circuit), 'and-gate'),
  ];
  return <p className={styles.facts}>{[main, ...(sizes ?? [])].join(' · ')}</p>;
}

/** The one selection in words, so that what can be asked of a state is in reach from every view. */
function SelectionSummary(): ReactNode {
  const { nets, state, set, lit } = useSelection();
  const loaded = useCircuit(({ circuit }) => circuit);
  const circuit = [useCurrentRun()?.circuit, loaded].find((each) => each?.latches.length === state?.length);
  const setName =
    set?.kind === 'published' ? set.name + (set.step === undefined ? '' : ` at step ${set.step}`) : set?.label;
  return (
    <section className={styles.selection} aria-label="Selection">
      {setName && <Picked caption="Set">{setName}</Picked>}
      {lit && <Picked caption="Lit">{lit.reason}</Picked>}
      {nets.length > 0 && (
        <Picked caption={nets.length === 1 ? 'Net' : 'Nets'}>
          <code>
            {groupIntoBuses(nets)
              .slice(0, MOST_NAMES)
              .map(({ name }) => name)
              .join(' ')}
          </code>
        </Picked>
      )}
      {state && circuit && <PickedState circuit={circuit} state={state} />}
      {state && <StateActions state={state} />}
      <IconButton icon={X} label="Clear the selection" onClick={clearSelection} />
    </section>
  );
}

function Picked({ caption, children }: { caption: string; children: ReactNode }): ReactNode {
  return (
    <span className={styles.picked}>
      <span className={styles.caption}>{caption}</span>
      {children}
    </span>
  );
}

function PickedState({ circuit, state }: { circuit: Circuit; state: State }): ReactNode {
  const brief = useMemo(() => {
    const buses = busValues(
      circuit.latches.map(({ name }) => name),
      state,
    );
    const values = buses.slice(0, MOST_NAMES).map(({ name, text }) => `${name}=${text}`);
    return values.join(' ') + (buses.length > MOST_NAMES ? ' …' : '');
  }, [circuit, state]);
  const trigger = (
    <Button variant="quiet" className={styles.stateButton}>
      <Picked caption="State">
        <code>{brief}</code>
      </Picked>
    </Button>
  );
  return (
    <Popover label="The selected state" trigger={trigger}>
      <StateValues circuit={circuit} state={state} limit={200} />
    </Popover>
  );
}
