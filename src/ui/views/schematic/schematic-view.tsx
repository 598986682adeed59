import { CircleAlert, CircuitBoard, Crosshair, Ellipsis } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { Centre } from '../../../circuit/schematic/schematic.ts';
import { counted } from '../../../support/format-count.ts';
import { IconButton } from '../../design/button.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { Legend, type LegendItem } from '../../design/legend.tsx';
import { Menu, MenuHeading, MenuItem } from '../../design/menu.tsx';
import { Banner, EmptyState, PaneFrame, Spacer, Spinner } from '../../design/pane-frame.tsx';
import { useCircuit } from '../../stores/circuit.ts';
import { useSelection } from '../../stores/selection.ts';
import { shownValues } from '../../stores/shown-values.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import { useSimulation } from './hand-simulation.ts';
import { NetSearch } from './net-search.tsx';
import styles from './schematic.module.css';
import { SchematicCanvas } from './schematic-canvas.tsx';
import { ConstraintWarning, SimulatorControls } from './simulator-bar.tsx';
import { type Picture, usePicture } from './use-picture.ts';

const LIMITS = [20, 50, 120, 300];
const DEFAULT_LIMIT = 50;

const LATCH_KEY: LegendItem = { label: 'latch, ↺ its reset', colour: 'var(--text)', fill: 'var(--grid)' };
const STUB_KEY: LegendItem = { label: 'click for more', fill: 'none', dash: '3 2' };
const VALUE_KEYS: LegendItem[] = [
  { label: '1', swatch: <path d="M0 6H18" stroke="var(--series-4)" strokeWidth={2.2} /> },
  { label: '0', swatch: <path d="M0 6H18" stroke="var(--ink-faint)" /> },
];

export default function SchematicView(): ReactNode {
  const circuit = useCircuit((state) => state.circuit);
  const workspaceId = useWorkspace(({ id }) => id);
  if (circuit && circuit.nets.length + circuit.outputs.length > 0)
    return <CircuitSchematic key={workspaceId} circuit={circuit} />;
  return (
    <EmptyState icon={CircuitBoard} title="No circuit to draw">
      Open a netlist, or mend the errors that the editor shows.
    </EmptyState>
  );
}

function CircuitSchematic({ circuit }: { circuit: Circuit }): ReactNode {
  const svgRef = useRef<SVGSVGElement>(null);
  const isStale = useCircuit((state) => state.isStale);
  const { nets, cone, state, values } = useSelection();
  const simulation = useSimulation();
  const [limit, setLimit] = useState(DEFAULT_LIMIT);
  const [centre, setCentre] = useState<Centre>(nets.length > 0 ? nets : (cone ?? nets));
  const request = useMemo(() => ({ circuit, centre, limit }), [circuit, centre, limit]);
  const { picture, error, isLoading } = usePicture(request);
  const shown = useMemo(() => picture && shownValues(picture.circuit, state, values), [picture, state, values]);

  // The cone follows the selection, unless that is already drawn.
  const [followed, setFollowed] = useState(nets);
  if (nets !== followed) {
    setFollowed(nets);
    if (nets.length > 0 && !(picture && isDrawn(picture, nets[0]))) setCentre(nets);
  }

  const [followedCone, setFollowedCone] = useState(cone);
  if (cone !== followedCone) {
    setFollowedCone(cone);
    if (cone) setCentre(cone);
  }

  const isCone = picture?.isWhole === false;
  const toolbar = (
    <>
      <SimulatorControls circuit={circuit} simulation={simulation} />
      <Spacer />
      {isLoading && <Spinner label="Laying out" />}
      <NetSearch circuit={circuit} />
      {isCone && (
        <IconButton
          icon={Crosshair}
          label="Draw the cone around the selection"
          disabled={nets.length === 0}
          onClick={() => setCentre(nets)}
        />
      )}
      {picture && (isCone || limit !== DEFAULT_LIMIT) && (
        <Menu trigger={<IconButton icon={Ellipsis} label="Most parts to draw" />}>
          <MenuHeading>Of {counted(picture.total, 'part')}, draw</MenuHeading>
          {LIMITS.map((most) => (
            <MenuItem key={most} label={`Up to ${most}`} checked={most === limit} onSelect={() => setLimit(most)} />
          ))}
        </Menu>
      )}
      <ExportMenu name={`${circuit.name}-schematic`} svgRef={svgRef} />
    </>
  );
  const footer = picture && (
    <>
      <Legend
        items={[...(isCone ? [STUB_KEY] : []), ...(shown ? VALUE_KEYS : circuit.latches.length > 0 ? [LATCH_KEY] : [])]}
      />
      {shown && <span className={styles.note}>in {shown.label}</span>}
    </>
  );
  return (
    <PaneFrame toolbar={toolbar} footer={footer}>
      {picture && (
        <SchematicCanvas
          picture={picture}
          shown={shown}
          simulation={picture.circuit === simulation?.circuit ? simulation : undefined}
          svgRef={svgRef}
          onFollow={setCentre}
        />
      )}
      {!picture && !error && (
        <EmptyState icon={CircuitBoard} title="Laying out the gates">
          Of a large circuit, the cone around the selection is drawn.
        </EmptyState>
      )}
      {error && (
        <EmptyState icon={CircleAlert} title="The schematic could not be laid out">
          {error.message}
        </EmptyState>
      )}
      <div className={styles.banners}>
        {isStale && <Banner severity="warning">The netlist has errors, so this is the last one that had none.</Banner>}
        <ConstraintWarning simulation={simulation} />
      </div>
    </PaneFrame>
  );
}

function isDrawn({ isWhole, parts }: Picture, net: string): boolean {
  return isWhole || parts.some(({ part }) => part.type !== 'stub' && part.nets.includes(net));
}
