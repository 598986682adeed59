/** The one way out: a circuit as a file, with a warning for each thing that the format cannot hold. */
import { printAsciiAiger, printBinaryAiger } from './aiger/print.ts';
import { toAigerFile } from './aiger/write.ts';
import { writeBench } from './bench/write.ts';
import { writeBlif } from './blif/write.ts';
import { isAscending } from './buses.ts';
import type { Circuit } from './circuit.ts';
import { withoutModel } from './model/losses.ts';
import { extensionOf } from './paths.ts';
import { quotedList } from './report.ts';

/** Each is also the extension of its files. */
export const WRITABLE_FORMATS = ['bench', 'blif', 'aag', 'aig'] as const;
export type WritableFormat = (typeof WRITABLE_FORMATS)[number];

export interface Written {
  readonly bytes: Uint8Array;
  readonly warnings: string[];
}

export function formatOfExtension(fileName: string): WritableFormat | undefined {
  return WRITABLE_FORMATS.find((format) => format === extensionOf(fileName));
}

export function writeCircuit(given: Circuit, format: WritableFormat): Written {
  const warnings: string[] = [];
  const circuit = withoutModel(given, format === 'aag' || format === 'aig', warnings);
  const ascending = circuit.buses?.filter(isAscending).map(({ name }) => name) ?? [];
  if (ascending.length > 0) {
    warnings.push(
      `this format has no ranges, so the lowest index will be read as the least significant in ${quotedList(ascending)}`,
    );
  }
  switch (format) {
    case 'bench':
      return { bytes: encode(writeBench(circuit, warnings)), warnings };
    case 'blif':
      return { bytes: encode(writeBlif(circuit, warnings)), warnings };
    case 'aag':
      return { bytes: encode(printAsciiAiger(toAigerFile(circuit, warnings))), warnings };
    case 'aig':
      return { bytes: printBinaryAiger(toAigerFile(circuit, warnings)), warnings };
  }
}

/**
 * The circuit as BLIF with an `.exdc` network. `dontCare` is combinational: it has an input for each latch,
 * in the latches' order, and one output that is 1 on the states that do not matter.
 */
export function writeBlifWithDontCares(circuit: Circuit, dontCare: Circuit): Written {
  if (dontCare.inputs.length !== circuit.latches.length || dontCare.outputs.length !== 1) {
    throw new Error("a don't-care network has one input for each latch, and one output");
  }
  const warnings: string[] = [];
  return { bytes: encode(writeBlif(circuit, warnings, dontCare)), warnings };
}

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);
