/** One Monaco model for each file of the workspace. They outlive the pane, and so does their undo history. */
import { create } from 'zustand';
import type { Span } from '../../../circuit/language/symbols.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { useReview, warningsOf } from '../../stores/review.ts';
import { type OpenWorkspace, setFileText, useWorkspace } from '../../stores/workspace.ts';
import { languageOf } from './grammars.ts';
import { editor, MarkerSeverity, Range, Uri } from './monaco.ts';

interface OpenFile {
  readonly model: editor.ITextModel;
  /** The workspace's text when the two last agreed. It may differ from the model's in its line ends. */
  text: string;
}

const open = new Map<string, OpenFile>();
let workspaceId: string | undefined;

/** The model of the file whose tab is in front. */
export const useShownModel = create<{ model?: editor.ITextModel }>(() => ({}));

export const modelOf = (file: string): editor.ITextModel | undefined => open.get(file)?.model;
export const fileOf = (model: editor.ITextModel | null | undefined): string =>
  [...open].find(([, file]) => file.model === model)?.[0] ?? '';
export const rangeOf = ({ line, column, length }: Omit<Span, 'file'>): Range =>
  new Range(line, column, line, column + length);

export function showFile(file: string): void {
  if (open.has(file)) useShownModel.setState({ model: modelOf(file) });
}

function openFile(name: string, text: string): void {
  const file = {
    text,
    model: editor.createModel(
      text,
      languageOf(name, text),
      Uri.from({ scheme: 'netlist', path: `/${name.replace(/^\/+/, '_')}` }),
    ),
  };
  open.set(name, file);
  file.model.onDidChangeContent(() => {
    file.text = file.model.getValue();
    // A file that is emptied to be typed afresh keeps its language.
    const language = languageOf(name, file.text);
    if (language !== 'plaintext' && language !== file.model.getLanguageId())
      editor.setModelLanguage(file.model, language);
    setFileText(name, file.text);
  });
}

function followWorkspace({ id, files, main }: OpenWorkspace): void {
  const closing = [...open].filter(([name]) => id !== workspaceId || !files.some((file) => file.name === name));
  workspaceId = id;
  for (const [name, { model }] of closing) {
    open.delete(name);
    model.dispose();
  }
  for (const { name, text } of files) {
    const file = open.get(name);
    if (!file) openFile(name, text);
    else if (file.text !== text)
      file.model.pushEditOperations([], [{ range: file.model.getFullModelRange(), text }], () => null);
  }
  if (useShownModel.getState().model?.isDisposed() !== false) showFile(main);
}

function underline(): void {
  const diagnostics = [...useCircuit.getState().diagnostics, ...warningsOf(useReview.getState().remarks)];
  for (const [name, { model }] of open) {
    const markers = diagnostics
      .filter(({ file }) => file === name)
      .map(({ line, column, length, severity, message }) => {
        const end = model.getWordAtPosition(model.validatePosition({ lineNumber: line, column }))?.endColumn ?? column;
        return {
          ...rangeOf({ line, column, length: length || Math.max(end - column, 1) }),
          severity: severity === 'error' ? MarkerSeverity.Error : MarkerSeverity.Warning,
          message,
        };
      });
    editor.setModelMarkers(model, 'ringside', markers);
  }
}

followWorkspace(useWorkspace.getState());
underline();
useWorkspace.subscribe((now, before) => (now.id !== before.id || now.files !== before.files) && followWorkspace(now));
useCircuit.subscribe((now, before) => now.diagnostics !== before.diagnostics && underline());
useReview.subscribe(() => queueMicrotask(underline));
