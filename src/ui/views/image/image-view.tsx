import { ChevronLeft, ChevronRight, Grid3x3, Split } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { OptionValues } from '../../../framework/options.ts';
import type { ImageRecord } from '../../../machine/images/image-record.ts';
import { variableName } from '../../../machine/variables.ts';
import { allDigits, counted } from '../../../support/format-count.ts';
import { imageDetail } from '../../../traversal/image-detail.ts';
import { Button, IconButton, LinkButton } from '../../design/button.tsx';
import { Segmented, Select } from '../../design/choices.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { EmptyState, PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { digestOfSteps } from '../../stores/digest.ts';
import type { RunEntry } from '../../stores/runs.ts';
import { startRun } from '../../stores/start-run.ts';
import { useShownStep, useShowStep } from '../../stores/timeline.ts';
import { EDGE_LEGEND } from '../bdd/diagram-marks.tsx';
import { NoRun } from '../charts/no-run.tsx';
import common from '../charts/picture.module.css';
import { kindOfVariable, VARIABLE_KINDS } from './kinds.ts';
import { type Equation, ProductPicture } from './product-picture.tsx';
import { type ColumnOrder, type ImageRow, imageColumns, imageRows } from './rows.ts';
import { ScheduleMatrix } from './schedule-matrix.tsx';

type Form = 'schedule' | 'product';

const FORMS = [
  { value: 'schedule', label: 'Schedule', hint: 'All products against all variables' },
  { value: 'product', label: 'BDDs', hint: 'One product, with the BDDs that make it' },
] as const;
const COLUMN_ORDERS = [
  { value: 'schedule', label: 'As quantified' },
  { value: 'bdd', label: 'In BDD order' },
] as const;
const MOST_NAMES_LISTED = 12;

const imagesOfRun = digestOfSteps<{ step: number; record: ImageRecord }[]>(
  () => [],
  (images, { details }, step) => {
    const record = imageDetail.findIn(details);
    if (record) images.push({ step, record });
  },
);

export default function ImageView(): ReactNode {
  const shown = useShownStep();
  const showStep = useShowStep();
  if (!shown) return <NoRun icon={Grid3x3}>Each image of a run is shown here, product by product.</NoRun>;
  const images = imagesOfRun(shown.entry.run.steps);
  const image = images.findLast(({ step }) => step <= shown.index);
  if (image) return <Image entry={shown.entry} {...image} />;
  const [first] = images;
  return (
    <EmptyState
      icon={Grid3x3}
      title="No image to show"
      actions={first && <Button onClick={() => showStep(first.step)}>Go to step {first.step}</Button>}
    >
      {first
        ? 'The first image comes later in this run.'
        : 'This run has recorded none so far. Breadth-first traversal records one at each step.'}
    </EmptyState>
  );
}

