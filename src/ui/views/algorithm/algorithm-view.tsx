import { ListOrdered, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MeasuredSet } from '../../../engine/protocol.ts';
import { counted, formatCount } from '../../../support/format-count.ts';
import { RUN_COMMANDS } from '../../commands/run-commands.ts';
import { Button } from '../../design/button.tsx';
import { EmptyState, PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { Tooltip } from '../../design/tooltip.tsx';
import { showPane } from '../../panes/show-pane.ts';
import { attempt } from '../../stores/notices.ts';
import { selectSet, useSelection } from '../../stores/selection.ts';
import { useStrategy } from '../../stores/strategies.ts';
import { useShownStep } from '../../stores/timeline.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import styles from './algorithm.module.css';

export default function AlgorithmView(): ReactNode {
  const shown = useShownStep();
  const chosen = useWorkspace(({ strategy }) => strategy);
  const strategy = useStrategy(shown?.entry.run.request.strategy ?? chosen);
  if (!strategy)
    return (
      <EmptyState icon={ListOrdered} title="No strategy yet">
        Choose one in the bar, and press Step.
      </EmptyState>
    );

  const toolbar = (
    <>
      <Term meaning={`${strategy.summary} From ${strategy.source}.`}>{strategy.title}</Term>
      <Spacer />
      <Button icon={StepForward} onClick={() => attempt(RUN_COMMANDS.step.run)}>
        {shown?.entry.status === 'paused' ? 'Next step' : 'Step from the start'}
      </Button>
    </>
  );
  const numbered = strategy.pseudocode.map((text, line) => ({ text, line }));
  return (
    <PaneFrame
      toolbar={toolbar}
      footer={
        shown && (
          <span role="status">
            Step {shown.index}: {shown.record.says}
          </span>
        )
      }
      scrolls
    >
      <ol className={styles.code}>
        {numbered.map(({ text, line }) => (
          <li
            key={line}
            ref={line === shown?.record.line ? keepInSight : undefined}
            aria-current={line === shown?.record.line ? 'step' : undefined}
          >
            <span style={{ marginLeft: `${text.length - text.trimStart().length}ch` }}>
              <Line text={text.trimStart()} sets={shown?.snapshot?.sets ?? []} />
            </span>
          </li>
        ))}
      </ol>
    </PaneFrame>
  );
}

function keepInSight(line: HTMLElement | null): void {
  line?.scrollIntoView({ block: 'nearest' });
}

function Line({ text, sets }: { text: string; sets: readonly MeasuredSet[] }): ReactNode {
  return Array.from(text.matchAll(/`([^`]*)`|[^`]+/g), ({ 0: words, 1: name, index }) => {
    if (name === undefined) return words;
    // A set may carry its number, as "ring 3" does.
    const set = sets.find((one) => one.name === name) ?? sets.find((one) => one.name.startsWith(`${name} `));
    return set ? <SetLink key={index} name={name} set={set} /> : <var key={index}>{name}</var>;
  });
}

function SetLink({ name, set }: { name: string; set: MeasuredSet }): ReactNode {
  const isSelected = useSelection(
    (selection) => selection.set?.kind === 'published' && selection.set.name === set.name,
  );
  const show = (): void => {
    selectSet({ kind: 'published', name: set.name });
    showPane('bdd', { beside: 'algorithm' });
  };
  return (
    <Tooltip content={`States: ${formatCount(set.size.states)}, in ${counted(set.nodes, 'node')}. Show its BDD.`}>
      <button type="button" aria-pressed={isSelected} onClick={show}>
        {name}
      </button>
    </Tooltip>
  );
}
