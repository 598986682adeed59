/** KISS2 state tables (Yang, "Logic Synthesis and Optimization Benchmarks User Guide"). See docs/models.md. */
import { counted } from '../../support/format-count.ts';
import { range } from '../../support/numbers.ts';
import { type Circuit, type Literal, LOW, negate, type SourcePosition } from '../circuit.ts';
import { assemble } from '../model/assemble.ts';
import { type Field, fieldsOf } from '../model/fields.ts';
import { constantWord } from '../model/integers.ts';
import { LimitedBuilder, TooLarge } from '../model/limited-builder.ts';
import { Scalars, widthOfScalarType } from '../model/scalars.ts';
import { baseName } from '../paths.ts';
import { quoted, type Report, startOf } from '../report.ts';
import { UniqueNames } from '../unique-names.ts';
import { bitNamesOf, type Variable } from '../variables.ts';

interface Row {
  readonly input: string;
  readonly from: Field;
  readonly to: Field;
  readonly output: string;
}

interface Table {
  /** The number after each of `.i`, `.o`, `.p` and `.s`. */
  readonly counts: Map<string, { value: number; at: Field }>;
  readonly inputNames: Field[];
  readonly outputNames: Field[];
  readonly rows: Row[];
  reset?: Field;
}

const COUNTS = ['.i', '.o', '.p', '.s'];
/** Those of a BLIF model round the table, and state encodings. */
const SKIPPED = ['.model', '.start_kiss', '.end_kiss', '.code', '.latch_order', '.clock', '.type'];
const DIRECTIVES = [...COUNTS, '.r', '.ilb', '.ob', '.inputs', '.outputs', '.e', '.end', ...SKIPPED];

/** A state with more rows than this is taken to have a choice, which costs only some inputs. */
const MOST_COMPARED = 1000;

const isAnyState = ({ text }: Field): boolean => text === '*' || text === 'ANY' || text === '-';

export function readKiss2(file: string, text: string, report: Report): Circuit | undefined {
  const table = parseTable(file, text, report);
  const { rows, reset, counts } = table;
  const named = [...rows.map(({ from }) => from), ...rows.map(({ to }) => to)].filter((state) => !isAnyState(state));
  const states = [...new Set(named.map((state) => state.text))];
  if (!report.failed && states.length === 0) report.error(startOf(file), 'the table names no state');
  else if (reset && !states.includes(reset.text) && !report.failed) {
    report.error(
      reset,
      `no row has the state ${quoted(reset.text)}${report.suggest(reset.text, states)}`,
      reset.text.length,
    );
  }
  if (report.failed) return undefined;
  for (const [directive, found, noun] of [
    ['.p', rows.length, 'row'],
    ['.s', states.length, 'state'],
  ] as const) {
    const declared = counts.get(directive);
    if (declared && declared.value !== found)
      report.warning(declared.at, `the table has ${counted(found, noun)}, not ${declared.value}`);
  }
  try {
    return encode(baseName(file).replace(/\.\w+$/, ''), table, states, reset ?? named[0]);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    report.error(startOf(file), error.message);
    return undefined;
  }
}

function parseTable(file: string, text: string, report: Report): Table {
  const table: Table = { counts: new Map(), inputNames: [], outputNames: [], rows: [] };
  const error = (field: Field, message: string): void => report.error(field, message, field.text.length);
  for (const fields of fieldsOf(file, text, '#', true)) {
    const [first, ...rest] = fields;
    if (first.text === '.e' || first.text === '.end') break;
    if (COUNTS.includes(first.text)) {
      if (!/^\d{1,9}$/.test(rest[0]?.text ?? '')) error(rest[0] ?? first, `${first.text} needs a number`);
      else if (table.rows.length > 0 && /[io]/.test(first.text))
        error(first, `${first.text} must come before the rows`);
      else table.counts.set(first.text, { value: Number(rest[0].text), at: rest[0] });
    } else if (first.text === '.r') {
      if (rest.length === 0) error(first, '.r needs the name of a state');
      table.reset = rest[0];
    } else if (first.text === '.ilb' || first.text === '.inputs') for (const name of rest) table.inputNames.push(name);
    else if (first.text === '.ob' || first.text === '.outputs') for (const name of rest) table.outputNames.push(name);
    else if (!first.text.startsWith('.')) {
      const [inputs, outputs] = ['.i', '.o'].map((directive) => table.counts.get(directive)?.value);
      if (inputs === undefined || outputs === undefined) {
        error(first, 'expected .i and .o, with the numbers of inputs and outputs, before the first row');
        break;
      }
      const row = parseRow(fields, inputs, outputs, error);
      if (row) table.rows.push(row);
    } else if (!SKIPPED.includes(first.text)) {
      error(first, `${quoted(first.text)} is no directive of KISS2${report.suggest(first.text, DIRECTIVES)}`);
    }
  }
  return table;
}

