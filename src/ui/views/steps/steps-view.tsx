import { ChartLine, Layers } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { allDigits } from '../../../support/format-count.ts';
import { Badge } from '../../design/badge.tsx';
import { Button } from '../../design/button.tsx';
import { Segmented } from '../../design/choices.tsx';
import { download } from '../../design/download.ts';
import { ExportMenu } from '../../design/export-menu.tsx';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { Menu, MenuItem } from '../../design/menu.tsx';
import { PaneFrame } from '../../design/pane-frame.tsx';
import { SCROLL_BAR, useSize } from '../../design/use-size.ts';
import { sameInput } from '../../engine/same-input.ts';
import { type RunEntry, useRuns } from '../../stores/runs.ts';
import { type ShownStep, showStep, useShownStep } from '../../stores/timeline.ts';
import { KeyedPicture, movingKeys } from '../charts/keyed-picture.tsx';
import { NoRun } from '../charts/no-run.tsx';
import common from '../charts/picture.module.css';
import { dashOfRun, runNames } from '../charts/run-names.ts';
import { stepsToCsv } from './csv.ts';
import { USUAL_MEASURES } from './measures.ts';
import { seriesOfRun } from './series.ts';
import { type Against, StepChart } from './step-chart.tsx';

const MOST_RUNS_AT_FIRST = 4;
const NARROWEST_CHART = 145;
const LOWEST_CHART = 105;
const AGAINST = [
  { value: 'step', label: 'By step' },
  { value: 'time', label: 'By time' },
] as const;

export default function StepsView(): ReactNode {
  const shown = useShownStep();
  if (!shown) return <NoRun icon={ChartLine}>Each step of a run is charted here, beside those of earlier runs.</NoRun>;
  return <Steps shown={shown} />;
}

function Steps({ shown: { entry, index } }: { shown: ShownStep }): ReactNode {
  const runs = useRuns((state) => state.runs);
  const [choices, setChoices] = useState<ReadonlyMap<number, boolean>>(new Map());
  const [against, setAgainst] = useState<Against>('step');
  const [hovered, setHovered] = useState<number>();
  const [sizeRef, size] = useSize();
  const svgRef = useRef<SVGSVGElement>(null);
  const lines = useMemo(
    () =>
      chartedRuns(runs, entry, choices).map((run) => ({
        entry: run,
        dash: run.id === entry.id ? undefined : dashOfRun(run),
      })),
    [runs, entry, choices],
  );
  const names = runNames(runs);

  const measures = chartedMeasures(entry);
  const { columns, rows } = gridFor(measures.length, size.width, size.height);
  const height = Math.max(LOWEST_CHART, Math.floor(size.height / rows));
  const width = Math.floor((size.width - (rows * height > size.height ? SCROLL_BAR : 0)) / columns);
  const step = Math.min(hovered ?? index, entry.stepCount - 1);
  const { says, mark } = entry.run.steps[step];

  const keys = movingKeys(index, entry.stepCount, (wanted) => {
    setHovered(undefined);
    showStep(wanted);
  });
  const saveCsv = (): void => {
    const csv = stepsToCsv(lines.map((line) => ({ label: names(line.entry), steps: line.entry.run.steps })));
    download(`${entry.circuit.name}-steps.csv`, csv, 'text/csv');
  };
  const legend: LegendItem[] = lines.map((line) => ({
    label: names(line.entry),
    shape: 'line',
    colour: line.entry.colour,
    dash: line.dash,
  }));
  const { markedSteps } = seriesOfRun(entry.run.steps);
  const marks = new Set(markedSteps.slice(0, 200).map((marked) => entry.run.steps[marked].mark));
  if (marks.size > 0)
    legend.push({
      label: [...marks].slice(0, 3).join(', '),
      swatch: <path d="M9 3l4 7h-8z" fill="var(--text-muted)" />,
    });

  const toolbar = (
    <div className={common.unwrapped}>
      <Segmented<Against> label="Horizontal axis" value={against} options={AGAINST} onChange={setAgainst} />
      <Menu
        trigger={
          <Button variant="quiet" icon={Layers}>
            Runs
          </Button>
        }
      >
        {runs.toReversed().map((run) => {
          const isCharted = lines.some((line) => line.entry.id === run.id);
          return (
            <MenuItem
              key={run.id}
              label={names(run)}
              checked={isCharted}
              disabled={run.id === entry.id}
              onSelect={() => setChoices(new Map(choices).set(run.id, !isCharted))}
            />
          );
        })}
      </Menu>
      <Legend items={legend} />
      <span className={common.oneLine} title={says}>
        {hovered !== undefined && (
          <>
            {mark && <Badge>{mark}</Badge>} <strong>Step {allDigits(step)}.</strong> {says}
          </>
        )}
      </span>
      <ExportMenu name={`${entry.circuit.name}-steps`} svgRef={svgRef}>
        <MenuItem label="CSV" onSelect={saveCsv} />
      </ExportMenu>
    </div>
  );
  return (
    <PaneFrame toolbar={toolbar}>
      <div ref={sizeRef} className={common.fill}>
        <div className={common.scroller}>
          <KeyedPicture
            ref={svgRef}
            width={Math.max(0, columns * width)}
            height={rows * height}
            label="Charts of the steps. Left and right move along the timeline."
            keys={keys}
          >
            {size.width > 0 &&
              measures.map((measure, at) => (
                <g
                  key={measure}
                  transform={`translate(${(at % columns) * width} ${Math.floor(at / columns) * height})`}
                >
                  <StepChart
                    measure={measure}
                    lines={lines}
                    against={against}
                    width={width}
                    height={height}
                    current={entry}
                    step={step}
                    onHover={setHovered}
                  />
                </g>
              ))}
          </KeyedPicture>
        </div>
      </div>
    </PaneFrame>
  );
}

