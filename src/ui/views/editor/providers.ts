/** Monaco's questions, answered by the language service in a worker. */

import { busValues } from '../../../circuit/bus-values.ts';
import type { Completion } from '../../../circuit/language/service.ts';
import type { Span, SymbolKind } from '../../../circuit/language/symbols.ts';
import { isUsageError } from '../../../support/usage-error.ts';
import { engine } from '../../engine/engine.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { notify } from '../../stores/notices.ts';
import { revealSource, useSelection } from '../../stores/selection.ts';
import { shownValues } from '../../stores/shown-values.ts';
import { NETLIST_LANGUAGES, VERILOG } from './grammars.ts';
import { fileOf, modelOf, rangeOf } from './models.ts';
import { editor, languages, Range } from './monaco.ts';
import { atPlace, type Caret, netsAt, SOURCE_LANE, symbolAt } from './nets-at.ts';

const { CompletionItemKind: Item, SymbolKind: Outlined } = languages;
const ITEM_KINDS: Record<Completion['kind'], languages.CompletionItemKind> = {
  input: Item.Interface,
  output: Item.Interface,
  latch: Item.Field,
  gate: Item.Variable,
  undriven: Item.Text,
  model: Item.Module,
  instance: Item.Struct,
  constant: Item.EnumMember,
  keyword: Item.Keyword,
};
const OUTLINE_KINDS: Record<SymbolKind, languages.SymbolKind> = {
  input: Outlined.Interface,
  output: Outlined.Event,
  latch: Outlined.Field,
  gate: Outlined.Variable,
  undriven: Outlined.Null,
  model: Outlined.Module,
  instance: Outlined.Struct,
  constant: Outlined.EnumMember,
};
const MOST_VALUES = 8;

/** A hover is Markdown, in which the user's names must stay text. */
const asText = (text: string): { value: string } => ({ value: text.replace(/[!-/:-@[-`{-~]/g, '\\$&') });

function locationsOf(spans: readonly Span[]): languages.Location[] {
  return spans.flatMap((span) => {
    const uri = modelOf(span.file)?.uri;
    return uri ? { uri, range: rangeOf(span) } : [];
  });
}

async function valueLine(model: editor.ITextModel, caret: Caret): Promise<string | undefined> {
  const names = (await netsAt(model, caret)).map(({ name }) => name);
  const { circuit } = useCircuit.getState();
  const { state, values } = useSelection.getState();
  const shown = circuit && shownValues(circuit, state, values);
  const buses = shown ? busValues(circuit, names, names.map(shown.ofNet)).slice(0, MOST_VALUES) : [];
  return buses.length > 0
    ? `${buses.map(({ name, text }) => `${name} = ${text}`).join(', ')} in ${shown?.label}`
    : undefined;
}

languages.registerHoverProvider([...NETLIST_LANGUAGES, VERILOG], {
  async provideHover(model, caret) {
    const word = model.getWordAtPosition(caret)?.word ?? '';
    const symbol = await symbolAt(model, caret);
    const about = symbol
      ? `${symbol.name}: ${symbol.detail}`
      : await engine.query('keywordHelp', { ...atPlace(model, caret), word }, SOURCE_LANE);
    const lines = [about, await valueLine(model, caret)].filter((line) => line !== undefined);
    return { contents: lines.map(asText), range: symbol && rangeOf(symbol.span) };
  },
});

languages.registerCompletionItemProvider(NETLIST_LANGUAGES, {
  triggerCharacters: ['.'],
  async provideCompletionItems(model, caret) {
    const { word: typed, startColumn } = model.getWordUntilPosition(caret);
    const range = new Range(caret.lineNumber, startColumn, caret.lineNumber, caret.column);
    const found = await engine.query('completions', { ...atPlace(model, caret), typed }, SOURCE_LANE);
    const suggestions = found.map(({ name, kind, detail }) => ({
      label: { label: name, description: detail },
      insertText: name,
      kind: ITEM_KINDS[kind],
      range,
    }));
    return { suggestions, incomplete: true };
  },
});

languages.registerDefinitionProvider(NETLIST_LANGUAGES, {
  provideDefinition: async (model, caret) => locationsOf([(await symbolAt(model, caret))?.definition ?? []].flat()),
});

languages.registerDefinitionProvider(VERILOG, {
  async provideDefinition(model, caret) {
    const position = (await netsAt(model, caret))[0]?.position;
    return position && locationsOf([{ ...position, length: 0 }]);
  },
});

languages.registerReferenceProvider(NETLIST_LANGUAGES, {
  provideReferences: async (model, caret) => locationsOf((await symbolAt(model, caret))?.occurrences ?? []),
});

languages.registerRenameProvider(NETLIST_LANGUAGES, {
  async resolveRenameLocation(model, caret) {
    const symbol = await symbolAt(model, caret);
    if (symbol) return { range: rangeOf(symbol.span), text: symbol.name };
    return { range: Range.fromPositions(caret), text: '', rejectReason: 'There is no name here to change.' };
  },
  async provideRenameEdits(model, caret, name) {
    try {
      const edits = await engine.query('renameEdits', { ...atPlace(model, caret), name }, SOURCE_LANE);
      const changes = edits.flatMap((edit) =>
        locationsOf([edit]).map(({ uri, range }) => ({
          resource: uri,
          textEdit: { range, text: edit.text },
          versionId: undefined,
        })),
      );
      return { edits: changes };
    } catch (error) {
      if (!isUsageError(error)) throw error;
      // Monaco would tell its reason only to the console.
      notify(error.message, 'warning');
      return { edits: [] };
    }
  },
});

languages.registerDocumentSymbolProvider(NETLIST_LANGUAGES, {
  async provideDocumentSymbols(model) {
    const { files, place } = atPlace(model, { lineNumber: 1, column: 1 });
    const entries = await engine.query('outline', { files, file: place.file }, SOURCE_LANE);
    return entries.map(({ name, kind, scope, detail, definition }) => {
      const range = rangeOf(definition);
      return {
        name,
        detail,
        kind: OUTLINE_KINDS[kind],
        containerName: scope ? `${scope}: ${detail}` : detail,
        tags: [],
        range,
        selectionRange: range,
      };
    });
  },
});

editor.registerEditorOpener({
  openCodeEditor(source, uri, target) {
    const model = editor.getModel(uri);
    if (!model || !target || model === source.getModel()) return false;
    const { lineNumber, column } = 'lineNumber' in target ? target : Range.getStartPosition(target);
    revealSource({ file: fileOf(model), line: lineNumber, column });
    return true;
  },
});
