import { Play, Shrink, Square } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import { dontCareSentence, proofSentence } from '../../../optimize/describe.ts';
import { Button } from '../../design/button.tsx';
import { Checkbox, type Choice, Select } from '../../design/choices.tsx';
import { Captioned } from '../../design/fields.tsx';
import { Banner, EmptyState, PaneFrame, Spacer, Spinner } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { attempt } from '../../stores/notices.ts';
import { useStrategies } from '../../stores/strategies.ts';
import { BeforeAndAfter } from './before-and-after.tsx';
import { AttemptTable, SavingTable } from './optimize-tables.tsx';
import { changeSettings, optimize, useOptimizing } from './optimizing.ts';
import { openResult, ResultMenu } from './result-menu.tsx';
import styles from './retiming.module.css';

const AUTOMATIC = 'automatic';
const GOALS = [
  { value: 'none', label: 'no' },
  { value: 'period', label: 'least period' },
  { value: 'latches', label: 'fewest latches' },
] as const;

export function OptimizePanel({ circuit, tabs }: { circuit: Circuit; tabs: ReactNode }): ReactNode {
  const svgRef = useRef<SVGSVGElement>(null);
  const { settings, attempts, shown, running, error } = useOptimizing();
  const sources: Choice<string>[] = useStrategies()
    .filter(({ verbs, family }) => verbs.includes('reach') && family !== 'under')
    .map(({ id, title, family }) => ({ value: id, hint: title, group: family === 'over' ? 'From above' : 'Exact' }));
  const optimization = shown?.optimization;
  const result = optimization && { circuit, result: optimization.circuit, suffix: 'optimised' };

  const toolbar = (
    <>
      {tabs}
      <Checkbox
        label="Resynthesise"
        checked={settings.resynthesize}
        onChange={(resynthesize) => changeSettings({ resynthesize })}
      />
      <Captioned caption={<Term name="don’t care">Don’t cares</Term>}>
        <Select
          label="Don’t cares"
          value={settings.dontCares ?? AUTOMATIC}
          options={[{ value: AUTOMATIC, hint: 'The exact set, if it is quick to find' }, 'none', ...sources]}
          onChange={(id) => changeSettings({ dontCares: id === AUTOMATIC ? undefined : id })}
        />
      </Captioned>
      <Captioned caption={<Term name="retiming">Retime</Term>}>
        <Select
          label="Retime"
          value={settings.retime}
          options={GOALS}
          onChange={(retime) => changeSettings({ retime })}
        />
      </Captioned>
      {running ? (
        <Button icon={Square} onClick={() => running.abort()}>
          Stop optimising
        </Button>
      ) : (
        <Button icon={Play} variant="primary" onClick={() => attempt(optimize)}>
          Optimise
        </Button>
      )}
      <Spacer />
      {running && <Spinner label="Optimising" />}
      {result && <ResultMenu {...result} svgRef={svgRef} />}
    </>
  );
  return (
    <PaneFrame toolbar={toolbar} scrolls>
      {error && <Banner severity="error">{error}</Banner>}
      {optimization?.warnings.map((warning) => (
        <Banner key={warning} severity="warning">
          {warning[0].toUpperCase() + warning.slice(1)}.
        </Banner>
      ))}
      {!optimization && !error && (
        <EmptyState icon={Shrink} title={running ? 'Optimising' : 'Not optimised yet'}>
          Optimise finds a smaller circuit with the same outputs from reset, and proves it. Try it with the don’t cares
          of several strategies: a tighter bound on the reachable states saves more gates.
        </EmptyState>
      )}
      {optimization && result && (
        <div className={styles.report}>
          <BeforeAndAfter optimization={optimization} svgRef={svgRef} />
          {!running && (
            <p role="status">
              {[
                shown.cutShort,
                optimization.dontCares && dontCareSentence(optimization.dontCares),
                proofSentence(optimization),
              ]
                .filter(Boolean)
                .join(' ')}{' '}
              <Button hint="This workspace stays among the recent ones" onClick={() => openResult(result)}>
                Open the result
              </Button>
            </p>
          )}
          {attempts.length > 1 && <AttemptTable attempts={attempts} shown={shown} />}
          {optimization.savings.length > 0 && <SavingTable savings={optimization.savings} />}
        </div>
      )}
    </PaneFrame>
  );
}
