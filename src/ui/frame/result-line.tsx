import { Check, CircleAlert, History, Pause, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatDiagnostic } from '../../circuit/diagnostic.ts';
import type { StopReason } from '../../support/budget.ts';
import { allDigits, counted, formatCount } from '../../support/format-count.ts';
import { Badge, BoundBadge } from '../design/badge.tsx';
import { Button } from '../design/button.tsx';
import { GLOSSARY } from '../design/glossary.ts';
import { Banner, Spinner } from '../design/pane-frame.tsx';
import { Popover } from '../design/popover.tsx';
import { Tooltip } from '../design/tooltip.tsx';
import { showPane } from '../panes/show-pane.ts';
import { useCircuit } from '../stores/circuit.ts';
import { isActive, type RunEntry, useCurrentRun } from '../stores/runs.ts';
import { revealSource } from '../stores/selection.ts';
import styles from './bar.module.css';
import { runSentence } from './run-sentence.ts';
import { UnusedTechniques } from './unused-techniques.tsx';

const CUT_SHORT: Record<StopReason, string> = {
  cancelled: 'stopped',
  'time-limit': 'time limit',
  'memory-limit': 'memory limit',
  'step-limit': 'step limit',
  'worker-lost': 'worker lost',
};

export function ResultLine(): ReactNode {
  const entry = useCurrentRun();
  return (
    <div className={styles.result}>
      {entry ? <RunResult entry={entry} /> : <NoResult />}
      <NetlistErrors />
    </div>
  );
}

function RunResult({ entry }: { entry: RunEntry }): ReactNode {
  const { run, status, isStale } = entry;
  const { text, tone } = runSentence(run);
  const aside = run.error ? text.length : text.includes(' (') ? text.lastIndexOf(' (') : text.length;
  const states = run.request.verb === 'reach' ? run.answer?.size.states : undefined;
  const inFull = states !== undefined && formatCount(states) !== allDigits(states) && `${allDigits(states)} states`;
  const stopped = run.result?.stopped;
  return (
    <>
      {(status === 'running' || status === 'stopping') && <Spinner label="Running" />}
      {run.error && <CircleAlert size={16} color="var(--bad)" />}
      {tone && run.request.verb === 'reach' && <BoundBadge bound={tone} />}
      {tone && run.request.verb === 'check' && (
        <Badge tone={tone} icon={tone === 'bad' ? X : Check}>
          {tone === 'bad' ? 'fails' : 'holds'}
        </Badge>
      )}
      <Tooltip content={inFull || run.error?.message}>
        <p className={styles.sentence} data-testid="result" tabIndex={inFull || run.error ? 0 : undefined}>
          <span className={isStale ? styles.stale : undefined}>{text.slice(0, aside)}</span>
          <span className={styles.aside}>{text.slice(aside)}</span>
        </p>
      </Tooltip>
      <span className="visually-hidden" role="status">
        {isActive(entry) ? '' : `Finished: ${text}`}
      </span>
      {status === 'paused' && <Badge icon={Pause}>paused</Badge>}
      {stopped && stopped !== 'done' && <Badge hint={run.result?.says}>{CUT_SHORT[stopped]}</Badge>}
      {isStale && (
        <Badge icon={History} hint={`${GLOSSARY.stale} Run again to bring it up to date.`}>
          stale
        </Badge>
      )}
      <UnusedTechniques run={run} />
      {run.warnings.length > 0 && <Warnings warnings={run.warnings} />}
    </>
  );
}

function Warnings({ warnings }: { warnings: readonly string[] }): ReactNode {
  const trigger = (
    <Button variant="quiet" icon={TriangleAlert}>
      {counted(warnings.length, 'warning')}
    </Button>
  );
  return (
    <Popover label="Warnings of the run" trigger={trigger}>
      {warnings.map((warning) => (
        <Banner key={warning} severity="warning">
          {warning}
        </Banner>
      ))}
    </Popover>
  );
}

function NoResult(): ReactNode {
  const { isLoading, isStale, progress, circuit, diagnostics } = useCircuit();
  const error = isStale && !isLoading ? diagnostics.find(({ severity }) => severity === 'error') : undefined;
  const reading =
    progress && progress.done < progress.total ? 'Fetching Yosys to read Verilog…' : 'Reading the netlist…';
  const text = error ? formatDiagnostic(error) : circuit && !isLoading ? 'Choose a strategy and press Run.' : reading;
  return (
    <>
      <p className={styles.sentence} data-testid="result" title={error && text}>
        <span className={styles.aside}>{text}</span>
      </p>
      {progress && <progress aria-label="Yosys" value={progress.done} max={progress.total} />}
    </>
  );
}

function NetlistErrors(): ReactNode {
  const errors = useCircuit(({ diagnostics }) => diagnostics).filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return null;
  const goToFirst = (): void => {
    showPane('editor');
    revealSource(errors[0]);
  };
  return (
    <Button icon={CircleAlert} style={{ color: 'var(--bad)' }} hint={formatDiagnostic(errors[0])} onClick={goToFirst}>
      {counted(errors.length, 'error')}
    </Button>
  );
}
