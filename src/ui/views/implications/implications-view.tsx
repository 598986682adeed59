import { GitFork } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import { Button } from '../../design/button.tsx';
import { Segmented, Select } from '../../design/choices.tsx';
import { Count } from '../../design/count.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { SearchField } from '../../design/fields.tsx';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { EmptyState, PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { useShownStep, useShowStep } from '../../stores/timeline.ts';
import { RunButton } from '../charts/run-button.tsx';
import styles from './implications.module.css';
import { NetGraph, type Scope } from './net-graph.ts';
import { NetNames } from './net-names.ts';
import { type ProofSoFar, proofSoFar } from './proof-so-far.ts';
import { Proved } from './proved.tsx';
import { Refuted } from './refuted.tsx';
import { PHASE_STYLES } from './rounds-chart.tsx';

const MODES = [
  { value: 'proved', label: 'Proved', hint: 'The implications that hold in every reachable state' },
  { value: 'refuted', label: 'Refuted', hint: 'The candidates that fell in each round' },
] as const;
const SCOPES = [
  { value: 'latches', label: 'Latches' },
  { value: 'nets', label: 'All nets' },
] as const;

const LEGENDS: Record<'proved' | 'refuted', LegendItem[]> = {
  proved: [
    { label: 'latch', colour: 'var(--over)', fill: 'var(--over-soft)' },
    {
      label: 'net',
      swatch: <rect x={1} y={1} width={16} height={10} rx={5} fill="none" stroke="var(--border-strong)" />,
    },
    {
      label: 'implies',
      hint: 'Pick an arrow to see what it excludes',
      swatch: <path d="M0 6H17M13 3L17 6L13 9" fill="none" stroke="var(--ink-faint)" />,
    },
  ],
  refuted: Object.values(PHASE_STYLES).map((style) => ({ ...style, shape: 'line' })),
};

export default function ImplicationsView(): ReactNode {
  const shown = useShownStep();
  const showStep = useShowStep();
  const proof = useMemo(() => shown && proofSoFar(shown.entry.run.steps, shown.index), [shown]);
  if (shown && proof && (proof.graph || proof.rounds.length > 0))
    return <Proof circuit={shown.entry.circuit} proof={proof} />;
  const isToCome = shown && !shown.isHead && shown.entry.run.request.strategy === 'implications';
  const action = isToCome ? (
    <Button onClick={() => showStep(Infinity)}>Go to the latest step</Button>
  ) : (
    <RunButton strategy="implications">Find implications</RunButton>
  );
  return (
    <EmptyState icon={GitFork} title="No implications at this step" actions={action}>
      Each <Term name="implication" /> that <Term name="induction" /> proves rules some states out.
    </EmptyState>
  );
}

function Proof({ circuit, proof }: { circuit: Circuit; proof: ProofSoFar }): ReactNode {
  const svgRef = useRef<SVGSVGElement>(null);
  const [chosenMode, setMode] = useState<'proved' | 'refuted'>();
  const [chosenScope, setScope] = useState<Scope>();
  const [search, setSearch] = useState('');
  const names = useMemo(() => new NetNames(circuit), [circuit]);
  const ofLatches = useMemo(() => proof.graph && new NetGraph(proof.graph, names, 'latches'), [proof.graph, names]);
  const scope = chosenScope ?? (ofLatches?.isEmpty ? 'nets' : 'latches');
  const ofNets = useMemo(
    () => (proof.graph && scope === 'nets' ? new NetGraph(proof.graph, names, scope) : undefined),
    [proof.graph, names, scope],
  );
  const graph = ofNets ?? ofLatches;
  const mode = chosenMode ?? (graph ? 'proved' : 'refuted');

  const toolbar = (
    <>
      <Segmented label="Show" value={mode} options={MODES} onChange={(value) => setMode(value)} />
      {mode === 'proved' && (
        <Select label="Among" value={scope} options={SCOPES} onChange={(value) => setScope(value)} />
      )}
      <SearchField className={styles.search} label="Find a net" value={search} onChange={setSearch} />
      <Spacer />
      <ExportMenu name="implications" svgRef={svgRef} />
    </>
  );
  const footer = (
    <>
      <Legend items={LEGENDS[mode]} />
      <Spacer />
      {mode === 'proved' ? <Figures {...proof} /> : <span>candidates left after each round (log)</span>}
    </>
  );
  return (
    <PaneFrame toolbar={toolbar} footer={footer}>
      {mode === 'refuted' && <Refuted rounds={proof.rounds} {...{ names, search, svgRef }} />}
      {mode === 'proved' && graph && !graph.isEmpty && <Proved {...{ graph, names, search, svgRef }} />}
      {mode === 'proved' && (graph?.isEmpty ?? true) && (
        <EmptyState title={graph ? 'Nothing is proved among these' : 'Nothing is proved yet'}>
          {graph
            ? 'A wider window or a larger k may prove more.'
            : 'The graph appears when the first window reaches its fixpoint.'}
        </EmptyState>
      )}
    </PaneFrame>
  );
}

function Figures({ graph, ideal }: ProofSoFar): ReactNode {
  if (!graph) return null;
  return (
    <span>
      <Count value={graph.implications} /> proved among <Count value={graph.window} /> nets
      {ideal && (
        <>
          ;{' '}
          <Term meaning="The states that all true implications together leave, found from the exact set. No k can do better.">
            ideal
          </Term>{' '}
          <Count value={ideal.ideal} /> states, exact <Count value={ideal.reachable} />
        </>
      )}
    </span>
  );
}
