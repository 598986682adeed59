/** The interval with the list of runs, and the actions that add to them. */

import { ChevronDown, Combine, FoldVertical, Play, Square } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { stateSpaceSize } from '../../../circuit/variables.ts';
import { gapBits } from '../../../engine/close-in/bracket.ts';
import { formatBits } from '../../../explain/wording.ts';
import { log2 } from '../../../support/numbers.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { Count, statesNoun } from '../../design/count.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { GLOSSARY } from '../../design/glossary.ts';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { Menu, MenuHeading, MenuItem } from '../../design/menu.tsx';
import { EmptyState, PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { attempt } from '../../stores/notices.ts';
import { useCurrentRun } from '../../stores/runs.ts';
import { useStrategies } from '../../stores/strategies.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import { shortened } from '../charts/text.ts';
import { useReports } from '../looseness/reports.ts';
import styles from './bounds.module.css';
import { runPair, startClosing, strategiesFor, strategyOn, useSides } from './close-in.ts';
import { canIntersect, type Holding, intersect, intervalOfHolding, useBounds } from './holdings.ts';
import { type Interval, jointInterval } from './interval.ts';
import { IntervalChart, outdone } from './interval-chart.tsx';
import { RunTable } from './run-table.tsx';
import { estimateWithin, WeakSide } from './weak-side.tsx';

const LEGEND: LegendItem[] = [
  { label: 'over', tone: 'over', shape: 'line', hint: GLOSSARY.over },
  { label: 'under', tone: 'under', shape: 'line', hint: GLOSSARY.under },
];
const MOST_RUNS_IN_LEGEND = 4;

export function IntervalPane({
  holdings,
  formSwitch,
}: {
  holdings: readonly Holding[];
  formSwitch: ReactNode;
}): ReactNode {
  const svgRef = useRef<SVGSVGElement>(null);
  const current = useCurrentRun();
  const ticked = useBounds((state) => state.ticked);
  const [isIntersecting, setIntersecting] = useState(false);
  // Bounds on different netlists must not be mixed.
  const fresh = holdings.filter(({ isStale }) => !isStale);
  const alike = fresh.length > 0 ? fresh : holdings.filter(({ circuit }) => circuit === current?.circuit);
  const chosen = alike.some(({ key }) => ticked.includes(key))
    ? alike.filter(({ key }) => ticked.includes(key))
    : alike;
  const lines = chosen.map((holding) => ({
    holding,
    interval: intervalOfHolding(holding),
  }));
  const joint = jointInterval(lines.map(({ interval }) => interval));
  const reports = Object.values(useReports()).filter(({ entry }) => entry.circuit === alike[0]?.circuit);
  const estimates = [
    ...reports.map(({ report }) => (report?.exact ? log2(report.exact.states) : report?.estimate)),
    ...alike.map(({ closing }) => closing?.bracket?.estimate),
  ];
  const estimate = estimateWithin(
    joint,
    estimates.findLast((one) => one !== undefined),
  );
  const overs = [chosen, alike].map((some) => some.filter(canIntersect)).find(({ length }) => length > 1);

  const makeIntersection = (): void => {
    setIntersecting(true);
    attempt(() => intersect(overs ?? []).finally(() => setIntersecting(false)));
  };
  const toolbar = (
    <>
      {formSwitch}
      <CloseIn />
      <Button
        variant="quiet"
        icon={Combine}
        disabled={!overs || isIntersecting}
        hint="Intersect the ticked over-approximations, or else all of them"
        onClick={makeIntersection}
      >
        Intersect
      </Button>
      <Spacer />
      <ExportMenu name={`${current?.circuit.name}-bounds`} svgRef={svgRef} />
    </>
  );
  const ownLines = outdone(lines, joint)
    .slice(-MOST_RUNS_IN_LEGEND)
    .map(
      ({ holding: { label, colour } }): LegendItem => ({
        label: shortened(label, 22),
        hint: label,
        colour,
        shape: 'line',
      }),
    );
  const footer = (
    <>
      <Verdict interval={joint} />
      <WeakSide interval={joint} estimate={estimate} holdings={chosen} />
      <Spacer />
      <Legend items={LEGEND} />
      {/* The table names the runs' colours, and an exported picture has no table. */}
      <span className="visually-hidden" aria-hidden="true">
        <Legend items={ownLines} />
      </span>
    </>
  );
  if (holdings.length === 0) {
    return (
      <EmptyState icon={FoldVertical} title="No bounds yet" actions={<CloseIn />}>
        Bound the number of reachable states from both sides at once, and watch the interval close.
      </EmptyState>
    );
  }
  return (
    <PaneFrame toolbar={toolbar} footer={footer}>
      <div className={styles.area}>
        <div className={styles.pair}>
          <div>
            {chosen.length > 0 && (
              <IntervalChart
                allStates={stateSpaceSize(chosen[0].circuit)}
                lines={lines}
                joint={joint}
                estimate={estimate}
                svgRef={svgRef}
              />
            )}
          </div>
          <RunTable holdings={holdings} />
        </div>
      </div>
    </PaneFrame>
  );
}

function CloseIn(): ReactNode {
  const strategies = useStrategies();
  // `strategyOn` reads both.
  useSides();
  const stop = useBounds(({ closing }) => closing?.stop);
  useWorkspace(({ strategy }) => strategy);
  const choices = (side: 'under' | 'over'): ReactNode =>
    strategiesFor(side, strategies).map(({ id, title }) => (
      <MenuItem
        key={id}
        label={id}
        aside={title}
        checked={id === strategyOn(side)}
        onSelect={() => useSides.setState({ [side]: id })}
      />
    ));
  return (
    <span className={styles.joined}>
      {stop ? (
        <Button icon={Square} hint="Stop closing in, and keep what is proved" onClick={stop}>
          Enough
        </Button>
      ) : (
        <Button
          icon={FoldVertical}
          hint="Work on both bounds, and most on the one that gains. It takes the time limit, or a minute"
          onClick={() => attempt(startClosing)}
        >
          Close in
        </Button>
      )}
      <Menu trigger={<IconButton icon={ChevronDown} label="Run two strategies side by side" />}>
        <MenuItem
          label={`Run ${strategyOn('over')} beside ${strategyOn('under')}`}
          icon={Play}
          onSelect={() => attempt(runPair)}
        />
        <MenuHeading>From above</MenuHeading>
        {choices('over')}
        <MenuHeading>From below</MenuHeading>
        {choices('under')}
      </Menu>
    </span>
  );
}

function Verdict({ interval }: { interval: Interval }): ReactNode {
  const [lower, upper] = [interval.lower.at(-1)?.states, interval.upper.at(-1)?.states];
  const words = (): ReactNode => {
    if (lower === undefined && upper === undefined) return 'No bound yet.';
    if (upper === undefined)
      return (
        <>
          At least <Count value={lower ?? 0} />; no upper bound yet.
        </>
      );
    if (lower === undefined)
      return (
        <>
          At most <Count value={upper} />; no lower bound yet.
        </>
      );
    if (lower === upper)
      return (
        <>
          <strong>The bounds meet:</strong> <Count value={lower} /> {statesNoun(lower)}, so the set is exact.
        </>
      );
    return (
      <>
        <strong>
          <Count value={lower} /> ≤ reachable ≤ <Count value={upper} />
        </strong>
        , a gap of {formatBits(gapBits({ lower, upper }))}
      </>
    );
  };
  return <span data-testid="interval">{words()}</span>;
}