/** The usual ones first. One of the strategy's own that has only ever been 0 is not worth its room. */
function chartedMeasures({ run }: RunEntry): string[] {
  const { measures } = seriesOfRun(run.steps);
  const telling = [...measures].filter(([, { least, most }]) => least !== 0 || most !== 0).map(([measure]) => measure);
  return [...new Set([...USUAL_MEASURES.filter((measure) => measures.has(measure)), ...telling])];
}

/** A label leaves out long values, such as blocks. */
const repeats = (one: RunEntry, other: RunEntry): boolean =>
  one.label === other.label && sameInput(one.run.request.options ?? {}, other.run.request.options ?? {});

/** Unless the user has chosen: the pinned runs, and the latest few of the same task, without repeats. */
function chartedRuns(runs: readonly RunEntry[], current: RunEntry, choices: ReadonlyMap<number, boolean>): RunEntry[] {
  const alike = runs.filter(
    ({ isStale, run }) => isStale === current.isStale && run.request.verb === current.run.request.verb,
  );
  const latest = alike
    .filter((run) => !repeats(run, current) && run === alike.findLast((other) => repeats(run, other)))
    .slice(1 - MOST_RUNS_AT_FIRST);
  return runs.filter(
    (run) =>
      run.id === current.id || (run.stepCount > 0 && (choices.get(run.id) ?? (run.isPinned || latest.includes(run)))),
  );
}

/** The grid whose charts come nearest to a landscape shape. */
function gridFor(count: number, width: number, height: number): { columns: number; rows: number } {
  const most = Math.max(1, Math.min(count, Math.floor(width / NARROWEST_CHART)));
  const wanted = Math.round(Math.sqrt((count * height * 1.8) / Math.max(1, width)));
  const rows = Math.max(Math.ceil(count / most), Math.min(wanted, Math.floor(height / LOWEST_CHART)), 1);
  const columns = Math.max(1, Math.ceil(count / rows));
  return { columns, rows: Math.max(1, Math.ceil(count / columns)) };
}
