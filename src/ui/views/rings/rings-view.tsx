import { Dices, Target, X } from 'lucide-react';
import { type ReactNode, useMemo, useRef, useState } from 'react';
import { groupIntoBuses } from '../../../circuit/buses.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { Segmented } from '../../design/choices.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { EmptyState, PaneFrame, Spacer, Spinner } from '../../design/pane-frame.tsx';
import { useSize } from '../../design/use-size.ts';
import { showPane } from '../../panes/show-pane.ts';
import { type ShownStep, useShownStep } from '../../stores/timeline.ts';
import { useTracePath } from '../../stores/trace.ts';
import { hasSameVariables } from '../../stores/variables.ts';
import { updateWorkspace, useWorkspace } from '../../stores/workspace.ts';
import { NoRun } from '../charts/no-run.tsx';
import common from '../charts/picture.module.css';
import { shortened } from '../charts/text.ts';
import { useCalmStep } from '../charts/use-calm-step.ts';
import type { ScaleKind } from './bands.ts';
import { BandsPicture } from './bands-picture.tsx';
import { DotsPicture } from './dots-picture.tsx';
import { naturalScale } from './geometry.ts';
import { mainLayer, usePicking } from './picking.ts';
import styles from './rings.module.css';
import { ProjectionFigures, RingFigures, RingsLegend } from './rings-caption.tsx';
import { isBlank } from './scene.ts';
import { dotSetsOf, MOST_DOTS, useDots } from './use-dots.ts';
import { useOtherRun } from './use-other-run.tsx';
import { useProjection } from './use-projection.ts';
import { useScene } from './use-scene.ts';
import { useShares } from './use-shares.ts';

const LONGEST_LIST = 22;

type Form = 'dots' | ScaleKind;

export default function RingsView(): ReactNode {
  const shown = useShownStep();
  if (!shown)
    return <NoRun icon={Target}>A run draws the states that it reaches as rings round the initial states.</NoRun>;
  return <Rings shown={shown} />;
}

function Rings({ shown }: { shown: ShownStep }): ReactNode {
  const { entry, index } = shown;
  const { circuit } = entry;
  const [sizeRef, size] = useSize();
  const svgRef = useRef<SVGSVGElement>(null);
  const [chosenForm, setForm] = useState<Form>();
  const { other, picker } = useOtherRun(entry);
  const scene = useScene(shown, other);

  const dotSets = dotSetsOf(scene);
  const showsAll = scene.backward.layers.length === 0 && dotSets?.rim?.isSmall !== false;
  const names = useWorkspace(({ projection }) => projection);
  const latches = useMemo(() => {
    const chosen = new Set(names);
    return [...circuit.latches.keys()].filter((latch) => chosen.has(circuit.latches[latch].name));
  }, [circuit, names]);
  const isProjected = latches.length > 0;
  const wantsDots = !isProjected && (chosenForm === undefined ? showsAll : chosenForm === 'dots');
  const { dots: own, isRefused } = useDots(circuit, scene, wantsDots ? dotSets : undefined);
  const projection = useProjection(circuit, scene, latches);
  const dots = own ?? projection.dots;
  const scale = chosenForm === undefined || chosenForm === 'dots' ? naturalScale(scene) : chosenForm;
  const form: Form = isProjected || (wantsDots && dotSets && !isRefused) ? 'dots' : scale;
  const isCalm = useCalmStep()?.index === index;
  const shadings = useShares(circuit, scene, form !== 'dots' && isCalm);
  const picking = usePicking(circuit, scene);
  const trace = useTracePath();
  const path = hasSameVariables(circuit, trace?.circuit) ? trace : undefined;
  const main = mainLayer(scene);
  const described = picking.picked ?? (main && { layer: main, index: main.shown - 1 });

  const latchNames = latches.map((latch) => circuit.latches[latch].name);
  const projectedNames = groupIntoBuses(latchNames, circuit).map(({ name }) => name);
  const forms = [
    { value: 'dots', label: 'States', hint: `Each state as a dot, up to ${MOST_DOTS} of them`, disabled: !dotSets },
    { value: 'log', label: 'Log', hint: 'The radius follows the logarithm of the number of states' },
    { value: 'linear', label: 'Linear', hint: 'The area follows the number of states' },
  ] as const;
  const toolbar = (
    <>
      {isProjected ? (
        <Button icon={X} hint="Back to all the latches" onClick={() => updateWorkspace({ projection: [] })}>
          Onto {shortened(projectedNames.join(', '), LONGEST_LIST)}
        </Button>
      ) : (
        <Segmented<Form> label="Scale" value={form} options={forms} onChange={setForm} />
      )}
      {!isProjected && !dotSets && 2 ** circuit.latches.length > MOST_DOTS && (
        <Button
          variant="quiet"
          hint="Tick a few latches in the Variables view, to see their states and transitions here"
          onClick={() => showPane('variables', { beside: 'rings' })}
        >
          Project…
        </Button>
      )}
      {picker}
      <Spacer />
      {projection.isLoading && <Spinner />}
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
  if (isBlank(scene)) {
    return (
      <PaneFrame toolbar={picker}>
        <EmptyState icon={Target} title="No rings at this step">
          This run has published no sets of states so far. A strategy that works on BDDs or frames draws rings here.
        </EmptyState>
      </PaneFrame>
    );
  }
  const shared = { size, picking, path, svgRef };
  return (
    <PaneFrame toolbar={toolbar}>
      <div className={styles.area}>
        <div className={styles.parts}>
          <div ref={sizeRef} className={common.stage}>
            <div className={common.fill}>
              {size.width > 0 && form !== 'dots' && (
                <BandsPicture circuit={circuit} scene={scene} scale={scale} shadings={shadings} {...shared} />
              )}
              {projection.error && (
                <EmptyState icon={Target} title="Not projected">
                  {projection.error.message}
                </EmptyState>
              )}
              {size.width > 0 && dots && <DotsPicture dots={dots} {...shared} />}
            </div>
          </div>
          <div className={styles.caption}>
            {described && !isProjected && <RingFigures {...described} />}
            {dots?.projection && <ProjectionFigures dots={dots} />}
            <RingsLegend scene={dots?.scene ?? scene} shadings={shadings} dots={dots} hasPath={path !== undefined} />
          </div>
        </div>
      </div>
    </PaneFrame>
  );
}
