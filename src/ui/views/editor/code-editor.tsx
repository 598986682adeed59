import { type ReactNode, type RefObject, useEffect, useRef } from 'react';
import { tokenValue, useTheme } from '../../design/theme.ts';
import styles from './editor.module.css';
import { applyTheme } from './editor-theme.ts';
import { showInlineValues } from './inline-values.ts';
import { useShownModel } from './models.ts';
import { editor } from './monaco.ts';
import './providers.ts';
import { linkSelection } from './selection-link.ts';

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  model: null,
  ariaLabel: 'Netlist. Control+M lets Tab leave the editor.',
  automaticLayout: true,
  fontSize: 12,
  lineHeight: 19,
  fontLigatures: '"calt" off, "liga" off',
  minimap: { enabled: false },
  padding: { top: 6, bottom: 6 },
  lineNumbersMinChars: 4,
  lineDecorationsWidth: 10,
  folding: false,
  guides: { indentation: false },
  hideCursorInOverviewRuler: true,
  overviewRulerBorder: false,
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 8, horizontalScrollbarSize: 8 },
  fixedOverflowWidgets: true,
  wordBasedSuggestions: 'off',
  // Enter ends a line; only Tab takes a suggestion.
  acceptSuggestionOnEnter: 'off',
  tabSize: 2,
};

/** Each file's scroll position and caret, for when its tab or the pane comes back. */
const viewStates = new WeakMap<editor.ITextModel, editor.ICodeEditorViewState>();

export function CodeEditor({ viewRef }: { viewRef: RefObject<editor.IStandaloneCodeEditor | null> }): ReactNode {
  const hostRef = useRef<HTMLDivElement>(null);
  const theme = useTheme();
  useEffect(() => applyTheme(theme), [theme]);

  useEffect(() => {
    if (!hostRef.current) return;
    const view = editor.create(hostRef.current, {
      ...OPTIONS,
      theme: 'ringside',
      fontFamily: tokenValue('--font-mono'),
    });
    const remember = (): void => {
      const [model, state] = [view.getModel(), view.saveViewState()];
      if (model && state) viewStates.set(model, state);
    };
    const show = ({ model }: { model?: editor.ITextModel }): void => {
      if (!model || model === view.getModel()) return;
      remember();
      view.setModel(model);
      view.restoreViewState(viewStates.get(model) ?? null);
    };
    viewRef.current = view;
    show(useShownModel.getState());
    const stops = [useShownModel.subscribe(show), linkSelection(view), showInlineValues(view)];
    void document.fonts.ready.then(() => editor.remeasureFonts());
    return () => {
      for (const stop of stops) stop();
      remember();
      viewRef.current = null;
      view.dispose();
    };
  }, [viewRef]);

  return <div ref={hostRef} className={styles.code} />;
}
