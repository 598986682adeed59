import { AudioWaveform, Check, CircleHelp, CircleSlash, Ghost, Hourglass, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { type Circuit, latchOf, type State } from '../../../circuit/circuit.ts';
import type { Trace } from '../../../evidence/trace.ts';
import { cubeBits } from '../../../explain/cubes.ts';
import type { Explanation, Origin } from '../../../explain/explanation.ts';
import type { Cube } from '../../../machine/clauses/cube.ts';
import { Badge } from '../../design/badge.tsx';
import { Button } from '../../design/button.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { StateValues } from '../../design/state-values.tsx';
import { Term } from '../../design/term.tsx';
import type { Tone } from '../../design/tones.ts';
import { showPane } from '../../panes/show-pane.ts';
import { attempt } from '../../stores/notices.ts';
import { selectState, useSelection } from '../../stores/selection.ts';
import { showStep } from '../../stores/timeline.ts';
import { showTrace } from '../../stores/trace.ts';
import styles from './explain.module.css';
import { explainState, type Inquiry, LONGER } from './inquiry.ts';
import { RepairList } from './repairs.tsx';

const BUSES_SHOWN = 6;

const VERDICTS: Record<Explanation['verdict'], { tone?: Tone; icon: LucideIcon; hint: string }> = {
  spurious: { tone: 'over', icon: Ghost, hint: 'In the approximation, and proved unreachable.' },
  reachable: { tone: 'exact', icon: Check, hint: 'In the set, and a path leads to it.' },
  outside: { icon: CircleSlash, hint: 'Not in the set.' },
  undecided: { icon: CircleHelp, hint: 'Neither a path nor a proof was found with this effort.' },
};

export function ExplanationReport({ inquiry, explanation }: { inquiry: Inquiry; explanation: Explanation }): ReactNode {
  const { entry, question, isWorking } = inquiry;
  const { circuit } = entry;
  const { state, verdict, says, core, coreIsMinimal, trace, origin, omission, repairs } = explanation;
  const isOpen =
    verdict === 'undecided' ||
    coreIsMinimal === false ||
    explanation.implication?.kind === 'undecided' ||
    Boolean(explanation.untried);
  const step = omission?.step ?? origin?.chain[0].step;
  const spendLonger = (): Promise<void> =>
    explainState({ ...question, state, effort: LONGER * (question.effort ?? 1) }, entry);
  return (
    <div className={styles.report}>
      <div className={styles.line}>
        {isWorking && verdict === 'undecided' ? <Spinner /> : <Badge {...VERDICTS[verdict]}>{verdict}</Badge>}
        {core && <Term name="core">Core</Term>}
        <StateValues
          circuit={circuit}
          state={core ? Array.from(cubeBits(circuit, core), Number) : state}
          limit={core ? undefined : BUSES_SHOWN}
        />
      </div>
      {!(isWorking && verdict === 'undecided') && <p className={styles.story}>{says.join(' ')}</p>}
      {(repairs.length > 0 || (verdict === 'spurious' && isWorking)) && (
        <RepairList key={`${entry.id} ${state.join('')}`} inquiry={inquiry} repairs={repairs} />
      )}
      {origin && core && <Chain circuit={circuit} origin={origin} core={core} />}
      <div className={styles.line}>
        {trace && (
          <Button icon={AudioWaveform} onClick={() => attempt(() => showPath(circuit, trace))}>
            Show the path
          </Button>
        )}
        {step !== undefined && <Button onClick={() => showStep(step)}>Go to step {step}</Button>}
        {isOpen && !isWorking && (
          <Button icon={Hourglass} onClick={() => attempt(spendLonger)}>
            Spend {LONGER} times as long
          </Button>
        )}
      </div>
    </div>
  );
}

async function showPath(circuit: Circuit, trace: Trace): Promise<void> {
  await showTrace({ circuit, trace, label: 'Path to the explained state' });
  showPane('trace', { beside: 'explain' });
}

/** Each state shows the latches of the core, and the earliest also those whose values the blocks pieced together. */
function Chain({ circuit, origin, core }: { circuit: Circuit; origin: Origin; core: Cube }): ReactNode {
  const shownOf = (state: State, index: number): (number | undefined)[] => {
    const lost = origin.end === 'first' && index === origin.chain.length - 1 ? origin.lost : [];
    const latches = new Set([...core, ...lost].map((literal) => latchOf(circuit, literal)));
    return Array.from(state, (bit, latch) => (latches.has(latch) ? bit : undefined));
  };
  const selected = useSelection(({ state }) => state);
  const ending =
    origin.end === 'cycle'
      ? `which comes from ${nameOf(origin.closesAt)}`
      : origin.end === 'first'
        ? 'which has no predecessor'
        : 'and so on';
  return (
    <section>
      <h3 className={styles.heading}>The state and its spurious predecessors, in the latches that matter</h3>
      <ol className={styles.rows}>
        {origin.chain.map(({ state, step }, index) => (
          <li key={state.join('')} className={styles.link}>
            <Button
              variant="quiet"
              aria-pressed={selected === state}
              onClick={() => selectState(state)}
              hint="Select it in every view"
            >
              {nameOf(index)}
            </Button>
            <StateValues circuit={circuit} state={shownOf(state, index)} />
            <span className={styles.muted}>
              {[step !== undefined && `step ${step}`, index === origin.chain.length - 1 && ending]
                .filter(Boolean)
                .join(', ')}
            </span>
          </li>
        ))}
      </ol>
    </section>
  );
}

const nameOf = (index: number): string => (index === 0 ? 'this state' : `${index} back`);
