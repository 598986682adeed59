import type { ReactNode } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { Implication } from '../../../strategies/implications/details.ts';
import { log2 } from '../../../support/numbers.ts';
import { Button } from '../../design/button.tsx';
import { Count, statesNoun } from '../../design/count.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { StateValues } from '../../design/state-values.tsx';
import { useQuery } from '../../engine/use-query.ts';
import { showPane } from '../../panes/show-pane.ts';
import { selectSet } from '../../stores/selection.ts';
import styles from './implications.module.css';

interface ExclusionProps {
  readonly circuit: Circuit;
  /** The fact, as it is shown. */
  readonly fact: string;
  readonly implications: readonly Implication[];
}

const percent = new Intl.NumberFormat('en', { style: 'percent', maximumSignificantDigits: 3 });
const SMALLEST_SHARE_SHOWN = 1e-5;

/** The states that one proved fact rules out by itself. */
export function Exclusion({ circuit, fact, implications }: ExclusionProps): ReactNode {
  const { data, error, isLoading } = useQuery('excludedStates', { circuit, implications });
  const describe = (): ReactNode => {
    if (isLoading) return <Spinner />;
    if (!data) return error?.message;
    if (!data.cube) return 'excludes no state by itself.';
    const share = 2 ** (log2(data.size.states) - circuit.latches.length);
    const open = (): void => {
      selectSet({ kind: 'given', label: `excluded by ${fact}`, circuit, set: data.set, bound: 'exact' });
      showPane('bdd', { beside: 'implications' });
    };
    return (
      <>
        excludes <Count value={data.size} /> {statesNoun(data.size.states)}
        {share >= SMALLEST_SHARE_SHOWN && ` (${percent.format(share)})`}, such as all with{' '}
        <StateValues circuit={circuit} state={data.cube} limit={8} /> <Button onClick={open}>Open BDD</Button>
      </>
    );
  };
  return (
    <section className={styles.inspector} aria-label="What it excludes">
      <code>{fact}</code> {describe()}
    </section>
  );
}
