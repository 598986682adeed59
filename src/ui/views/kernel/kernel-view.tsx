import { greatestIndex } from 'd3';
import { Cpu, Play } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import type { KernelComparison, SweepTrace } from '../../../engine/queries/kernel.ts';
import { allDigits, counted } from '../../../support/format-count.ts';
import { sum } from '../../../support/numbers.ts';
import { type KernelRecord, kernelDetail } from '../../../traversal/kernel-detail.ts';
import { Button } from '../../design/button.tsx';
import { type Choice, Segmented, Select, Slider } from '../../design/choices.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { Banner, EmptyState, PaneFrame, Spacer, Spinner } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { useSize } from '../../design/use-size.ts';
import { useQuery } from '../../engine/use-query.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { startRun } from '../../stores/start-run.ts';
import { formatDuration } from '../charts/axes.tsx';
import common from '../charts/picture.module.css';
import { useCalmStep } from '../charts/use-calm-step.ts';
import { faultsAt, PagesPicture } from './pages-picture.tsx';
import { COLOURS, formatBytes } from './picture.ts';
import { FORWARDED_OPACITY, SweepPicture } from './sweep-picture.tsx';
import { WorkersPicture } from './workers-picture.tsx';

type Aspect = 'pages' | 'sweep' | 'workers';

const ASPECTS: readonly Choice<Aspect>[] = [
  { value: 'pages', label: 'Pages', hint: "The memory that each kernel touches while it builds the circuit's gates" },
  { value: 'sweep', label: 'Sweep', hint: 'One breadth-first pass down and up the levels' },
  { value: 'workers', label: 'Workers', hint: 'The bands and threads of the shown step, over time' },
];

const PIPE_DEPTHS = ['1', '2', '4', '8'].map((value) => ({
  value,
  label: `pipe depth ${value}`,
  hint: `One sweep builds the gates of ${counted(Number(value), 'depth')}`,
}));

const shade = (fill: string, opacity = 1): ReactNode => (
  <rect width={18} height={12} fill={fill} fillOpacity={opacity} />
);
const LEGENDS: Record<Aspect, LegendItem[]> = {
  pages: [
    { label: 'depth-first', shape: 'line', colour: COLOURS.depthFirst, dash: '5 3' },
    { label: 'breadth-first', shape: 'line', colour: COLOURS.breadthFirst },
    { label: 'simulated memory', shape: 'line', colour: 'var(--accent)' },
  ],
  sweep: [
    { label: 'requests', swatch: shade(COLOURS.apply) },
    { label: 'became new nodes', swatch: shade(COLOURS.reduce) },
    { label: 'forwarded to a child or a known node', swatch: shade(COLOURS.reduce, FORWARDED_OPACITY) },
  ],
  workers: [{ label: 'at work on a band, a branch or a share of a level', swatch: shade(COLOURS.busy) }],
};

const requestsOf = ({ levels }: SweepTrace): number => sum(levels.map(({ requests }) => requests));

