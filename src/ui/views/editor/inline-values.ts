/** Writes the selected values at the end of the lines that define them, for the lines that are on screen. */

import { busValues, valuesText } from '../../../circuit/bus-values.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { useSelection } from '../../stores/selection.ts';
import { type ShownValues, shownValues } from '../../stores/shown-values.ts';
import styles from './editor.module.css';
import { fileOf } from './models.ts';
import { editor, Range } from './monaco.ts';

const MOST_PER_LINE = 8;

/** By file, then by line. */
const netsByLine = new WeakMap<Circuit, Map<string, Map<number, string[]>>>();

/** Returns the function that stops. */
export function showInlineValues(view: editor.IStandaloneCodeEditor): () => void {
  const notes = view.createDecorationsCollection();
  let shown: ShownValues | undefined;

  function write(): void {
    const { circuit } = useCircuit.getState();
    const model = view.getModel();
    const [visible] = view.getVisibleRanges();
    const decorations: editor.IModelDeltaDecoration[] = [];
    if (shown && circuit && model && visible) {
      const lines = linesOf(circuit).get(fileOf(model));
      for (
        let line = visible.startLineNumber;
        line <= Math.min(visible.endLineNumber + 1, model.getLineCount());
        line++
      ) {
        const content = noteFor(circuit, lines?.get(line) ?? [], shown);
        const end = model.getLineMaxColumn(line);
        const inlineClassName = content === '0' ? `${styles.value} ${styles.low}` : styles.value;
        const after = {
          content,
          inlineClassName,
          inlineClassNameAffectsLetterSpacing: true,
          cursorStops: editor.InjectedTextCursorStops.None,
        };
        if (content)
          decorations.push({ range: new Range(line, end, line, end), options: { after, showIfCollapsed: true } });
      }
    }
    if (decorations.length > 0 || notes.length > 0) notes.set(decorations);
  }

  function refresh(): void {
    const { circuit, isStale, isLoading } = useCircuit.getState();
    const { state, values } = useSelection.getState();
    shown = circuit && !isStale && !isLoading ? shownValues(circuit, state, values) : undefined;
    // An edit comes here from inside Monaco's own event, where decorations must not change.
    queueMicrotask(write);
  }

  const listeners = [
    view.onDidScrollChange(({ scrollTopChanged }) => scrollTopChanged && queueMicrotask(write)),
    view.onDidLayoutChange(() => queueMicrotask(write)),
    view.onDidChangeModel(refresh),
  ];
  const unsubscribers = [
    useSelection.subscribe((now, before) => (now.state !== before.state || now.values !== before.values) && refresh()),
    useCircuit.subscribe(refresh),
  ];
  refresh();
  return () => {
    for (const listener of listeners) listener.dispose();
    for (const unsubscribe of unsubscribers) unsubscribe();
  };
}

/** A line that defines one net or bus needs no name beside the value. */
function noteFor(circuit: Circuit, names: readonly string[], shown: ShownValues): string {
  const buses = busValues(circuit, names, names.map(shown.ofNet));
  if (buses.length === 1 && buses[0].nets.length === names.length) return buses[0].text;
  return valuesText(buses, MOST_PER_LINE);
}

function linesOf(circuit: Circuit): Map<string, Map<number, string[]>> {
  const known = netsByLine.get(circuit);
  if (known) return known;
  const files = new Map<string, Map<number, string[]>>();
  // The latches that free clocks add would crowd out the registers' own values.
  const added = new Set(circuit.latches.filter(({ remembers }) => remembers).map(({ name }) => name));
  for (const { name, position } of circuit.nets) {
    if (!position || added.has(name)) continue;
    const lines = files.get(position.file) ?? new Map<number, string[]>();
    const names = lines.get(position.line) ?? [];
    names.push(name);
    files.set(position.file, lines.set(position.line, names));
  }
  netsByLine.set(circuit, files);
  return files;
}
