import { X } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { latchValues, valuesText } from '../../circuit/bus-values.ts';
import { groupIntoBuses } from '../../circuit/buses.ts';
import type { Circuit, State } from '../../circuit/circuit.ts';
import { StateActions } from '../commands/state-actions.tsx';
import { Button, IconButton } from '../design/button.tsx';
import { Popover } from '../design/popover.tsx';
import { StateValues } from '../design/state-values.tsx';
import { useCircuit } from '../stores/circuit.ts';
import { useCurrentRun } from '../stores/runs.ts';
import { clearSelection, useSelection } from '../stores/selection.ts';
import styles from './status-bar.module.css';

const MOST_NAMES = 12;

/** The one selection in words, so that what can be asked of a state is in reach from every view. */
export function SelectionSummary(): ReactNode {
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
            {groupIntoBuses(nets, loaded)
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
  const problem = useMemo(() => valuesText(latchValues(circuit, state), MOST_NAMES), [circuit, state]);
  const trigger = (
    <Button variant="quiet" className={styles.stateButton}>
      <Picked caption="State">
        <code>{problem}</code>
      </Picked>
    </Button>
  );
  return (
    <Popover label="The selected state" trigger={trigger}>
      <StateValues circuit={circuit} state={state} limit={200} />
    </Popover>
  );
}
