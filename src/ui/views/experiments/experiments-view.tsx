import { FolderOpen, Play, Square, Trash2 } from 'lucide-react';
import { type ReactNode, useMemo, useRef } from 'react';
import { contradictionsIn } from '../../../experiments/contradictions.ts';
import { PlanError } from '../../../experiments/plan.ts';
import type { Sweep } from '../../../experiments/results.ts';
import { allDigits, counted } from '../../../support/format-count.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { Segmented, Select } from '../../design/choices.tsx';
import { chooseFiles, download } from '../../design/download.ts';
import { ExportMenu } from '../../design/export-menu.tsx';
import { TextArea } from '../../design/fields.tsx';
import { MenuItem } from '../../design/menu.tsx';
import { Banner, PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { attempt } from '../../stores/notices.ts';
import { useStrategies } from '../../stores/strategies.ts';
import { updateWorkspace, useWorkspace } from '../../stores/workspace.ts';
import { withinLimit } from '../../workspace/open-files.ts';
import type { NamedSweep } from '../../workspace/workspace.ts';
import common from '../charts/picture.module.css';
import { CactusPlot } from './cactus-plot.tsx';
import styles from './experiments.module.css';
import { TableExports } from './job-cells.tsx';
import { ResultsTable } from './results-table.tsx';
import { plannedSweep, runPlan, usePlanRun } from './run-plan.ts';
import { firstPlan, isOwn, OWN_SWEEP, openExperimentFiles, removeSweep, useShownSweep } from './sweeps.ts';

const MOST_CONTRADICTIONS = 3;

export default function ExperimentsView(): ReactNode {
  const workspace = useWorkspace();
  const { files, sweeps, plan = firstPlan(workspace) } = workspace;
  const strategies = useStrategies();
  const { index, stop } = usePlanRun();
  const { name } = useShownSweep();
  const svgRef = useRef<SVGSVGElement>(null);
  const planned = useMemo((): Sweep | PlanError => {
    try {
      return plannedSweep(plan, files, strategies);
    } catch (error) {
      if (error instanceof PlanError) return error;
      throw error;
    }
  }, [plan, files, strategies]);
  const sweep = name === undefined ? undefined : (sweeps.find((one) => one.name === name) ?? sweeps.at(-1));
  const show = (wanted?: string): void => useShownSweep.setState({ name: wanted });

  const start = (): void => {
    if (planned instanceof PlanError) return;
    updateWorkspace({ plan });
    attempt(() => runPlan(planned));
    show(OWN_SWEEP);
  };
  const open = async (): Promise<void> => {
    const chosen = await chooseFiles({ multiple: true, accept: '.json,.yaml,.yml' });
    if (chosen.length > 0) await openExperimentFiles(chosen.map(withinLimit));
  };
  const toolbar = (
    <>
      <Segmented
        label="Part"
        value={sweep ? 'Results' : 'Plan'}
        options={['Plan', { value: 'Results', disabled: sweeps.length === 0 }]}
        onChange={(part) => show(part === 'Plan' ? undefined : OWN_SWEEP)}
      />
      {stop && (
        <Button icon={Square} hint="The results so far stay" onClick={stop}>
          Stop the plan
        </Button>
      )}
      {!stop && (!sweep || isOwn(sweep)) && (
        <Button
          icon={Play}
          hint={planned instanceof PlanError ? 'The plan has an error' : 'Only the jobs that have no result'}
          disabled={planned instanceof PlanError}
          onClick={start}
        >
          Run the plan
        </Button>
      )}
      <Button
        variant="quiet"
        icon={FolderOpen}
        hint="A plan, or the sweep.json of ringside sweep"
        onClick={() => attempt(open)}
      >
        Open a sweep
      </Button>
      <Spacer />
      {sweep && sweeps.some((one) => one.name !== OWN_SWEEP) && (
        <Select label="Sweep" value={sweep.name} options={sweeps.map((one) => one.name)} onChange={show} />
      )}
      {sweep && (
        <IconButton
          icon={Trash2}
          label="Remove these results"
          disabled={Boolean(stop)}
          onClick={() => removeSweep(sweep)}
        />
      )}
      <ExportMenu name="cactus" svgRef={sweep && svgRef}>
        {sweep && <TableExports name="table" sweep={sweep} />}
        <MenuItem label="The plan, as YAML" onSelect={() => download('plan.yaml', plan, 'text/plain')} />
      </ExportMenu>
    </>
  );
  if (!sweep) {
    return (
      <PaneFrame toolbar={toolbar} footer={<PlanSummary planned={planned} />}>
        <div className={styles.plan}>
          <TextArea label="Plan" value={plan} onChange={(text) => updateWorkspace({ plan: text })} />
        </div>
      </PaneFrame>
    );
  }
  return (
    <PaneFrame toolbar={toolbar} footer={<ResultsSummary sweep={sweep} />}>
      <div className={styles.area}>
        <div className={styles.results}>
          <ResultsTable sweep={sweep} running={sweep.name === OWN_SWEEP ? sweep.jobs[index ?? -1] : undefined} />
          <CactusPlot jobs={sweep.jobs} svgRef={svgRef} />
        </div>
      </div>
    </PaneFrame>
  );
}

function PlanSummary({ planned }: { planned: Sweep | PlanError }): ReactNode {
  if (planned instanceof PlanError) {
    const { line, message } = planned.diagnostic;
    return <span className={styles.error} role="alert">{`Line ${line}: ${message}`}</span>;
  }
  const circuits = new Set(planned.jobs.map(({ circuit }) => circuit)).size;
  return (
    <span className={common.muted}>
      {counted(planned.jobs.length, 'job')} on {counted(circuits, 'open circuit')}. The same plan runs on a cluster with{' '}
      <code>ringside sweep</code>.
    </span>
  );
}

function ResultsSummary({ sweep: { jobs } }: { sweep: NamedSweep }): ReactNode {
  const contradictions = useMemo(() => contradictionsIn(jobs), [jobs]);
  const tally = `Results for ${allDigits(jobs.filter(({ result }) => result).length)} of ${counted(jobs.length, 'job')}`;
  if (contradictions.length === 0)
    return <span className={common.muted}>{tally}, with no contradiction. Pick a row to open it as a live run.</span>;
  return (
    <Banner severity="error">
      {tally}, with {counted(contradictions.length, 'contradiction')}.
      {contradictions.slice(0, MOST_CONTRADICTIONS).map(({ says }) => ` ${says}.`)}
    </Banner>
  );
}
