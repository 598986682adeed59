import { Grid2x2, Network, Play } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { type WindowRecord, windowsDetail } from '../../../strategies/pobdd/windows-detail.ts';
import { counted } from '../../../support/format-count.ts';
import { describeSplits } from '../../../traversal/splits.ts';
import { Button } from '../../design/button.tsx';
import { type Choice, Segmented } from '../../design/choices.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { EmptyState, PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { useSize } from '../../design/use-size.ts';
import { showPane } from '../../panes/show-pane.ts';
import { selectSet, useSelection } from '../../stores/selection.ts';
import { useShownStep } from '../../stores/timeline.ts';
import common from '../charts/picture.module.css';
import { IdleNotice } from './idle-notice.tsx';
import { OrdersPicture } from './orders-picture.tsx';
import { colourOf } from './picture.ts';
import { runInWindows, SplitPicker } from './split-picker.tsx';
import { SHADES, TrafficPicture } from './traffic-picture.tsx';
import { TreePicture } from './tree-picture.tsx';
import { WorkersPicture } from './workers-picture.tsx';

type Aspect = 'tree' | 'orders' | 'traffic' | 'workers';

const ASPECTS: readonly Choice<Aspect>[] = [
  { value: 'tree', label: 'Tree', hint: 'The splits, and the size of each window' },
  { value: 'orders', label: 'Orders', hint: "Each window's variable order" },
  { value: 'traffic', label: 'Traffic', hint: 'The states passed between windows' },
  { value: 'workers', label: 'Workers', hint: 'Which window each worker was busy with, over time' },
];

const MOST_IN_LEGEND = 4;
const shade = (opacity: number): ReactNode => <rect width={18} height={12} fill="var(--exact)" fillOpacity={opacity} />;
const LEGENDS: Record<Exclude<Aspect, 'workers'>, LegendItem[]> = {
  tree: [
    { label: 'latch is 0', shape: 'line', dash: '4 3' },
    { label: 'latch is 1', shape: 'line' },
    { label: 'has work', shape: 'dot', fill: 'var(--surface)' },
    { label: 'at its fixpoint', shape: 'dot' },
  ],
  orders: [
    { label: 'same level', shape: 'line', colour: 'var(--border)' },
    { label: 'another level', shape: 'line', colour: 'var(--ink-faint)' },
  ],
  traffic: [
    { label: 'few states sent', swatch: shade(SHADES.least) },
    { label: 'many (log scale; repeats count again)', swatch: shade(SHADES.most) },
  ],
};

const select = ({ name }: WindowRecord): void => selectSet({ kind: 'published', name });

function open(window: WindowRecord): void {
  select(window);
  showPane('bdd', { beside: 'windows' });
}

export default function WindowsView(): ReactNode {
  const shown = useShownStep();
  const selectedSet = useSelection(({ set }) => set);
  const [aspect, setAspect] = useState<Aspect>('tree');
  const [roomRef, room] = useSize();
  const svgRef = useRef<SVGSVGElement>(null);
  const records =
    shown?.entry.run.steps.slice(0, shown.index + 1).flatMap(({ details }) => windowsDetail.findIn(details) ?? []) ??
    [];
  const record = records.at(-1);
  if (!shown || !record) return <NoWindows isComing={shown?.entry.run.request.strategy === 'pobdd'} />;

  const { circuit } = shown.entry;
  const { windows } = record;
  const selected = windows.find(({ name }) => selectedSet?.kind === 'published' && selectedSet.name === name);
  const props = { circuit, record, selected, room, svgRef, select };
  const colours =
    windows.length > MOST_IN_LEGEND
      ? [{ label: "a window's turn, with its number", colour: colourOf(1) }]
      : windows.map(({ id, name }) => ({ label: name, colour: colourOf(id) }));
  const where = selected && describeSplits(circuit, selected.splits);
  const summary = selected
    ? `${selected.name}: ${where || 'all states'}; on worker ${selected.worker + 1}`
    : `${counted(windows.length, 'window')} on ${counted(record.workers, 'worker')}. Pick one to open its BDD.`;
  return (
    <PaneFrame
      toolbar={
        <>
          <Segmented<Aspect> label="What to show" value={aspect} options={ASPECTS} onChange={setAspect} />
          <Spacer />
          <SplitPicker circuit={circuit} windows={windows} />
          <ExportMenu name={`${circuit.name}-windows-${aspect}`} svgRef={svgRef} />
        </>
      }
      footer={<Legend items={aspect === 'workers' ? colours : LEGENDS[aspect]} />}
    >
      <div className={common.column}>
        <IdleNotice circuit={circuit} record={record} />
        <div className={common.stage}>
          <div ref={roomRef} className={common.scroller}>
            {room.width > 0 && aspect === 'tree' && <TreePicture {...props} open={open} />}
            {room.width > 0 && aspect === 'orders' && <OrdersPicture {...props} />}
            {room.width > 0 && aspect === 'traffic' && <TrafficPicture {...props} />}
            {room.width > 0 && aspect === 'workers' && (
              <WorkersPicture {...props} spans={records.flatMap(({ spans }) => spans)} />
            )}
          </div>
        </div>
        <div className={common.strip}>
          <span className={common.oneLine} title={summary}>
            {summary}
          </span>
          <Button icon={Network} disabled={!selected} onClick={() => selected && open(selected)}>
            Open BDD
          </Button>
        </div>
      </div>
    </PaneFrame>
  );
}

function NoWindows({ isComing }: { isComing: boolean }): ReactNode {
  if (isComing) {
    return (
      <EmptyState icon={Grid2x2} title="No windows at this step">
        They are made in step 1. Move the timeline forward, or let the run go that far.
      </EmptyState>
    );
  }
  const run = (
    <Button icon={Play} onClick={() => runInWindows()}>
      Run pobdd
    </Button>
  );
  return (
    <EmptyState icon={Grid2x2} title="This run has no windows" actions={run}>
      The strategy pobdd cuts the states into <Term name="window">windows</Term>, and shows here how large each is, how
      it is ordered and what it passes on.
    </EmptyState>
  );
}
