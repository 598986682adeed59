import { ArrowDownUp, Network } from 'lucide-react';
import { type ReactNode, useContext, useMemo, useRef, useState } from 'react';
import type { Cube } from '../../../bdd/paths.ts';
import { completeState } from '../../../circuit/parse-state.ts';
import type { Fixing } from '../../../engine/queries/sets/bdd-subject.ts';
import { inputVariable, latchOfVariable, presentVariable } from '../../../machine/variables.ts';
import { Button } from '../../design/button.tsx';
import { Segmented, Select } from '../../design/choices.tsx';
import { GLOSSARY } from '../../design/glossary.ts';
import { EmptyState, PaneFrame, Spacer, Spinner } from '../../design/pane-frame.tsx';
import { engine } from '../../engine/engine.ts';
import { useQuery } from '../../engine/use-query.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { attempt } from '../../stores/notices.ts';
import { TiedRun, useRuns } from '../../stores/runs.ts';
import { selectSet, selectState, useSelection } from '../../stores/selection.ts';
import { NoRun } from '../charts/no-run.tsx';
import common from '../charts/picture.module.css';
import { BddFooter } from './bdd-footer.tsx';
import { BddExportMenu, OptionsMenu } from './bdd-menus.tsx';
import { LevelsPicture } from './levels-picture.tsx';
import { ClauseList, CubeList, PartList } from './lists.tsx';
import { NarrowingStrip } from './narrowing-strip.tsx';
import { type BddSettings, changeSettings, type Form, showFunction, useBddSettings } from './settings.ts';
import { SourcePicker } from './source-picker.tsx';
import { type Subject, useSubject } from './subject.ts';
import { SubsetStrip } from './subset-strip.tsx';

const FORM_LABELS: Record<Form, string> = {
  graph: 'Graph',
  profile: 'Profile',
  cubes: 'Cubes',
  clauses: 'Clauses',
  parts: 'Parts',
};

export default function BddView(): ReactNode {
  const subject = useSubject();
  const circuit = useCircuit((state) => state.circuit);
  const tied = useContext(TiedRun);
  const hasStep = useRuns(({ runs, currentId }) =>
    runs.some(({ id, stepCount }) => id === (tied ?? currentId) && stepCount > 0),
  );
  if (subject) return <SubjectView subject={subject} />;
  return (
    <PaneFrame toolbar={circuit && <SourcePicker circuit={circuit} onChoose={showFunction} />}>
      {hasStep ? (
        <EmptyState icon={Network} title="This run publishes no sets">
          Choose a next-state function above, or a strategy that works on sets of states.
        </EmptyState>
      ) : (
        <NoRun icon={Network}>
          The sets of each step are drawn here as decision diagrams. Next-state functions need no run.
        </NoRun>
      )}
    </PaneFrame>
  );
}

