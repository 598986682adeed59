import { Dices, Target } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { IconButton } from '../../design/button.tsx';
import { Segmented, Select } from '../../design/choices.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { useSize } from '../../design/use-size.ts';
import { isActive, type RunEntry, useRuns } from '../../stores/runs.ts';
import { useSelection } from '../../stores/selection.ts';
import { type ShownStep, useShownStep } from '../../stores/timeline.ts';
import { useTracePath } from '../../stores/trace.ts';
import { NoRun } from '../charts/no-run.tsx';
import common from '../charts/picture.module.css';
import { hasSameVariables } from '../charts/variables.ts';
import type { ScaleKind } from './bands.ts';
import { BandsPicture } from './bands-picture.tsx';
import { DotsPicture } from './dots-picture.tsx';
import { naturalScale } from './geometry.ts';
import { mainLayer, usePicking } from './picking.ts';
import { RingFigures, RingsLegend } from './rings-footer.tsx';
import { sceneAt, withOverlay } from './scene.ts';
import { dotSetsOf, MOST_DOTS, useDots } from './use-dots.ts';
import { useShares } from './use-shares.ts';

type Form = 'dots' | ScaleKind;

export default function RingsView(): ReactNode {
  const shown = useShownStep();
  if (!shown)
    return <NoRun icon={Target}>A run draws the states that it reaches as rings round the initial states.</NoRun>;
  return <Rings shown={shown} />;
}

function Rings({ shown }: { shown: ShownStep }): ReactNode {
  const { entry, index, snapshot } = shown;
  const { circuit } = entry;
  const [sizeRef, size] = useSize();
  const svgRef = useRef<SVGSVGElement>(null);
  const [chosenForm, setForm] = useState<Form>();
  const { other, picker } = useOtherRun(entry);
  const selected = useSelection(({ set }) => (set?.kind === 'published' ? set : undefined));
  const scene = useMemo(() => {
    const sets = selected?.step === undefined ? snapshot?.sets : entry.run.history.at(selected.step)?.sets;
    return withOverlay(
      sceneAt(circuit, entry.run, index, other?.run),
      sets?.find(({ name }) => name === selected?.name),
    );
  }, [circuit, entry, index, snapshot, other, selected]);

  const dotSets = dotSetsOf(scene);
  const wantsDots = (chosenForm ?? (scene.backward.layers.length > 0 ? 'log' : 'dots')) === 'dots';
  const { dots, isRefused } = useDots(circuit, scene, wantsDots ? dotSets : undefined);
  const scale = chosenForm === undefined || chosenForm === 'dots' ? naturalScale(scene) : chosenForm;
  const form: Form = wantsDots && dotSets && !isRefused ? 'dots' : scale;
  const shadings = useShares(circuit, scene, form !== 'dots');
  const picking = usePicking(circuit, scene);
  const trace = useTracePath();
  const path = hasSameVariables(circuit, trace?.circuit) ? trace : undefined;
  const main = mainLayer(scene);
  const described = picking.picked ?? (main && { layer: main, index: main.shown - 1 });

  const forms = [
    { value: 'dots', label: 'States', hint: `Each state as a dot, up to ${MOST_DOTS} of them`, disabled: !dotSets },
    { value: 'log', label: 'Log', hint: 'The radius follows the logarithm of the number of states' },
    { value: 'linear', label: 'Linear', hint: 'The area follows the number of states' },
  ] as const;
  const toolbar = (
    <>
      <Segmented<Form> label="Scale" value={form} options={forms} onChange={setForm} />
      {picker}
      <Spacer />
      <span>
        <IconButton
          icon={Dices}
          label="Pick a state"
          hint="Pick a state of the chosen ring, or of the outermost"
          onClick={picking.sample}
        />
        <ExportMenu name={`${circuit.name}-rings`} svgRef={svgRef} />
      </span>
    </>
  );
  const footer = (
    <>
      {described && <RingFigures {...described} />}
      <Spacer />
      <RingsLegend scene={dots?.scene ?? scene} shadings={shadings} dots={dots} hasPath={path !== undefined} />
    </>
  );
  const shared = { size, picking, path, svgRef };
  return (
    <PaneFrame toolbar={toolbar} footer={footer}>
      <div ref={sizeRef} className={common.fill}>
        {size.width > 0 && form !== 'dots' && (
          <BandsPicture circuit={circuit} scene={scene} scale={scale} shadings={shadings} {...shared} />
        )}
        {size.width > 0 && dots && <DotsPicture dots={dots} {...shared} />}
      </div>
    </PaneFrame>
  );
}

/** A run of the same circuit that bounds the reachable states from the other side: at first the latest, for an over-approximation. */
function useOtherRun(entry: RunEntry): { other?: RunEntry; picker: ReactNode } {
  const runs = useRuns((state) => state.runs);
  const [chosen, setChosen] = useState<{ forRun: number; id: number }>();
  const isOver = ({ run }: RunEntry): boolean => run.answer?.bound === 'over';
  const candidates = runs.filter(
    (run) =>
      run.circuit === entry.circuit &&
      run.run.request.verb === 'reach' &&
      isOver(run) !== isOver(entry) &&
      run.stepCount > 0,
  );
  const usual = isOver(entry) ? (candidates.findLast((run) => !isActive(run)) ?? candidates.at(-1)) : undefined;
  const other = chosen?.forRun === entry.id ? candidates.find(({ id }) => id === chosen.id) : usual;
  const options = [
    { value: '0', label: 'Alone' },
    ...candidates.map(({ id, label }) => ({ value: String(id), label: `With ${label}` })),
  ];
  const picker = candidates.length > 0 && (
    <Select
      label="Other run"
      className={common.narrow}
      value={String(other?.id ?? 0)}
      options={options}
      onChange={(id) => setChosen({ forRun: entry.id, id: Number(id) })}
    />
  );
  return { other, picker };
}
