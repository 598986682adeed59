import { ChartLine, Layers, LayoutGrid } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { canonical } from '../../../support/canonical.ts';
import { allDigits } from '../../../support/format-count.ts';
import { Badge } from '../../design/badge.tsx';
import { Button, IconButton } from '../../design/button.tsx';
import { Segmented } from '../../design/choices.tsx';
import { download } from '../../design/download.ts';
import { ExportMenu } from '../../design/export-menu.tsx';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { Menu, MenuItem } from '../../design/menu.tsx';
import { PaneFrame } from '../../design/pane-frame.tsx';
import { SCROLL_BAR, useSize } from '../../design/use-size.ts';
import { type ListedRun, useListedRuns } from '../../stores/kept-runs.ts';
import type { RunEntry } from '../../stores/runs.ts';
import { type ShownStep, useShownStep, useShowStep } from '../../stores/timeline.ts';
import { stepsOf } from '../../workspace/kept-run.ts';
import { KeyedPicture, movingKeys } from '../charts/keyed-picture.tsx';
import { NoRun } from '../charts/no-run.tsx';
import common from '../charts/picture.module.css';
import { dashOfRun, runNames } from '../charts/run-names.ts';
import { stepsToCsv } from './csv.ts';
import { describeMeasure, USUAL_MEASURES } from './measures.ts';
import { seriesOfRun } from './series.ts';
import { type Against, type Line, StepChart } from './step-chart.tsx';

const MOST_RUNS_AT_FIRST = 4;
const NARROWEST_CHART = 200;
/** Two rows are in sight only if each gets this much; a single row gets at least the second. */
const LOWEST_CHART = 170;
const SMALLEST_CHART = 105;
/** Of a row of charts that is out of sight, so much shows. */
const NEXT_ROW = 22;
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
  const runs = useListedRuns();
  const showStep = useShowStep();
  const [hidden, setHidden] = useState<readonly string[]>([]);
  const [choices, setChoices] = useState<ReadonlyMap<number, boolean>>(new Map());
  const [against, setAgainst] = useState<Against>('step');
  const [hovered, setHovered] = useState<number>();
  const [sizeRef, size] = useSize();
  const svgRef = useRef<SVGSVGElement>(null);
  const lines = useMemo(() => linesOf(runs, entry, choices), [runs, entry, choices]);
  const names = runNames(runs);

  const offered = chartedMeasures(entry);
  const wanted = offered.filter((measure) => !hidden.includes(measure));
  const measures = wanted.length > 0 ? wanted : offered;
  const { columns, rows, width, height } = gridFor(measures.length, size);
  const step = Math.min(hovered ?? index, entry.stepCount - 1);
  const { says, mark } = entry.run.steps[step];

  const keys = movingKeys(index, entry.stepCount, (to) => {
    setHovered(undefined);
    showStep(to);
  });
  const saveCsv = (): void => {
    download(`${entry.circuit.name}-steps.csv`, stepsToCsv(lines), 'text/csv');
  };
  const legend: LegendItem[] = lines.map(({ label, colour, dash }) => ({ label, shape: 'line', colour, dash }));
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
          const isCharted = lines.some((line) => line.number === run.number);
          return (
            <MenuItem
              key={run.number}
              label={names(run)}
              aside={run.isStale ? 'stale' : undefined}
              checked={isCharted}
              disabled={run.number === entry.number}
              onSelect={() => setChoices(new Map(choices).set(run.number, !isCharted))}
            />
          );
        })}
      </Menu>
      <Menu trigger={<IconButton icon={LayoutGrid} label="Charts" hint="Choose the charts; fewer are larger" />}>
        {offered.map((measure) => (
          <MenuItem
            key={measure}
            label={describeMeasure(measure).title}
            checked={measures.includes(measure)}
            disabled={measures.length === 1 && measures.includes(measure)}
            onSelect={(event) => {
              event.preventDefault();
              setHidden(offered.filter((other) => measures.includes(other) === (other === measure)));
            }}
          />
        ))}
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
const repeats = (one: Pick<ListedRun, 'label' | 'job'>, other: ListedRun): boolean =>
  one.label === other.label && canonical(one.job?.options) === canonical(other.job?.options);

/** Unless the user has chosen: the pinned runs, and the latest few of the same task, without repeats. */
function linesOf(runs: readonly ListedRun[], current: RunEntry, choices: ReadonlyMap<number, boolean>): Line[] {
  const alike = runs.filter(
    ({ isStale, job }) =>
      isStale === current.isStale && job?.verb === current.job?.verb && job?.hash === current.job?.hash,
  );
  const latest = alike
    .filter((run) => !repeats(current, run) && run === alike.findLast((other) => repeats(run, other)))
    .slice(1 - MOST_RUNS_AT_FIRST);
  const nameOf = runNames(runs);
  return runs.flatMap((run): Line | [] => {
    const { number, colour, isPinned, entry, kept } = run;
    const line = { number, colour, label: nameOf(run) };
    if (number === current.number) return { ...line, steps: current.run.steps };
    if (!(choices.get(number) ?? (isPinned || latest.includes(run)))) return [];
    const steps = entry?.run.steps ?? (kept ? stepsOf(kept) : []);
    return steps.length > 0 ? { ...line, steps, dash: dashOfRun(run) } : [];
  });
}

/** The grid whose charts come nearest to a landscape shape. Rather than squeeze them, it scrolls. */
function gridFor(
  count: number,
  size: { width: number; height: number },
): { columns: number; rows: number; width: number; height: number } {
  const most = Math.max(1, Math.min(count, Math.floor((size.width - SCROLL_BAR) / NARROWEST_CHART)));
  const inSight = Math.max(1, Math.floor(size.height / LOWEST_CHART));
  const wanted = Math.round(Math.sqrt((count * size.height * 1.8) / Math.max(1, size.width)));
  const fewest = Math.max(1, Math.ceil(count / most));
  const columns = fewest > inSight ? most : Math.max(1, Math.ceil(count / Math.max(fewest, Math.min(wanted, inSight))));
  const rows = Math.max(1, Math.ceil(count / columns));
  const scrolls = rows > inSight;
  return {
    columns,
    rows,
    width: Math.floor((size.width - (scrolls ? SCROLL_BAR : 0)) / columns),
    height: Math.floor(Math.max(SMALLEST_CHART, scrolls ? (size.height - NEXT_ROW) / inSight : size.height / rows)),
  };
}
