/** Ticking several repairs or losses, to apply them together. */
import { Copy } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import type { Change } from '../../../approximation/repairs.ts';
import { mergedChanges } from '../../../explain/change.ts';
import type { Subject } from '../../../explain/explanation.ts';
import { gainOf, nodesAddedBy, setFlags } from '../../../explain/wording.ts';
import type { OptionValues } from '../../../framework/options.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { copyText } from '../../design/clipboard.ts';
import { Spinner } from '../../design/pane-frame.tsx';
import { useAnswer } from '../../engine/use-answer.ts';
import { attempt, notify } from '../../stores/notices.ts';
import type { RunEntry } from '../../stores/runs.ts';
import styles from './explain.module.css';
import { apply } from './inquiry.ts';

interface Tickable {
  readonly says: string;
  readonly set: OptionValues;
  readonly change?: Change;
}

export interface Ticks<Item> {
  readonly ticked: readonly Change[];
  boxFor(item: Item): ReactNode;
}

/** By their options, since each report of progress brings new objects. */
const keyOf = ({ set }: Tickable): string => JSON.stringify(set);

export function useTicks<Item extends Tickable>(items: readonly Item[]): Ticks<Item> {
  const [chosen, setChosen] = useState<ReadonlyMap<string, Change>>(new Map());
  const ticked = useMemo(() => [...chosen.values()], [chosen]);
  const boxFor = (item: Item): ReactNode => {
    const { change, says } = item;
    const toggle = (isTicked: boolean): void => {
      const next = new Map(chosen);
      if (isTicked && change) next.set(keyOf(item), change);
      else next.delete(keyOf(item));
      setChosen(next);
    };
    return (
      items.length > 1 && (
        <input
          type="checkbox"
          aria-label={`Tick: ${says}`}
          disabled={!change}
          checked={chosen.has(keyOf(item))}
          onChange={({ target }) => toggle(target.checked)}
        />
      )
    );
  };
  return { ticked, boxFor };
}

interface ApplyTickedProps {
  readonly entry: RunEntry;
  readonly subject: Subject;
  readonly ticked: readonly Change[];
}

/** With what they gain together, measured from the fixpoint. */
export function ApplyTicked(props: ApplyTickedProps): ReactNode {
  return props.ticked.length > 0 && <Measured {...props} />;
}

function Measured({ entry, subject, ticked }: ApplyTickedProps): ReactNode {
  const change = useMemo(() => mergedChanges(ticked), [ticked]);
  const { data, error } = useAnswer('measureChange', { circuit: entry.circuit, subject, change }, { lane: 'slow' });
  return (
    <>
      <Button
        variant="primary"
        disabled={!data}
        onClick={() => data && attempt(() => apply(entry, data.says, data.set))}
      >
        Apply {ticked.length} ticked
      </Button>
      <span className={styles.muted} data-testid="ticked-gain">
        {data ? `${gainOf(data.bitsGained)}, ${nodesAddedBy(data)}` : (error?.message ?? <Spinner />)}
      </span>
    </>
  );
}

export function CopyFlags({ set, strategy }: { set: OptionValues; strategy?: string }): ReactNode {
  const copy = async (): Promise<void> => {
    await copyText(`${strategy ? `--strategy ${strategy} ` : ''}${setFlags(set)}`);
    notify('The options are copied, as flags for the command line.');
  };
  return <IconButton icon={Copy} label="Copy as command-line flags" onClick={() => attempt(copy)} />;
}