function SubjectView({ subject }: { subject: Subject }): ReactNode {
  const { circuit, set, request, forms } = subject;
  const settings = useBddSettings();
  const svgRef = useRef<SVGSVGElement>(null);
  const [isBusy, setBusy] = useState(false);
  const wanted = settings.form && forms.includes(settings.form) ? settings.form : forms[0];
  const answer = useQuery('drawBdd', wanted === 'parts' || wanted === 'clauses' ? undefined : request);
  const picture = answer.data;
  const drawnCircuit = answer.input?.circuit ?? circuit;
  const isTooLarge = picture !== undefined && !picture.drawing;
  const form = wanted === 'graph' && isTooLarge ? 'profile' : wanted;
  const values = useSelectedValues(subject);
  // A state has no path through a cofactor that it is not in.
  const bitOf = request.fixed?.some(([variable, value]) => values?.(variable) !== value) ? undefined : values;

  const arrange = (changes: Pick<Partial<BddSettings>, 'order' | 'fixed' | 'form'>): void =>
    changeSettings({ circuit, order: request.order, fixed: request.fixed ?? [], ...changes });
  const zoomInto = (fixed: readonly Fixing[]): void =>
    arrange({ fixed: [...new Map([...(request.fixed ?? []), ...fixed])], form: undefined });
  const fix = (variable: number, value: number): void => zoomInto([[variable, value]]);
  const move = (variable: number, level: number): void => {
    const moved = picture?.variables.filter((other) => other !== variable).toSpliced(level, 0, variable) ?? [];
    arrange({ order: [...new Set([...moved, ...(request.order ?? [])])] });
  };
  const busyWith = (work: () => Promise<void>) => (): void => {
    setBusy(true);
    attempt(() => work().finally(() => setBusy(false)));
  };
  const sift = busyWith(async () => arrange({ order: await engine.query('siftBdd', request) }));
  const zoom = busyWith(async () =>
    zoomInto(await engine.query('zoomBdd', { ...request, state: bitOf && useSelection.getState().state })),
  );
  const pickCube = (cube: Cube): void => {
    const values = new Map([...cube, ...(request.fixed ?? [])]);
    const own = circuit.latches.map((_, latch) => values.get(presentVariable(latch)) ?? 0);
    selectState(completeState(circuit, own));
  };
  const openPart = (place: number): void => {
    if (set && 'parts' in set)
      changeSettings({ partPath: [...settings.partPath.slice(0, subject.opened.length), place], form: undefined });
    else selectSet({ kind: 'published', name: subject.parts[place].name });
  };

  const body = (): ReactNode => {
    if (form === 'parts') return <PartList circuit={circuit} parts={subject.parts} onOpen={openPart} />;
    if (form === 'clauses' && set?.kind === 'clauses') return <ClauseList circuit={circuit} clauses={set.clauses} />;
    if (answer.error)
      return (
        <EmptyState icon={Network} title="Not drawn">
          {answer.error.message}
        </EmptyState>
      );
    if (!picture) return null;
    if (form === 'cubes') return <CubeList circuit={drawnCircuit} picture={picture} onPick={set && pickCube} />;
    return (
      <LevelsPicture
        circuit={drawnCircuit}
        picture={picture}
        showsProfile={form === 'profile'}
        svgRef={svgRef}
        bitOf={answer.isLoading && drawnCircuit !== circuit ? undefined : bitOf}
        {...{ move, fix, zoomInto }}
      />
    );
  };
  const choices = forms.map((value) => ({
    value,
    label: FORM_LABELS[value],
    disabled: value === 'graph' && isTooLarge,
  }));
  // More than three would not fit beside the rest in a narrow pane.
  const FormPicker = forms.length > 3 ? Select : Segmented;
  const toolbar = (
    <>
      <SourcePicker
        circuit={circuit}
        shown={subject.shown}
        chosen={set ? undefined : settings.function}
        onChoose={showFunction}
      />
      <FormPicker label="Form" value={form} options={choices} onChange={(chosen) => changeSettings({ form: chosen })} />
      <Spacer />
      <span>
        {isBusy && <Spinner />}
        <Button variant="quiet" icon={ArrowDownUp} hint={GLOSSARY.sifting} disabled={isBusy || !picture} onClick={sift}>
          Sift
        </Button>
        <OptionsMenu subject={subject} picture={picture} />
        <BddExportMenu subject={subject} picture={picture} svgRef={picture && form !== 'cubes' ? svgRef : undefined} />
      </span>
    </>
  );
  return (
    <PaneFrame toolbar={toolbar} footer={<BddFooter subject={subject} form={form} picture={picture} fix={fix} />}>
      <div className={common.column} aria-busy={answer.isLoading}>
        <NarrowingStrip subject={subject} onZoom={isTooLarge && !isBusy ? zoom : undefined} />
        {subject.subsetting && picture && (
          <SubsetStrip
            choice={subject.subsetting}
            picture={picture}
            isRuns={!settings.subsetting}
            onChange={(subsetting) => changeSettings({ subsetting })}
          />
        )}
        <div className={common.stage}>{body()}</div>
      </div>
    </PaneFrame>
  );
}

/** The value of each variable in the selected state. A function also needs inputs, which a cycle of a trace has. */
function useSelectedValues({ circuit, set }: Subject): ((variable: number) => number) | undefined {
  const { state, values } = useSelection();
  const isSet = set !== undefined;
  return useMemo(() => {
    if (state?.length !== circuit.latches.length || (!isSet && !values && circuit.inputs.length > 0)) return undefined;
    const firstInput = inputVariable(circuit, 0);
    return (variable) =>
      variable < firstInput ? state[latchOfVariable(variable)] : (values?.values[1 + variable - firstInput] ?? 0);
  }, [circuit, isSet, state, values]);
}
