/** From a place in the text to the nets of the circuit. */
import type { Circuit, Net, SourcePosition } from '../../../circuit/circuit.ts';
import type { SourceSymbol, Span } from '../../../circuit/language/symbols.ts';
import { engine } from '../../engine/engine.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { filesInReadingOrder, useWorkspace } from '../../stores/workspace.ts';
import type { WorkspaceFile } from '../../workspace/workspace.ts';
import { VERILOG } from './grammars.ts';
import { fileOf } from './models.ts';
import type { editor } from './monaco.ts';

export interface Caret {
  readonly lineNumber: number;
  readonly column: number;
}

/** Questions about the text have a worker of their own, so that they never wait for a run's pictures. */
export const SOURCE_LANE = { lane: 'source' };

export function atPlace(
  model: editor.ITextModel,
  { lineNumber, column }: Caret,
): { files: WorkspaceFile[]; place: SourcePosition } {
  return {
    files: filesInReadingOrder(useWorkspace.getState()),
    place: { file: fileOf(model), line: lineNumber, column },
  };
}

export function symbolAt(model: editor.ITextModel, caret: Caret): Promise<(SourceSymbol & { span: Span }) | undefined> {
  return engine.query('symbolAt', atPlace(model, caret), SOURCE_LANE);
}

/** A bus is all of its bits, and a net of a module that is used several times is all of its copies. */
export async function netsAt(model: editor.ITextModel, caret: Caret): Promise<Net[]> {
  const symbol = model.getLanguageId() === VERILOG ? undefined : await symbolAt(model, caret);
  const { circuit, reading } = useCircuit.getState();
  if (!circuit || model.isDisposed()) return [];
  if (!symbol) return model.getLanguageId() === VERILOG ? verilogNetsAt(circuit, model, caret) : [];
  const { name, scope, kind, definition } = symbol;
  if (kind === 'model' || kind === 'constant') return [];
  if (scope === undefined || scope === reading?.top) return circuit.nets.filter((net) => net.name === name);
  return circuit.nets.filter(
    ({ position }) =>
      position?.line === definition.line && position.column === definition.column && position.file === definition.file,
  );
}

/** Those named by the word there, and declared in the module around it. */
function verilogNetsAt(circuit: Circuit, model: editor.ITextModel, caret: Caret): Net[] {
  const word = model.getWordAtPosition(caret)?.word;
  if (!word) return [];
  const file = fileOf(model);
  const ends = model
    .findMatches('\\bendmodule\\b', false, true, true, null, false)
    .map(({ range }) => range.startLineNumber);
  const first = ends.findLast((line) => line < caret.lineNumber) ?? 0;
  const last = ends.find((line) => line >= caret.lineNumber) ?? Infinity;
  const isInModule = ({ position }: Net): boolean =>
    position?.file === file && position.line > first && position.line <= last;
  return circuit.nets.filter(
    (net) =>
      isInModule(net) &&
      net.name
        .replace(/(\[-?\d+\])+$/, '')
        .split('.')
        .at(-1) === word,
  );
}
