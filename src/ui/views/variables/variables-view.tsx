import { Ellipsis, Rows3 } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { allDigits } from '../../../support/format-count.ts';
import { IconButton } from '../../design/button.tsx';
import { Select } from '../../design/choices.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { SearchField } from '../../design/fields.tsx';
import { Legend } from '../../design/legend.tsx';
import { Menu, MenuItem } from '../../design/menu.tsx';
import { EmptyState, PaneFrame, Spacer, Spinner } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { TONES } from '../../design/tones.ts';
import { useQuery } from '../../engine/use-query.ts';
import { showPane } from '../../panes/show-pane.ts';
import { useScreen } from '../../stores/screen.ts';
import { useSelection } from '../../stores/selection.ts';
import type { ShownStep } from '../../stores/timeline.ts';
import { hasSameVariables } from '../../stores/variables.ts';
import { updateWorkspace, useWorkspace } from '../../stores/workspace.ts';
import { NoRun } from '../charts/no-run.tsx';
import common from '../charts/picture.module.css';
import { useCalmStep } from '../charts/use-calm-step.ts';
import { Chart, legendFor } from './chart.tsx';
import { firstVarying, type Row, rowsOf, STATUSES, type Status, statusOf, statusText } from './rows.ts';
import { useColumns } from './use-columns.ts';

export default function VariablesView(): ReactNode {
  const shown = useCalmStep();
  if (!shown) return <NoRun icon={Rows3}>Each latch is drawn here against the steps of a run.</NoRun>;
  return <Variables key={shown.entry.id} shown={shown} />;
}

function Variables({ shown: { entry, index } }: { shown: ShownStep }): ReactNode {
  const { circuit } = entry;
  const svgRef = useRef<SVGSVGElement>(null);
  const projected = useWorkspace(({ projection }) => projection);
  const given = useSelection(({ set }) =>
    set?.kind === 'given' && hasSameVariables(circuit, set.circuit) ? set : undefined,
  );
  const [search, setSearch] = useState('');
  const [status, setStatus] = useState<Status | 'all'>('all');
  const [isSorted, setSorted] = useState(true);
  const [splitsBuses, setSplitsBuses] = useState(false);

  const columns = useColumns(entry);
  const current = Math.max(
    0,
    columns.findLastIndex(({ step }) => step <= index),
  );
  const published = columns[current]?.published;
  const set = given?.set ?? published?.set;
  const answer = useQuery('latchFacts', set && { circuit, set, findsEqual: true }, { lane: 'slow' });
  const facts = answer.data ?? columns[current]?.facts;
  const all = useMemo(() => rowsOf(circuit, splitsBuses), [circuit, splitsBuses]);
  const sorted = useMemo(() => {
    const firsts = new Map(all.map((row) => [row, Math.min(columns.length, firstVarying(row, columns))]));
    return isSorted ? all.toSorted((one, other) => (firsts.get(one) ?? 0) - (firsts.get(other) ?? 0)) : all;
  }, [all, columns, isSorted]);
  const statuses = useMemo(() => new Map(all.map((row) => [row, facts && statusOf(row, facts)])), [all, facts]);
  if (!published || all.length === 0) {
    return (
      <EmptyState
        icon={Rows3}
        title={all.length === 0 ? 'This circuit has no latches' : 'This run has published no sets'}
      >
        A strategy that works on sets of states, such as bfs or fbf, shows here what each latch does.
      </EmptyState>
    );
  }

  const rows = sorted.filter(
    (row) =>
      row.name.toLowerCase().includes(search.toLowerCase()) && (status === 'all' || statuses.get(row) === status),
  );
  const toggle = ({ nets }: Row): void => {
    const others = projected.filter((name) => !nets.includes(name));
    updateWorkspace({ projection: others.length < projected.length ? others : [...others, ...nets] });
    if (projected.length === 0 && !useScreen.getState().isPhone) showPane('rings', { beside: 'variables' });
  };
  const counts = STATUSES.map((value) => ({
    value,
    label: `${allDigits([...statuses.values()].filter((own) => own === value).length)} ${value === 'varies' ? 'vary' : value}`,
  }));
  const { colour } = TONES[columns[columns.length - 1].published.bound];
  const toolbar = (
    <div className={common.unwrapped}>
      <SearchField label="Find a latch" value={search} onChange={setSearch} />
      <Select<Status | 'all'>
        label="Which latches"
        value={status}
        options={[{ value: 'all', label: `All ${allDigits(all.length)}` }, ...counts]}
        onChange={setStatus}
      />
      <Spacer />
      {(answer.isLoading || columns.some((column) => !column.facts)) && <Spinner />}
      <Menu trigger={<IconButton icon={Ellipsis} label="Variables options" />}>
        <MenuItem label="Sort by when they first vary" checked={isSorted} onSelect={() => setSorted(!isSorted)} />
        <MenuItem label="Split buses into bits" checked={splitsBuses} onSelect={() => setSplitsBuses(!splitsBuses)} />
      </Menu>
      <ExportMenu name={`${circuit.name}-variables`} svgRef={svgRef} />
    </div>
  );
  const footer = (
    <>
      <span data-testid="variables-figures">
        <strong>{given?.label ?? published.name}:</strong> {counts.map(({ label }) => label).join(', ')}
        {facts?.isComplete === false && (
          <>
            {' '}
            <Term meaning="The set was too large to take whole. A latch that is shown to vary may still be constant, free or equal to another.">
              (part by part)
            </Term>
          </>
        )}
      </span>
      <Spacer />
      <Legend items={legendFor(colour)} />
    </>
  );
  return (
    <PaneFrame toolbar={toolbar} footer={footer}>
      <Chart
        {...{ rows, columns, current, colour, projected, svgRef }}
        noteHeading={given ? 'In the set' : `At step ${allDigits(columns[current].step)}`}
        noteOn={(row) => (facts ? statusText(circuit, all, row, facts) : '')}
        onToggle={toggle}
      />
    </PaneFrame>
  );
}
