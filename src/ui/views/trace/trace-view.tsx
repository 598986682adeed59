import { AudioWaveform, FileUp, ListChecks } from 'lucide-react';
import { type ReactNode, useMemo, useRef } from 'react';
import type { Simulation } from '../../../engine/queries/traces.ts';
import { attemptSentence } from '../../../evidence/attempt.ts';
import { isCover } from '../../../evidence/property.ts';
import { traceLength } from '../../../evidence/trace.ts';
import { counted } from '../../../support/format-count.ts';
import { Badge } from '../../design/badge.tsx';
import { Button, LinkButton } from '../../design/button.tsx';
import { GLOSSARY } from '../../design/glossary.ts';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { Banner, EmptyState, PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { useQuery } from '../../engine/use-query.ts';
import { showPane } from '../../panes/show-pane.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { useSelection } from '../../stores/selection.ts';
import { dropFork, type ShownTrace, useTrace } from '../../stores/trace.ts';
import { importWitness } from '../properties/evidence.ts';
import { catalogueOf, visibleRows } from './rows.ts';
import { TraceToolbar } from './toolbar.tsx';
import styles from './trace.module.css';
import { useLinkedViews } from './use-linked-views.ts';
import type { Viewport } from './use-viewport.ts';
import { useTraceView } from './view-state.ts';
import { Waveform } from './waveform.tsx';
import { WhyPanel } from './why-panel.tsx';

export default function TraceView(): ReactNode {
  const shown = useTrace(({ shown }) => shown);
  const original = useTrace(({ original }) => original);
  const fork = useTrace(({ fork }) => fork);
  if (shown && original) return <ShownTraceView shown={shown} original={original} fork={fork} />;
  const actions = (
    <>
      <Button icon={ListChecks} onClick={() => showPane('properties', { beside: 'trace' })}>
        Show the properties
      </Button>
      <Button icon={FileUp} onClick={importWitness}>
        Replay a witness…
      </Button>
    </>
  );
  return (
    <EmptyState icon={AudioWaveform} title="No trace" actions={actions}>
      A property that fails shows its counterexample here. You can also pick a state in any view and ask for the path to
      it.
    </EmptyState>
  );
}

function ShownTraceView({
  shown,
  original,
  fork,
}: {
  shown: ShownTrace;
  original: Simulation;
  fork?: Simulation;
}): ReactNode {
  const { circuit, property } = shown;
  const active = fork ?? original;
  const { values, relevant, trace, attempt } = active;
  const { search, added, opened, picked: pickedKey, radix, trail } = useTraceView();
  const selected = useSelection(({ nets }) => nets);
  const netlist = useTrace(({ netlist }) => netlist);
  const isStale = useCircuit((now) => now.circuit !== netlist);
  const svgRef = useRef<SVGSVGElement>(null);
  const zoomRef = useRef<Viewport['zoom']>(null);

  const isLasso = trace.loop !== undefined;
  const catalogue = useMemo(() => catalogueOf(circuit, property, isLasso), [circuit, property, isLasso]);
  const rows = useMemo(
    () => visibleRows(catalogue, { search, extra: [...added, ...selected], opened }),
    [catalogue, search, added, selected, opened],
  );
  const isSelected = (row: (typeof rows)[number]): boolean =>
    row.kind !== 'condition' && row.nets.some(({ name }) => name === selected[0]);
  const ownPick = rows.find((row) => row.key === pickedKey && (selected.length === 0 || isSelected(row)));
  const picked = ownPick ?? rows.find(isSelected) ?? rows.at(0);

  const question = trail.at(-1);
  const asked = useMemo(
    () =>
      question && { circuit, values, goals: question.nets.map(({ literal }) => ({ literal, frame: question.frame })) },
    [circuit, values, question],
  );
  const answer = useQuery('causesOf', asked);
  const causes = answer.isLoading ? undefined : answer.data;
  const before = fork && original.values;
  const layers = useMemo(
    () => ({ values, before, relevant, causes, attempt, radix }),
    [values, before, relevant, causes, attempt, radix],
  );
  useLinkedViews(circuit, active, causes, isStale);

  const isExtra = picked?.kind === 'net' && !picked.isBit && !catalogue.standard.includes(picked);
  const toolbar = (
    <TraceToolbar
      shown={{ ...shown, trace }}
      values={values}
      picked={picked}
      isExtra={isExtra}
      svgRef={svgRef}
      zoom={(factor) => zoomRef.current?.(factor)}
    />
  );
  const footer = (
    <>
      <span className={styles.title} title={shown.label}>
        <strong>{shown.label}</strong>, {counted(traceLength(trace), 'cycle')}
      </span>
      {isStale && <Badge hint={GLOSSARY.stale}>stale</Badge>}
      <Spacer />
      <Legend items={legendOf(active, Boolean(fork), Boolean(question))} />
    </>
  );
  return (
    <PaneFrame toolbar={toolbar} footer={footer}>
      <div className={styles.view}>
        <div className={styles.sides}>
          {rows.length > 0 ? (
            <Waveform rows={rows} picked={picked} layers={layers} loop={trace.loop} svgRef={svgRef} zoomRef={zoomRef} />
          ) : (
            <EmptyState title="No such net">No name in the circuit contains “{search}”.</EmptyState>
          )}
          {question && <WhyPanel circuit={circuit} catalogue={catalogue} values={values} causes={causes} />}
        </div>
        {attempt && property && <Banner>{attemptSentence(attempt, isCover(property), trace.loop)}.</Banner>}
        {fork ? (
          <ForkBanner shown={shown} fork={fork} />
        ) : (
          original.fault && <Banner severity="warning">This is no counterexample: {original.fault}.</Banner>
        )}
      </div>
    </PaneFrame>
  );
}

function ForkBanner({ shown: { property }, fork }: { shown: ShownTrace; fork: Simulation }): ReactNode {
  const kept = property && isCover(property) ? 'meets the goal' : 'fails the property';
  // A path alone does not tell whether a CTL formula still fails.
  const outcome = fork.fault
    ? `no longer ${kept}: ${fork.fault}`
    : !property || property.kind === 'ctl'
      ? 'is drawn over the original'
      : `still ${kept}`;
  return (
    <Banner>
      The fork {outcome}. <LinkButton onClick={dropFork}>Back to the original</LinkButton>
    </Banner>
  );
}

function legendOf({ relevant, trace, attempt }: Simulation, isFork: boolean, isAsking: boolean): LegendItem[] {
  const items: (LegendItem | false | undefined)[] = [
    relevant && {
      label: 'does not matter',
      colour: 'var(--border-strong)',
      fill: 'var(--grid)',
      hint: 'All greyed inputs may change, together, and the outcome stays.',
    },
    attempt && { label: 'attempt begins', shape: 'line', colour: 'var(--text)' },
    Boolean(attempt?.matched.length) && { label: 'matched', colour: 'var(--exact)', fill: 'var(--exact-soft)' },
    Boolean(attempt?.due.length) && { label: 'due', colour: 'var(--bad)', fill: 'var(--bad-soft)', dash: '3 2' },
    isAsking && { label: 'cause', colour: 'var(--lit)', fill: 'var(--lit-soft)' },
    isFork && { label: 'differs', colour: 'var(--over)', fill: 'var(--over-soft)' },
    isFork && { label: 'original', shape: 'line', colour: 'var(--over)', dash: '3 2' },
    trace.loop !== undefined && {
      label: `loop from cycle ${trace.loop}`,
      shape: 'line',
      tone: 'bad',
      hint: GLOSSARY.lasso,
    },
  ];
  return items.flatMap((item) => item || []);
}
