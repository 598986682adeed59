import { Gauge, Hourglass, Square } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { loosenessSentence } from '../../../explain/wording.ts';
import { Button } from '../../design/button.tsx';
import { Banner, EmptyState, PaneFrame, Spacer, Spinner } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { attempt } from '../../stores/notices.ts';
import { isActive, useCurrentRun } from '../../stores/runs.ts';
import { RunButton } from '../charts/run-button.tsx';
import shared from '../explain/explain.module.css';
import { apply, LONGER } from '../explain/inquiry.ts';
import { ApplyTicked, CopyFlags, useTicks } from '../explain/ticks.tsx';
import { CubeList, LossList } from './findings.tsx';
import { GapBar } from './gap-bar.tsx';
import { findLosses, type RunReport, stopReport, useReports } from './reports.ts';

export default function LoosenessView(): ReactNode {
  const entry = useCurrentRun();
  const answer = entry?.run.result?.answer;
  const isApproximation = answer?.set !== undefined && answer.bound !== 'exact';
  const made = useReports((reports) => (entry ? reports[entry.id] : undefined));
  useEffect(() => {
    if (entry && isApproximation && !made) void findLosses(entry);
  }, [entry, isApproximation, made]);

  if (made) return <Report key={`${made.entry.id} ${made.effort}`} made={made} />;
  if (entry && isActive(entry))
    return (
      <EmptyState icon={Gauge} title="The run is under way">
        Its losses can be found once it has ended or been stopped.
      </EmptyState>
    );
  return (
    <EmptyState
      icon={Gauge}
      title={answer?.bound === 'exact' ? 'This set is exact' : 'No approximation yet'}
      actions={<RunButton strategy="fbf">Run an over-approximation</RunButton>}
    >
      Of an <Term name="over">over-approximation</Term>, this pane lists each <Term name="loss" /> that it can prove, in{' '}
      <Term name="bits" />. Of an <Term name="under">under-approximation</Term>, it lists what simulation reaches and
      the run has not.
    </EmptyState>
  );
}

function Report({ made }: { made: RunReport }): ReactNode {
  const { entry, subject, effort, isWorking, report, error } = made;
  const { losses = [], suspects = [], missed = [], together } = report ?? {};
  const ticks = useTicks(losses);
  const toolbar = (
    <>
      {together && (
        <>
          <Button
            variant={ticks.ticked.length > 0 ? 'plain' : 'primary'}
            hint="Run again with every clause that was proved, also those too small to list"
            onClick={() => attempt(() => apply(entry, together.says, together.set))}
          >
            Apply all
          </Button>
          <CopyFlags set={together.set} />
        </>
      )}
      <ApplyTicked entry={entry} subject={subject} ticked={ticks.ticked} />
      <Spacer />
      {isWorking ? (
        <Button icon={Square} onClick={stopReport} hint="Stop, and keep what has been found">
          Enough
        </Button>
      ) : (
        <Button
          icon={Hourglass}
          hint={`Spend ${LONGER} times as long`}
          onClick={() => attempt(() => findLosses(entry, LONGER * effort))}
        >
          Look longer
        </Button>
      )}
    </>
  );
  return (
    <PaneFrame toolbar={toolbar} scrolls>
      <div className={shared.report}>
        {error && <Banner severity="error">{error}</Banner>}
        <p className={shared.story} role="status">
          {isWorking ? (
            <>
              <Spinner /> Sampling the set, and comparing it with states known to be reachable…
            </>
          ) : report ? (
            loosenessSentence(subject, report)
          ) : (
            'It was stopped before anything was found.'
          )}
        </p>
        {report && !isWorking && <GapBar entry={entry} subject={subject} report={report} />}
        {losses.length > 0 && <LossList entry={entry} losses={losses} ticks={ticks} />}
        {suspects.length > 0 && <CubeList entry={entry} kind="suspects" cubes={suspects} />}
        {missed.length > 0 && <CubeList entry={entry} kind="missed" cubes={missed} />}
      </div>
    </PaneFrame>
  );
}
