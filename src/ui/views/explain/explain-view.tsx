import { Gauge, Minimize2, ScanSearch, Square, Undo2 } from 'lucide-react';
import { type FormEvent, type ReactNode, useState } from 'react';
import { parseState } from '../../../circuit/parse-state.ts';
import { verdictTally } from '../../../evidence/outcome.ts';
import { Button } from '../../design/button.tsx';
import { Count } from '../../design/count.tsx';
import { TextField } from '../../design/fields.tsx';
import { Banner, EmptyState, PaneFrame, Spinner } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { showPane } from '../../panes/show-pane.ts';
import { attempt } from '../../stores/notices.ts';
import { isActive, type RunEntry, useCurrentRun, useRuns } from '../../stores/runs.ts';
import { RunButton } from '../charts/run-button.tsx';
import styles from './explain.module.css';
import { ExplanationReport } from './explanation-report.tsx';
import {
  type Applied,
  explainState,
  type Inquiry,
  openBadStates,
  stopInquiry,
  TIGHTENING_SECONDS,
  tighten,
  undo,
  useInquiry,
} from './inquiry.ts';
import { TighteningReport } from './repairs.tsx';

export default function ExplainView(): ReactNode {
  const entry = useCurrentRun();
  const { inquiry, applied } = useInquiry();
  const last = applied.at(-1);
  const isShown =
    inquiry &&
    (inquiry.isWorking ||
      inquiry.entry.id === entry?.id ||
      (last?.from.id === inquiry.entry.id && last.runId === entry?.id));
  return (
    <PaneFrame
      toolbar={<Toolbar entry={entry} isWorking={inquiry?.isWorking} />}
      footer={last && <AppliedLine applied={last} />}
      scrolls
    >
      {isShown ? <Report inquiry={inquiry} /> : <Invitation entry={entry} />}
    </PaneFrame>
  );
}

const canExplain = (entry?: RunEntry): entry is RunEntry => entry?.run.result?.answer?.set !== undefined;

function Toolbar({ entry, isWorking }: { entry?: RunEntry; isWorking?: boolean }): ReactNode {
  const [typed, setTyped] = useState('');
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    attempt(() => explainState({ state: entry && typed.trim() ? parseState(entry.circuit, typed) : undefined }));
  };
  return (
    <form className={styles.form} onSubmit={submit}>
      <TextField
        label="State, as bits or as names with values"
        placeholder="0110, or n = 3, … (optional)"
        value={typed}
        onChange={setTyped}
      />
      <Button type="submit" icon={ScanSearch} disabled={!canExplain(entry)}>
        Explain
      </Button>
      {isWorking ? (
        <Button icon={Square} onClick={stopInquiry} hint="Stop, and keep what has been found">
          Enough
        </Button>
      ) : (
        <Button
          icon={Minimize2}
          disabled={!canExplain(entry) || entry.run.answer?.bound !== 'over'}
          onClick={() => attempt(tighten)}
          hint="Look for the tightest repairs, blocks and method, then run the result"
        >
          Tighten for {TIGHTENING_SECONDS} s
        </Button>
      )}
    </form>
  );
}

function Invitation({ entry }: { entry?: RunEntry }): ReactNode {
  const ask = (label: string): ReactNode => (
    <Button variant="primary" icon={ScanSearch} onClick={() => attempt(explainState)}>
      {label}
    </Button>
  );
  if (entry && isActive(entry))
    return (
      <EmptyState icon={ScanSearch} title="The run is under way">
        Its set can be explained once it has ended or been stopped.
      </EmptyState>
    );
  const bound = canExplain(entry) ? entry.run.answer?.bound : undefined;
  if (entry && bound === 'over' && openBadStates(entry)) {
    return (
      <EmptyState icon={ScanSearch} title="The approximation holds bad states" actions={ask('Explain a bad state')}>
        Either the property fails, or they are <Term name="spurious" /> and a repair will remove them.
      </EmptyState>
    );
  }
  if (bound === 'over') {
    return (
      <EmptyState
        icon={ScanSearch}
        title="Why is this state here?"
        actions={
          <>
            {ask('Pick a state and explain it')}
            <Button icon={Gauge} onClick={() => showPane('looseness')}>
              List the losses
            </Button>
          </>
        }
      >
        Ringside decides whether a state is reachable or <Term name="spurious" />, and tries repairs. You can also pick
        one in any view.
      </EmptyState>
    );
  }
  if (bound === 'under' && entry?.run.request.verb === 'reach') {
    return (
      <EmptyState icon={ScanSearch} title="Why is this state missing?" actions={ask('Find a missing state')}>
        Ringside finds a reachable state that this run lacks, and the step that lost the path to it.
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={ScanSearch}
      title="Nothing to explain yet"
      actions={<RunButton strategy="fbf">Run an over-approximation</RunButton>}
    >
      An <Term name="over">over-approximation</Term> may hold states that no path reaches. This pane says why, and what
      removes them.
    </EmptyState>
  );
}

function Report({ inquiry }: { inquiry: Inquiry }): ReactNode {
  const { explanation, tightening, error, isWorking } = inquiry;
  if (error) return <Banner severity="error">{error}</Banner>;
  if (tightening) return <TighteningReport inquiry={inquiry} tightening={tightening} />;
  if (explanation) return <ExplanationReport inquiry={inquiry} explanation={explanation} />;
  return (
    <div className={styles.report}>
      <p className={styles.line}>
        {isWorking ? (
          <>
            <Spinner /> Looking for a state of the largest loss…
          </>
        ) : (
          'No state was found to explain.'
        )}
      </p>
    </div>
  );
}

function AppliedLine({ applied }: { applied: Applied }): ReactNode {
  const run = useRuns(({ runs }) => runs.find(({ id }) => id === applied.runId))?.run;
  const { answer, findings = [] } = run?.result ?? {};
  const verdicts = (run?.request.properties ?? []).flatMap((property, index) =>
    findings[index] ? { property, verdict: findings[index].verdict } : [],
  );
  return (
    <>
      <span className={styles.applied} role="status" title={applied.says}>
        Applied:{' '}
        {verdicts.length > 0
          ? verdictTally(verdicts)
          : answer && (
              <>
                <Count value={applied.from.run.answer?.size ?? 0} /> → <Count value={answer.size} /> states
              </>
            )}
        {run && isActive(run) && <Spinner />}
        <span className={styles.muted}> · {applied.says}</span>
      </span>
      <Button icon={Undo2} onClick={() => attempt(undo)}>
        Undo
      </Button>
    </>
  );
}
