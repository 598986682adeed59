/** What the Properties pane asks. */
import { withoutMonitors } from '../../circuit/assertions/without-monitors.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { formatDiagnostic } from '../../circuit/diagnostic.ts';
import { type LoadOptions, loadCircuit, type SourceFile } from '../../circuit/load.ts';
import { buildProduct, type EquivalenceMode, type Product } from '../../circuit/product.ts';
import { PropertyCompiler } from '../../circuit/properties/compile.ts';
import { type Completions, completionsAt } from '../../circuit/properties/complete.ts';
import { writeCircuit } from '../../circuit/save.ts';
import { buildCertificate, type Proof } from '../../evidence/certificate.ts';
import {
  compileText,
  type PreparedProperties,
  type PropertyText,
  prepareProperties,
  type TextError,
} from '../../evidence/prepare.ts';
import { UsageError } from '../../support/usage-error.ts';
import { modelQueries } from './models.ts';
import type { QueryContext } from './query-context.ts';
import { traceQueries } from './traces.ts';

export interface Typed {
  readonly circuit: Circuit;
  readonly texts: readonly PropertyText[];
}

/** Making one copies the circuit, which is too much for each keystroke. */
const compilers = new WeakMap<Circuit, PropertyCompiler>();

/** Without the circuit, for a list. */
function listProperties(_desk: QueryContext, input: Typed): Omit<PreparedProperties, 'circuit'> {
  const { properties, errors } = prepareProperties(input);
  return { properties, errors };
}

function assistProperty(
  _desk: QueryContext,
  { circuit, caret, ...typed }: PropertyText & { circuit: Circuit; caret: number },
): { error?: Omit<TextError, 'index'>; completions: Completions } {
  const compiler = compilers.get(circuit) ?? new PropertyCompiler(circuit);
  compilers.set(circuit, compiler);
  const compiled = compileText(compiler, typed);
  return {
    error: 'message' in compiled ? compiled : undefined,
    completions: completionsAt(typed.text, caret, compiler.names.all, typed.kind === 'ctl'),
  };
}

/** As binary AIGER. */
function certificateFile(
  _desk: QueryContext,
  { circuit, property, invariant }: Proof & { circuit: Circuit },
): Uint8Array {
  return writeCircuit(buildCertificate(circuit, property, invariant), 'aig').bytes;
}

/** Of the circuit and another, whose main file is the first. */
async function productWith(
  _desk: QueryContext,
  input: {
    circuit: Circuit;
    label: string;
    files: readonly SourceFile[];
    options: LoadOptions;
    mode?: EquivalenceMode;
  },
): Promise<Product> {
  const { circuit, diagnostics } = await loadCircuit(input.files, input.options);
  if (!circuit)
    throw new UsageError(formatDiagnostic(diagnostics.find(({ severity }) => severity === 'error') ?? diagnostics[0]));
  return buildProduct(input, { label: input.files[0].name, circuit: withoutMonitors(circuit) }, input.mode);
}

export const propertyQueries = {
  prepareProperties: (_desk: QueryContext, input: Typed): PreparedProperties => prepareProperties(input),
  listProperties,
  assistProperty,
  certificateFile,
  productWith,
  ...traceQueries,
  ...modelQueries,
};
