/** Questions about the user's text, and about the circuit as it is drawn and saved. */

import type { Circuit, SourcePosition } from '../../circuit/circuit.ts';
import { type Completion, LanguageService, type OutlineEntry } from '../../circuit/language/service.ts';
import type { Edit, SourceSymbol, Span, TextFile } from '../../circuit/language/symbols.ts';
import { toEditableText } from '../../circuit/load.ts';
import { withEncodingUnread } from '../../circuit/model/encoding-unread.ts';
import { type WritableFormat, type Written, writeCircuit } from '../../circuit/save.ts';
import { type Centre, type Schematic, SchematicSource } from '../../circuit/schematic/schematic.ts';
import type { YosysJob, YosysRun } from '../../circuit/sources.ts';
import { runYosys } from '../../circuit/verilog/yosys.ts';
import type { QueryContext } from './query-context.ts';

export interface AtPlace {
  readonly files: readonly TextFile[];
  readonly place: SourcePosition;
}

/** Most questions come between edits, so the text is parsed again only when it has changed. */
let parsed: { files: readonly TextFile[]; file: string; service: Promise<LanguageService> } | undefined;
const schematics = new WeakMap<Circuit, SchematicSource>();

function serviceFor(files: readonly TextFile[], file: string): Promise<LanguageService> {
  const isSame = (known: TextFile, at: number): boolean =>
    known.name === files[at].name && known.text === files[at].text;
  if (parsed?.file !== file || parsed.files.length !== files.length || !parsed.files.every(isSame)) {
    parsed = {
      files,
      file,
      service: LanguageService.open(files, files.find(({ name }) => name === file) ?? { name: file, text: '' }),
    };
  }
  return parsed.service;
}

export const sourceQueries = {
  editableText: (_desk: QueryContext, { name, bytes }: { name: string; bytes: Uint8Array }): TextFile =>
    toEditableText(name, bytes),

  runYosys: (_desk: QueryContext, job: YosysJob): Promise<YosysRun> => runYosys(job),

  writeCircuit: (_desk: QueryContext, { circuit, format }: { circuit: Circuit; format: WritableFormat }): Written =>
    writeCircuit(circuit, format),

  symbolAt: async (
    _desk: QueryContext,
    { files, place }: AtPlace,
  ): Promise<(SourceSymbol & { span: Span }) | undefined> => (await serviceFor(files, place.file)).symbolAt(place),

  keywordHelp: async (
    _desk: QueryContext,
    { files, place, word }: AtPlace & { word: string },
  ): Promise<string | undefined> => (await serviceFor(files, place.file)).keywordHelp(word),

  completions: async (
    _desk: QueryContext,
    { files, place, typed }: AtPlace & { typed: string },
  ): Promise<Completion[]> => (await serviceFor(files, place.file)).completions(place, typed),

  renameEdits: async (_desk: QueryContext, { files, place, name }: AtPlace & { name: string }): Promise<Edit[]> =>
    (await serviceFor(files, place.file)).rename(place, name),

  outline: async (
    _desk: QueryContext,
    { files, file }: { files: readonly TextFile[]; file: string },
  ): Promise<OutlineEntry[]> => (await serviceFor(files, file)).outline(),

  schematic(
    _desk: QueryContext,
    { circuit, centre, limit }: { circuit: Circuit; centre: Centre; limit: number },
  ): Schematic {
    const source = schematics.get(circuit) ?? new SchematicSource(withEncodingUnread(circuit));
    schematics.set(circuit, source);
    return source.around(centre, limit);
  },
};