export default function KernelView(): ReactNode {
  const circuit = useCircuit((state) => state.circuit);
  const shown = useCalmStep();
  const [chosenAspect, setAspect] = useState<Aspect>();
  const [pipeDepth, setPipeDepth] = useState('1');
  const [memoryShare, setMemoryShare] = useState(0.25);
  const [chosenSweep, setSweep] = useState<{ of: KernelComparison; index: number }>();
  const [roomRef, room] = useSize();
  const svgRef = useRef<SVGSVGElement>(null);

  const record = kernelDetail.findIn(shown?.entry.run.steps[shown.index]?.details);
  const isShared = record && record.lanes.length > 1 && record.lanes.some(({ busy }) => busy > 0);
  const aspect = chosenAspect ?? (isShared ? 'workers' : 'pages');
  const input = circuit && aspect !== 'workers' ? { circuit, pipeDepth: Number(pipeDepth) } : undefined;
  // Following every touch of memory slows a worker's kernel for good, so this has a worker of its own.
  const { data, error, isLoading } = useQuery('compareKernels', input, { lane: 'kernel' });
  if (!circuit) {
    return (
      <EmptyState icon={Cpu} title="No circuit">
        Open a netlist or an example, and both kernels will build its gates here.
      </EmptyState>
    );
  }

  const sweeps = data?.sweeps ?? [];
  const index = chosenSweep && chosenSweep.of === data ? chosenSweep.index : (greatestIndex(sweeps, requestsOf) ?? 0);
  const comparison = sweeps.length > 0 ? data : undefined;
  const tablePages = Math.max(1, data?.depthFirst.pages ?? 1);
  const pages = Math.max(1, Math.round(memoryShare * tablePages));
  const summary =
    aspect === 'workers'
      ? record && describeStep(record)
      : comparison && (aspect === 'pages' ? describeFaults(comparison, pages) : describeSweep(sweeps[index]));
  const props = { room, svgRef };
  return (
    <PaneFrame
      toolbar={
        <>
          <Segmented<Aspect> label="What to show" value={aspect} options={ASPECTS} onChange={setAspect} />
          {aspect !== 'workers' && (
            <Select label="Pipe depth" value={pipeDepth} options={PIPE_DEPTHS} onChange={setPipeDepth} />
          )}
          {comparison && aspect === 'pages' && (
            <Slider
              {...{ label: 'Memory', value: pages, min: 1, max: tablePages }}
              valueText={formatBytes(pages * comparison.pageBytes)}
              onChange={(value) => setMemoryShare(value / tablePages)}
            />
          )}
          {comparison && aspect === 'sweep' && (
            <Slider
              {...{ label: 'Sweep', value: index, min: 0, max: sweeps.length - 1 }}
              valueText={`${index + 1} of ${sweeps.length}`}
              onChange={(value) => setSweep({ of: comparison, index: value })}
            />
          )}
          <Spacer />
          {isLoading && <Spinner label="Following both kernels" />}
          <ExportMenu name={`${circuit.name}-kernel-${aspect}`} svgRef={svgRef} />
        </>
      }
      footer={summary && <Legend items={LEGENDS[aspect]} />}
    >
      <div className={common.column}>
        {error && <Banner severity="error">{error.message}</Banner>}
        <div className={common.stage}>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
          <div ref={roomRef} className={common.scroller} tabIndex={0}>
            {room.width > 0 && comparison && aspect === 'pages' && (
              <PagesPicture {...props} {...{ comparison, pages }} />
            )}
            {room.width > 0 && comparison && aspect === 'sweep' && <SweepPicture {...props} sweep={sweeps[index]} />}
            {room.width > 0 && record && aspect === 'workers' && <WorkersPicture {...props} record={record} />}
            {!record && aspect === 'workers' && <NoWorkers />}
            {!comparison && !error && aspect !== 'workers' && <NoComparison isLoading={isLoading} />}
          </div>
        </div>
        {summary && (
          <div className={common.strip} role="status">
            <span>{summary}</span>
          </div>
        )}
      </div>
    </PaneFrame>
  );
}

function describeFaults({ depthFirst, breadthFirst, gates, allGates }: KernelComparison, pages: number): ReactNode {
  const built =
    gates < allGates
      ? `The first ${allDigits(gates)} of ${allDigits(allGates)} gates`
      : `All ${counted(gates, 'gate')}`;
  return (
    <>
      {built} in {counted(pages, 'page')}: {allDigits(faultsAt(depthFirst, pages))}{' '}
      <Term meaning="A touch of a page that was put out to disk, as the one used least recently, and must be read back.">
        page faults
      </Term>{' '}
      depth-first, {allDigits(faultsAt(breadthFirst, pages))} breadth-first.
    </>
  );
}

function describeSweep(sweep: SweepTrace): ReactNode {
  return (
    <>
      {counted(sweep.operations, 'gate')} in one sweep: {allDigits(requestsOf(sweep))}{' '}
      <Term meaning="A note of an operation on two cofactors, which waits in its level's queue until the sweep gets there.">
        requests
      </Term>
      , {counted(sum(sweep.levels.map(({ newNodes }) => newNodes)), 'new node')}.
    </>
  );
}

function describeStep({ seconds, sweeps, lanes, isComplete }: KernelRecord): string {
  const took = `This step took ${formatDuration(seconds)}${sweeps > 0 ? ` and ${counted(sweeps, 'sweep')}` : ''}.`;
  if (lanes.every(({ busy }) => busy === 0)) {
    return `${took} ${lanes.length > 1 ? 'Nothing in it was large enough to share.' : 'It had one worker.'}`;
  }
  return isComplete ? took : `${took} Only its first turns were recorded.`;
}

function NoComparison({ isLoading }: { isLoading: boolean }): ReactNode {
  return (
    <EmptyState icon={Cpu} title={isLoading ? 'Following both kernels' : 'This circuit has no gates'}>
      {isLoading
        ? "Each builds the circuit's gates, and every touch of memory is counted."
        : 'Open one that has, such as the product register under Examples.'}
    </EmptyState>
  );
}

function NoWorkers(): ReactNode {
  const run = (label: string, options: object): ReactNode => (
    <Button icon={Play} onClick={() => void startRun({ strategy: 'bfs', options: { ...options, 'share-above': 0 } })}>
      {label}
    </Button>
  );
  const actions = (
    <>
      {run('Run in bands', { kernel: 'banded' })}
      {run('Share branches', { parallel: 'branches' })}
      {run('Share levels', { parallel: 'levels' })}
    </>
  );
  return (
    <EmptyState icon={Cpu} title="This step shared no work" actions={actions}>
      Under its options kernel and parallel, bfs divides the levels or one operation among the workers.
    </EmptyState>
  );
}
