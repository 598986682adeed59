import { type ReactNode, type RefObject, useEffect, useRef, useState } from 'react';
import { tokenValue, useTheme } from '../../design/theme.ts';
import styles from './editor.module.css';
import { applyTheme } from './editor-theme.ts';
import { showInlineValues } from './inline-values.ts';
import { useShownModel } from './models.ts';
import { editor } from './monaco.ts';
import './providers.ts';
import { linkSelection } from './selection-link.ts';

/** Only under its flat key does an option reach the models. */
const OPTIONS: editor.IStandaloneEditorConstructionOptions & { 'bracketPairColorization.enabled': boolean } = {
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
  // Colouring brackets would parse the whole of a large netlist before its first line is drawn.
  'bracketPairColorization.enabled': false,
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

  // Making the editor and giving it a file each take a while, so each is a task of its own.
  const [view, setView] = useState<editor.IStandaloneCodeEditor>();
  useEffect(() => {
    // A pane that comes back into sight still has its last, disposed editor here.
    if (!view || view !== viewRef.current) return;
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
    show(useShownModel.getState());
    const stops = [useShownModel.subscribe(show), linkSelection(view), showInlineValues(view)];
    void document.fonts.ready.then(() => editor.remeasureFonts());
    return () => {
      for (const stop of stops) stop();
      remember();
    };
  }, [view, viewRef]);

  // After the other, so that the editor is disposed of last.
  useEffect(() => {
    const timer = setTimeout(() => {
      const options = { ...OPTIONS, theme: 'ringside', fontFamily: tokenValue('--font-mono') };
      viewRef.current = hostRef.current && editor.create(hostRef.current, options);
      setView(viewRef.current ?? undefined);
    });
    return () => {
      clearTimeout(timer);
      viewRef.current?.dispose();
      viewRef.current = null;
    };
  }, [viewRef]);

  return <div ref={hostRef} className={styles.code} />;
}
