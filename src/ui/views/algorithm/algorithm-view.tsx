import { ArrowDown, ArrowUp, ListOrdered, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import type { MeasuredSet } from '../../../engine/protocol.ts';
import { counted, formatCount } from '../../../support/format-count.ts';
import { RUN_COMMANDS } from '../../commands/run-commands.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { EmptyState, PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { Tooltip } from '../../design/tooltip.tsx';
import { showPane } from '../../panes/show-pane.ts';
import { attempt } from '../../stores/notices.ts';
import { selectSet, useSelection } from '../../stores/selection.ts';
import { useStrategy } from '../../stores/strategies.ts';
import { linesOf, type ShownStep, useShownStep } from '../../stores/timeline.ts';
import { useWorkspace } from '../../stores/workspace.ts';
import styles from './algorithm.module.css';
import { hasLine, nextLine, previousLine } from './line-stepping.ts';

export default function AlgorithmView(): ReactNode {
  const shown = useShownStep();
  const chosen = useWorkspace(({ strategy }) => strategy);
  const strategy = useStrategy(shown?.entry.run.request.strategy ?? chosen);
  if (!strategy)
    return (
      <EmptyState icon={ListOrdered} title="No strategy yet">
        Choose one in the bar, and press Line by line.
      </EmptyState>
    );

  const toolbar = (
    <>
      <Term meaning={`${strategy.summary} From ${strategy.source}.`}>{strategy.title}</Term>
      <Spacer />
      <IconButton icon={ArrowUp} label="Previous line" disabled={!hasLine(shown, -1)} onClick={previousLine} />
      <Button icon={ArrowDown} onClick={() => attempt(nextLine)}>
        {hasLine(shown, 1) || shown?.entry.status === 'running' ? 'Next line' : 'Line by line'}
      </Button>
      {shown?.entry.status === 'paused' && (
        <Button icon={StepForward} onClick={() => attempt(RUN_COMMANDS.step.run)}>
          Next step
        </Button>
      )}
    </>
  );
  const lit = shown?.line?.line ?? shown?.record.line;
  const sets = shown?.line?.sets ?? shown?.snapshot?.sets ?? [];
  const numbered = strategy.pseudocode.map((text, line) => ({ text, line }));
  return (
    <PaneFrame toolbar={toolbar} footer={shown && <span role="status">{statusOf(shown)}</span>} scrolls>
      <ol className={styles.code}>
        {numbered.map(({ text, line }) => (
          <li key={line} ref={line === lit ? keepInSight : undefined} aria-current={line === lit ? 'step' : undefined}>
            <span style={{ marginLeft: `${text.length - text.trimStart().length}ch` }}>
              <Line text={text.trimStart()} sets={sets} />
            </span>
          </li>
        ))}
      </ol>
    </PaneFrame>
  );
}

/** What the lit line made, or else what the step or the run's end says. */
function statusOf({ entry: { run }, index, record, line }: ShownStep): string {
  const lines = line && linesOf(run, line.step);
  if (!line || !lines) return `Step ${index}: ${record.says}`;
  const made = lines[line.index].sets.map(({ name, size: { states, is } }) => {
    if (states === 0n) return `${name} is empty`;
    return `${name} has ${is === 'exact' ? '' : `${is.replace('-', ' ')} `}${formatCount(states)} state${states === 1n ? '' : 's'}`;
  });
  const said = `Line ${line.line + 1}${made.length > 0 ? `: ${made.join(', ')}` : ''}.`;
  if (line.index < lines.length - 1) return said;
  return line.step < run.steps.length
    ? `${said} Step ${line.step}: ${run.steps[line.step].says}`
    : `${said} ${run.result?.says}`;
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