function Image({ entry, step, record }: { entry: RunEntry; step: number; record: ImageRecord }): ReactNode {
  const { circuit } = entry;
  const [form, setForm] = useState<Form>('schedule');
  const [order, setOrder] = useState<ColumnOrder>('schedule');
  const [wanted, pick] = useState(1);
  const svgRef = useRef<SVGSVGElement>(null);
  const rows = useMemo(() => imageRows(record), [record]);
  const columns = useMemo(() => imageColumns(record, rows, order), [record, rows, order]);
  const picked = Math.min(wanted, rows.length - 1);
  const equation = useMemo(() => equationOf(rows[picked]), [rows, picked]);
  const peak = Math.max(0, ...record.products.map(({ nodes }) => nodes));
  const sentence = sentenceOn(circuit, rows[picked]);

  const toolbar = (
    <>
      <Segmented<Form> label="Form" value={form} options={FORMS} onChange={setForm} />
      <span>
        <IconButton
          icon={ChevronLeft}
          label="Previous product"
          disabled={picked === 0}
          onClick={() => pick(picked - 1)}
        />
        <IconButton
          icon={ChevronRight}
          label="Next product"
          disabled={picked === rows.length - 1}
          onClick={() => pick(picked + 1)}
        />
      </span>
      <span className={common.oneLine} title={sentence} aria-live="polite" data-testid="product">
        {sentence}
      </span>
      {record.clusters.length === 1 && Number(entry.run.options['cluster-size']) > 1 && (
        <Button
          icon={Split}
          hint="The whole relation fits one cluster. Run again with a cluster for each latch."
          onClick={() => runAgain(entry, { 'cluster-size': 1, simplify: false })}
        >
          Split it
        </Button>
      )}
      {form === 'schedule' && (
        <Select<ColumnOrder> label="Order of the variables" value={order} options={COLUMN_ORDERS} onChange={setOrder} />
      )}
      <ExportMenu name={`${circuit.name}-image-${step}`} svgRef={svgRef} />
    </>
  );
  const footer = (
    <>
      <span data-testid="image-figures">
        <strong>Step {allDigits(step)}:</strong> {record.method}, {counted(record.clusters.length, 'cluster')}
        {record.products.length > 0 && (
          <>
            , {record.schedule} <Term name="schedule" />, peak {allDigits(peak)}
          </>
        )}
      </span>
      {record.isSimplified && (
        <span>
          <Term meaning="Each was restricted to S first, so it may read fewer variables than the netlist does, and the schedule differs from one made by hand.">
            The clusters are simplified against S.
          </Term>{' '}
          {'simplify' in entry.run.options && (
            <LinkButton onClick={() => runAgain(entry, { simplify: false })}>Show the true ones</LinkButton>
          )}
        </span>
      )}
      <Spacer />
      <Legend items={form === 'schedule' ? matrixLegend(circuit, columns) : PRODUCT_LEGEND} />
    </>
  );
  return (
    <PaneFrame toolbar={toolbar} footer={footer}>
      {form === 'schedule' ? (
        <ScheduleMatrix circuit={circuit} rows={rows} columns={columns} picked={picked} svgRef={svgRef} onPick={pick} />
      ) : (
        <ProductPicture circuit={circuit} order={record.order} equation={equation} svgRef={svgRef} />
      )}
    </PaneFrame>
  );
}

function runAgain({ run }: RunEntry, changes: OptionValues): void {
  const { verb, strategy, options } = run.request;
  void startRun({ verb, strategy, options: { ...options, ...changes } });
}

function equationOf({ operands, result, quantified, isRenaming }: ImageRow): Equation {
  return { operands, result, quantified, operation: isRenaming ? 'rename' : quantified.length > 0 ? '∃' : '' };
}

function sentenceOn(circuit: Circuit, { result, operands, quantified, isRenaming }: ImageRow): string {
  const size = counted(result.nodes, 'node');
  if (isRenaming) return `The image is the result with each next-state variable renamed to its latch: ${size}.`;
  if (operands.length === 0)
    return `${result.name} is ${result.name === 'S' ? 'the set whose image is taken' : 'a cluster of the relation'}: ${size}.`;
  const names = quantified.slice(0, MOST_NAMES_LISTED).map((variable) => variableName(circuit, variable));
  if (quantified.length > names.length) names.push(`${quantified.length - names.length} more`);
  const made =
    operands.length > 1 ? `conjoins ${operands[0].name} with ${operands[1].name}` : `takes ${operands[0].name}`;
  return `${result.name} (${size}, ${counted(result.variables.length, 'variable')}) ${made} and quantifies ${names.length > 0 ? `v${result.name.slice(1)} = ${names.join(', ')}` : 'nothing'}.`;
}

function matrixLegend(circuit: Circuit, columns: readonly number[]): LegendItem[] {
  const kinds = new Set(columns.map((variable) => kindOfVariable(circuit, variable)));
  return [
    ...VARIABLE_KINDS.filter((_, kind) => kinds.has(kind)).map((kind) => ({ ...kind, fill: kind.colour })),
    {
      label: 'carried',
      hint: 'Came in earlier and is not yet quantified',
      colour: 'var(--border)',
      fill: 'var(--border)',
    },
    {
      label: 'quantified: the v of its row',
      swatch: <path d="M6.5 1.5l5 5m0 -5l-5 5M3 10.5h12" stroke="var(--text)" strokeWidth={1.5} />,
    },
  ];
}

const PRODUCT_LEGEND: LegendItem[] = [
  ...EDGE_LEGEND,
  { label: 'quantified', colour: 'var(--lit-soft)', fill: 'var(--lit-soft)' },
];
