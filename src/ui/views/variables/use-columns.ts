/** The facts about every latch at the steps of a run, found one step after another in a worker. */
import { useEffect, useMemo, useState } from 'react';
import type { MeasuredSet } from '../../../engine/protocol.ts';
import type { LatchFacts } from '../../../engine/queries/sets/latch-facts.ts';
import type { StateSet } from '../../../machine/state-set.ts';
import { sum } from '../../../support/numbers.ts';
import { engine } from '../../engine/engine.ts';
import { notifyError } from '../../stores/notices.ts';
import type { RunEntry } from '../../stores/runs.ts';

export interface Column {
  readonly step: number;
  readonly published: MeasuredSet;
  /** Absent until it has been computed. */
  readonly facts?: LatchFacts;
}

const MOST_COLUMNS = 256;
const MOST_NODES = 6_000_000;
const REDRAW_MILLISECONDS = 250;
const ROLES = ['reached', 'frame', 'ring', 'halo', 'backward-ring'];

const known = new WeakMap<StateSet, LatchFacts>();

/** The set so far at each step, or what a run has in its place. A long run is thinned by halves, so columns stay put as it grows. */
function setsOf({ run }: RunEntry): Column[] {
  const role = ROLES.find((wanted) => run.history.all.some(({ sets }) => sets.some((set) => set.role === wanted)));
  let columns = run.history.all.flatMap(({ step, sets }) => {
    const published = sets.findLast((set) => set.role === role);
    return published ? { step, published } : [];
  });
  // An approximation starts from the bound of all states, which says nothing of when a latch first varies.
  if (columns.length > 1 && columns[0].published.bound === 'over' && columns[0].published.nodes === 0) columns.shift();
  const isTooMuch = (): boolean =>
    columns.length > MOST_COLUMNS || sum(columns.map(({ published }) => published.nodes)) > MOST_NODES;
  while (columns.length > 8 && isTooMuch())
    columns = columns.filter((_, at, { length }) => at % 2 === 0 || at === length - 1);
  return columns;
}

export function useColumns(entry: RunEntry): Column[] {
  const { circuit } = entry;
  const sets = useMemo(() => setsOf(entry), [entry]);
  const [answered, setAnswered] = useState(0);
  const [isBusy, setBusy] = useState(false);
  const [abort, setAbort] = useState<AbortController>();
  useEffect(() => {
    const own = new AbortController();
    setAbort(own);
    return () => own.abort();
  }, []);

  useEffect(() => {
    const missing = sets.map(({ published }) => published.set).filter((set) => !known.has(set));
    if (isBusy || missing.length === 0 || !abort || abort.signal.aborted) return;
    const { signal } = abort;
    const askSome = async (): Promise<void> => {
      const began = performance.now();
      for (const set of missing) {
        known.set(set, await engine.query('latchFacts', { circuit, set }, { lane: 'variables', signal }));
        if (performance.now() - began > REDRAW_MILLISECONDS) break;
      }
      setAnswered((count) => count + 1);
    };
    setBusy(true);
    askSome().then(
      () => setBusy(false),
      (error) => (signal.aborted ? setBusy(false) : notifyError(error)),
    );
  }, [circuit, sets, isBusy, abort]);

  // `known` has changed whenever `answered` has.
  return useMemo(() => sets.map((column) => ({ ...column, facts: known.get(column.published.set) })), [sets, answered]);
}