function parseRow(
  fields: Field[],
  inputs: number,
  outputs: number,
  error: (at: Field, message: string) => void,
): Row | undefined {
  const parts = [
    ...(inputs > 0 ? ['the inputs'] : []),
    'the present state',
    'the next state',
    ...(outputs > 0 ? ['the outputs'] : []),
  ];
  if (fields.length !== parts.length) {
    error(
      fields[parts.length] ?? fields[0],
      `a row has ${parts.length} fields (${parts.join(', ')}), but this has ${fields.length}`,
    );
    return undefined;
  }
  const cube = (field: Field, width: number, noun: string): string => {
    if (width === 0) return '';
    const stray = /[^01-]/.exec(field.text);
    if (stray)
      error(
        { ...field, text: stray[0], column: field.column + stray.index },
        `expected 0, 1 or -, but found ${quoted(stray[0])}`,
      );
    else if (field.text.length !== width)
      error(field, `the table has ${counted(width, noun)}, but this gives ${field.text.length}`);
    return field.text;
  };
  const [from, to] = fields.slice(inputs > 0 ? 1 : 0);
  return {
    input: cube(fields[0], inputs, 'input'),
    from,
    to,
    output: cube(fields[fields.length - 1], outputs, 'output'),
  };
}

function encode(name: string, table: Table, states: readonly string[], reset: Field): Circuit {
  const { rows } = table;
  const builder = new LimitedBuilder(name);
  const scalars = new Scalars(builder);
  const names = new UniqueNames();
  const ports = (
    given: readonly Field[],
    count: number,
    stem: string,
  ): { name: string; position?: SourcePosition }[] => {
    builder.reserveNames(count);
    if (given.length === count) return given.map(({ text, ...position }) => ({ name: names.claim(text), position }));
    return range(count).map((at) => ({ name: names.claim(`${stem}${at}`) }));
  };
  const inputs = ports(table.inputNames, rows[0].input.length, 'i').map((port) =>
    builder.input(port.name, port.position),
  );
  const outputs = ports(table.outputNames, rows[0].output.length, 'o');

  const type = { kind: 'enumeration', values: states } as const;
  const width = widthOfScalarType(type);
  const declare = (wanted: string, role: Variable['role']): Variable => {
    const own = names.claim(wanted);
    return { name: own, role, type, bits: bitNamesOf(own, type, width) };
  };
  const variables = [declare('state', 'state')];
  const indices = new Map(states.map((state, index) => [state, index]));
  const codeOf = (state: string): readonly Literal[] => constantWord(BigInt(indices.get(state) ?? 0), width);
  const { text: _, ...position } = reset;
  const latches = variables[0].bits.map((bit, at) =>
    builder.latch(bit, codeOf(reset.text)[at] === LOW ? 0 : 1, { position }),
  );

  const applies = rows.map(({ input, from }) =>
    builder.andAll([
      ...[...input].flatMap((value, at) => (value === '-' ? [] : value === '1' ? inputs[at] : negate(inputs[at]))),
      ...(isAnyState(from) ? [] : [scalars.hasCode(latches, indices.get(from.text) ?? 0)]),
    ]),
  );
  for (const [at, output] of outputs.entries()) {
    const literal = builder.orAll(applies.filter((_, row) => rows[row].output[at] === '1'));
    builder.output(output.name, literal, output.position);
    builder.net(output.name, literal, output.position);
  }

  const leadsTo = new Map<string, Literal>();
  for (const [row, { to }] of rows.entries()) {
    if (!isAnyState(to)) leadsTo.set(to.text, builder.or(leadsTo.get(to.text) ?? LOW, applies[row]));
  }
  let next = range(width).map((bit) =>
    builder.orAll([...leadsTo].flatMap(([state, when]) => (codeOf(state)[bit] === LOW ? [] : when))),
  );
  let moves = builder.orAll(leadsTo.values());
  if (isNondeterministic(rows)) {
    variables.push(declare('next(state)', 'auxiliary'));
    next = variables[1].bits.map((bit) => builder.input(bit));
    moves = builder.orAll(
      Array.from(leadsTo, ([state, when]) => builder.and(when, scalars.hasCode(next, indices.get(state) ?? 0))),
    );
  }
  for (const [at, latch] of latches.entries()) builder.setNext(latch, next[at]);
  return assemble(builder, {
    variables,
    invariants: [scalars.isUsedCode(type, latches)],
    transitions: [{ name: names.claim('some row applies'), literal: moves }],
    specifications: [],
  });
}

/** Whether two rows can apply at once and lead to different states. */
function isNondeterministic(rows: readonly Row[]): boolean {
  const byState = new Map<string, Row[]>();
  for (const row of rows.filter(({ to }) => !isAnyState(to))) {
    const key = isAnyState(row.from) ? '*' : row.from.text;
    byState.set(key, byState.get(key) ?? []);
    byState.get(key)?.push(row);
  }
  const clash = (a: Row, b: Row): boolean =>
    a.to.text !== b.to.text &&
    [...a.input].every((value, at) => value === '-' || b.input[at] === '-' || value === b.input[at]);
  return [...byState.values()].some((own) => {
    const rivals = [...own, ...(byState.get('*') ?? [])];
    return rivals.length > MOST_COMPARED || own.some((row) => rivals.some((other) => clash(row, other)));
  });
}
