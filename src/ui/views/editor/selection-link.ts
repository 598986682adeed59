/** Ties an editor to the one selection, both ways. */
import type { Circuit, SourcePosition } from '../../../circuit/circuit.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { selectNets, useSelection } from '../../stores/selection.ts';
import styles from './editor.module.css';
import { VERILOG } from './grammars.ts';
import { fileOf, modelOf, rangeOf, showFile } from './models.ts';
import { editor, Range } from './monaco.ts';
import { netsAt, symbolAt } from './nets-at.ts';

const CARET_PAUSE_MILLISECONDS = 150;
const MOST_MARKS = 2000;

/** What the editor has already scrolled to or chosen itself. These outlive it, since a hidden pane has no editor. */
let followedNets: readonly string[] | undefined;
let followedCone: readonly string[] | undefined;
let followedPlace: SourcePosition | undefined;

/** Returns the function that unties it. */
export function linkSelection(view: editor.IStandaloneCodeEditor): () => void {
  const definitions = view.createDecorationsCollection();
  const uses = view.createDecorationsCollection();
  let pause: ReturnType<typeof setTimeout> | undefined;

  function markDefinitions(): void {
    const { circuit, isStale, isLoading } = useCircuit.getState();
    const { nets, lit } = useSelection.getState();
    // The marks that are there move with the text, which the circuit's places do not.
    if (isStale || isLoading) return;
    const file = fileOf(view.getModel());
    const marksFor = (names: readonly string[], className: string): editor.IModelDeltaDecoration[] => {
      const lines = new Set(placesOf(circuit, names).flatMap((place) => (place.file === file ? place.line : [])));
      return [...lines]
        .slice(0, MOST_MARKS)
        .map((line) => ({ range: new Range(line, 1, line, 1), options: { isWholeLine: true, className } }));
    };
    definitions.set([...marksFor(lit?.nets ?? [], styles.litLine), ...marksFor(nets, styles.selectedLine)]);
  }

  function follow(): void {
    const { nets, cone, revealed } = useSelection.getState();
    if (cone && cone !== followedCone) {
      followedCone = cone;
      const [first] = placesOf(useCircuit.getState().circuit, cone);
      // A trace comes anew after each edit, and must not take the editor from the caret.
      if (first && !view.hasTextFocus()) scrollTo(first);
    }
    if (nets !== followedNets) {
      followedNets = nets;
      uses.clear();
      const [first] = placesOf(useCircuit.getState().circuit, nets);
      if (first) scrollTo(first);
    }
    if (revealed && revealed !== followedPlace) {
      followedPlace = revealed;
      scrollTo(revealed);
      view.setPosition({ lineNumber: revealed.line, column: revealed.column });
    }
    markDefinitions();
  }

  function scrollTo({ file, line }: SourcePosition): void {
    if (!modelOf(file)) return;
    showFile(file);
    view.revealLineInCenterIfOutsideViewport(line, editor.ScrollType.Immediate);
  }

  async function selectAtCaret(): Promise<void> {
    const [model, caret] = [view.getModel(), view.getPosition()];
    if (!model || !caret) return;
    const version = model.getVersionId();
    const [nets, symbol] = await Promise.all([
      netsAt(model, caret),
      model.getLanguageId() === VERILOG ? undefined : symbolAt(model, caret),
    ]);
    if (view.getModel() !== model || model.getVersionId() !== version || !view.getPosition()?.equals(caret)) return;
    const spans = symbol?.occurrences.filter(({ file }) => file === fileOf(model)).slice(0, MOST_MARKS) ?? [];
    uses.set(spans.map((span) => ({ range: rangeOf(span), options: { className: styles.use } })));
    if (nets.length === 0) return;
    followedNets = nets.map(({ name }) => name);
    selectNets(followedNets);
  }

  const listeners = [
    view.onDidChangeCursorPosition(({ reason, source }) => {
      clearTimeout(pause);
      if (reason === editor.CursorChangeReason.Explicit && source !== 'api')
        pause = setTimeout(selectAtCaret, CARET_PAUSE_MILLISECONDS);
    }),
    view.onDidChangeModelContent(() => uses.clear()),
    view.onDidChangeModel(markDefinitions),
  ];
  const unsubscribers = [
    useSelection.subscribe(
      (now, before) =>
        (['nets', 'lit', 'cone', 'revealed'] as const).some((field) => now[field] !== before[field]) && follow(),
    ),
    useCircuit.subscribe(markDefinitions),
  ];
  follow();
  return () => {
    clearTimeout(pause);
    for (const listener of listeners) listener.dispose();
    for (const unsubscribe of unsubscribers) unsubscribe();
  };
}

function placesOf(circuit: Circuit | undefined, names: readonly string[]): SourcePosition[] {
  if (!circuit || names.length === 0) return [];
  const wanted = new Set(names);
  const placesIn = (signals: Circuit['nets']): SourcePosition[] =>
    signals.filter(({ name }) => wanted.has(name)).flatMap(({ position }) => position ?? []);
  const ofNets = placesIn(circuit.nets);
  return ofNets.length > 0 ? ofNets : placesIn([...circuit.bad, ...circuit.constraints, ...circuit.covers]);
}
