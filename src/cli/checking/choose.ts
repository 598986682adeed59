/** The properties that the flags ask for. */
import { latchValues } from '../../circuit/bus-values.ts';
import { type Circuit, resetState } from '../../circuit/circuit.ts';
import { formatDiagnostic } from '../../circuit/diagnostic.ts';
import { nameInProperty } from '../../circuit/properties/tokens.ts';
import { printable, quoted, quotedList } from '../../circuit/report.ts';
import { prepareProperties, type TextError } from '../../evidence/prepare.ts';
import { type Property, propertiesOf } from '../../evidence/property.ts';
import { UsageError } from '../../support/usage-error.ts';
import { Refused } from '../exit-status.ts';

export interface PropertyFlags {
  readonly property?: string;
  readonly bad?: readonly string[];
  readonly invariant?: readonly string[];
  readonly ctl?: readonly string[];
  readonly ltl?: readonly string[];
}

/** Characters of a property that are shown on each side of an error. */
const EXCERPT = 60;

export function chooseProperties(
  file: string,
  circuit: Circuit,
  flags: PropertyFlags,
): { circuit: Circuit; properties: Property[]; isWholeFile?: boolean } {
  const own = propertiesOf(circuit);
  const texts = (['bad', 'invariant', 'ctl', 'ltl'] as const).flatMap((kind) =>
    (flags[kind] ?? []).map((text) => ({ kind, text })),
  );
  if (texts.length > 0) {
    if (flags.property !== undefined)
      throw new UsageError(`--property picks one of the file's properties, so it cannot go with --${texts[0].kind}`);
    const prepared = prepareProperties({ circuit, texts });
    for (const error of prepared.errors) {
      const { kind, text } = texts[error.index];
      process.stderr.write(locate(`--${kind}`, text, error));
    }
    if (prepared.errors.length > 0) throw new Refused();
    return { circuit: prepared.circuit, properties: prepared.properties.slice(own.length) };
  }
  if (own.length === 0 && !circuit.model?.computations.length) {
    const example = [...circuit.outputs, ...circuit.latches, ...circuit.inputs]
      .slice(0, 2)
      .map(({ name }) => nameInProperty(name));
    const [value] = latchValues(circuit, resetState(circuit));
    const condition = printable(
      circuit.model && value ? `${nameInProperty(value.name)} != ${value.text}` : example.join(' & ') || 'a & b',
    );
    throw new UsageError(
      `${file} has no property; name a condition that must never be true, as in --bad '${condition}', or give a formula with --ctl or --ltl`,
    );
  }
  if (flags.property === undefined) return { circuit, properties: own, isWholeFile: true };
  return { circuit, properties: [pick(file, own, flags.property)] };
}

function pick(file: string, own: readonly Property[], wanted: string): Property {
  const found = (/^\d+$/.test(wanted) ? own[Number(wanted)] : undefined) ?? own.find(({ name }) => name === wanted);
  if (found) return found;
  const scoped = own.filter(({ name }) => name.endsWith(`.${wanted}`));
  if (scoped.length === 1) return scoped[0];
  const numbers = own.length === 1 ? 'number 0' : `numbers 0 to ${own.length - 1}`;
  throw new UsageError(
    `${file} has no property ${quoted(wanted)}; it has ${quotedList(own.map(({ name }) => name))} (${numbers})`,
  );
}

/** The message, and the text with the place underlined. */
export function locate(file: string, text: string, { message, start, end }: Omit<TextError, 'index'>): string {
  const from = Math.max(0, start - EXCERPT);
  const excerpt = printable(text.slice(from, start + EXCERPT).replace(/\s/g, ' '));
  const underline = ' '.repeat(start - from) + '^'.repeat(Math.max(1, Math.min(end - start, EXCERPT)));
  const diagnostic = formatDiagnostic({ file, line: 1, column: start + 1, severity: 'error', message });
  return `${diagnostic}\n  ${excerpt}\n  ${underline}\n`;
}
