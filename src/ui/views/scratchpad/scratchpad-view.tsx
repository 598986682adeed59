import { SquareFunction } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef } from 'react';
import { flushSync } from 'react-dom';
import { Segmented } from '../../design/choices.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { Legend } from '../../design/legend.tsx';
import { EmptyState, PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { updateWorkspace, useWorkspace } from '../../stores/workspace.ts';
import { EDGE_LEGEND } from '../bdd/diagram-marks.tsx';
import { type LineForm, useScratchpadFocus } from './focus.ts';
import { InsertMenu } from './insert-menu.tsx';
import { formsOf, LinePicture } from './line-picture.tsx';
import { LineRow } from './line-row.tsx';
import styles from './scratchpad.module.css';
import { MOST_TREE_VARIABLES } from './tree-picture.tsx';
import { useLines } from './use-lines.ts';

const FORMS = [
  { value: 'bdd', label: 'BDD', hint: 'Drag a variable to change the order' },
  {
    value: 'tree',
    label: 'Tree',
    hint: `The decision tree as the two rules reduce it, for up to ${MOST_TREE_VARIABLES} variables`,
  },
  { value: 'apply', label: 'Apply', hint: 'The outermost operator at work on two small BDDs' },
] as const;

export default function ScratchpadView(): ReactNode {
  const lines = useWorkspace(({ scratchpad }) => scratchpad);
  const focus = useScratchpadFocus();
  const { circuit, runs, results } = useLines(lines);
  const list = useRef<HTMLOListElement>(null);
  const svgRef = useRef<SVGSVGElement>(null);
  const rows = [...lines, ''];
  // The empty line at the end goes on showing the one above it.
  const active = Math.min(focus.line, lines.length - 1);
  const { value, name, text = '' } = results[active] ?? {};
  const forms = value ? formsOf(value) : [];
  const form = forms.includes(focus.form) ? focus.form : 'bdd';

  const store = (changed: readonly string[]): void =>
    updateWorkspace({ scratchpad: changed.slice(0, changed.findLastIndex((line) => line !== '') + 1) });
  const goTo = (line: number, changed?: readonly string[]): void => {
    if (changed) flushSync(() => store(changed));
    list.current?.querySelectorAll('input')[line]?.focus();
  };
  const onKeyDown = (event: KeyboardEvent, line: number): void => {
    if (event.ctrlKey || event.metaKey) return;
    if (event.key === 'Enter') goTo(line + 1, rows[line + 1] ? rows.toSpliced(line + 1, 0, '') : undefined);
    else if (event.key === 'ArrowDown') goTo(line + 1);
    else if (event.key === 'ArrowUp') goTo(line - 1);
    else if (event.key === 'Backspace' && rows[line] === '') goTo(Math.max(0, line - 1), rows.toSpliced(line, 1));
    else return;
    event.preventDefault();
  };
  const add = (line: string): void => {
    store([...lines, line]);
    useScratchpadFocus.setState({ line: lines.length });
  };

  const toolbar = (
    <>
      <InsertMenu circuit={circuit} runs={runs} onAdd={add} />
      <Segmented<LineForm>
        label="Form"
        value={form}
        options={FORMS.map((choice) => ({ ...choice, disabled: !forms.includes(choice.value) }))}
        onChange={(chosen) => useScratchpadFocus.setState({ form: chosen })}
      />
      <Spacer />
      {value && <Legend items={EDGE_LEGEND} />}
      {value && <ExportMenu name={name ?? 'scratchpad'} svgRef={svgRef} />}
    </>
  );
  return (
    <PaneFrame toolbar={toolbar}>
      <div className={styles.area}>
        <div className={styles.parts}>
          <ol ref={list} className={styles.lines} aria-label="Lines">
            {[...rows.keys()].map((line) => (
              <LineRow
                key={line}
                circuit={circuit}
                number={line + 1}
                text={rows[line]}
                result={results[line]}
                isActive={line === active}
                onChange={(typed) => store(rows.with(line, typed))}
                onFocus={() => useScratchpadFocus.setState({ line })}
                onKeyDown={(event) => onKeyDown(event, line)}
              />
            ))}
          </ol>
          <div className={styles.picture}>
            {value ? (
              <LinePicture circuit={circuit} label={name ?? text.trim()} value={value} form={form} svgRef={svgRef} />
            ) : (
              <EmptyState icon={SquareFunction} title="Type a formula">
                Its BDD appears here. The operators are <code>! & | ^ -&gt; &lt;-&gt;</code>, and <strong>Add</strong>{' '}
                lists the rest: images, quantifiers, fixpoints and the sets of your runs.
              </EmptyState>
            )}
          </div>
        </div>
      </div>
    </PaneFrame>
  );
}
