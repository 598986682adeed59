/** BTOR2 (Niemetz, Preiner, Wolf and Biere, "Btor2, BtorMC and Boolector 3.0"), turned into gates line by line. */
import { range } from '../../support/numbers.ts';
import { type Circuit, HIGH, type Literal, negate, type SourcePosition } from '../circuit.ts';
import { inputDependence } from '../cone.ts';
import { assemble } from '../model/assemble.ts';
import { type Field, fieldsOf, positionOfField } from '../model/fields.ts';
import { constantWord } from '../model/integers.ts';
import { LimitedBuilder, MAX_MODEL_NAMES, NAME_LIMIT, TooLarge } from '../model/limited-builder.ts';
import { baseName } from '../paths.ts';
import { quoted, type Report } from '../report.ts';
import { UniqueNames } from '../unique-names.ts';
import type { Variable } from '../variables.ts';
import { Arithmetic, resized, type Word } from '../verilog/arithmetic.ts';
import { operatorsOf } from './operators.ts';
import type { Btor2Port } from './ports.ts';

/** An array's bits are those of its elements, one after another. */
interface Sort {
  readonly width: number;
  /** Only an array has it. */
  readonly indexWidth?: number;
}

interface Node extends Sort {
  readonly bits: Word;
}

interface StateNode extends Node {
  readonly name: string;
  init?: { readonly bits: Word; readonly at: Field };
  next?: Word;
}

class LineError extends Error {
  constructor(
    readonly at: Field,
    /** Empty where it would only repeat the error of an operand's line. */
    message: string,
  ) {
    super(message);
  }
}

const CONSTANTS: Readonly<Record<string, bigint>> = { zero: 0n, one: 1n, ones: -1n };
const NUMERALS: Readonly<Record<string, readonly [RegExp, string]>> = {
  const: [/^[01]+$/, '0b'],
  constd: [/^-?\d+$/, ''],
  consth: [/^[\da-f]+$/i, '0x'],
};
const OTHER_KEYWORDS =
  'sort input state init next bad constraint fair justice output uext sext slice concat eq neq ite read write';
const MOST_STORED_BITS = 100_000_000;

const sortText = ({ width, indexWidth }: Sort): string =>
  indexWidth === undefined ? `bitvec ${width}` : `an array from bitvec ${indexWidth} to bitvec ${width}`;
const lengthOf = ({ indexWidth = 0 }: Sort): number => 2 ** indexWidth;
const vector = (bits: Word): Node => ({ width: bits.length, bits });

export function readBtor2(file: string, text: string, report: Report): Circuit | undefined {
  const reader = new Reader(baseName(file).replace(/\.\w+$/, ''), report);
  for (const fields of fieldsOf(file, text, ';')) {
    try {
      reader.readLine(fields);
    } catch (error) {
      if (error instanceof TooLarge) return void report.error(fields[0], error.message);
      if (!(error instanceof LineError)) throw error;
      if (error.message) report.error(error.at, error.message, error.at.text.length);
    }
  }
  return report.failed ? undefined : reader.finish();
}

class Reader {
  private readonly builder: LimitedBuilder;
  private readonly words: Arithmetic;
  private readonly operators: ReturnType<typeof operatorsOf>;
  private readonly keywords: readonly string[];
  private readonly ids = new Set<number>();
  private readonly wrong = new Set<number>();
  private readonly sorts = new Map<number, Sort>();
  private readonly nodes = new Map<number, Node>();
  private readonly states = new Map<Node, StateNode>();
  private readonly ports: Record<'states' | 'inputs', Btor2Port[]> = { states: [], inputs: [] };
  private readonly variables: Variable[] = [];
  private readonly names = new UniqueNames();
  private readonly counts = new Map<string, number>();
  private storedBits = 0;
  private fields: Field[] = [];
  private at = 0;

  constructor(
    name: string,
    private readonly report: Report,
  ) {
    this.builder = new LimitedBuilder(name);
    this.words = new Arithmetic(this.builder);
    this.operators = operatorsOf(this.builder);
    const { unary, binary } = this.operators;
    this.keywords = [
      ...OTHER_KEYWORDS.split(' '),
      ...Object.keys({ ...CONSTANTS, ...NUMERALS }),
      ...unary.keys(),
      ...binary.keys(),
    ];
  }

  readLine(fields: Field[]): void {
    [this.fields, this.at] = [fields, 0];
    const id = this.number('a line number');
    if (id === 0 || this.ids.has(id))
      throw new LineError(fields[0], id === 0 ? 'lines count from 1' : `there is already a line ${id}`);
    this.ids.add(id);
    this.wrong.add(id);
    const keyword = this.field('a keyword');
    if (keyword.text === 'sort') this.sorts.set(id, this.newSort());
    else if (keyword.text === 'init' || keyword.text === 'next') this.connectState(keyword);
    else if (['bad', 'constraint', 'fair', 'justice', 'output'].includes(keyword.text)) this.addRoot(keyword);
    else this.nodes.set(id, this.newNode(id, keyword));
    this.wrong.delete(id);
  }

  finish(): Circuit | undefined {
    const { builder } = this;
    const initial: Literal[] = [];
    const initialValues: { latch: number; literal: Literal }[] = [];
    let latchCount = 0;
    const computed: { bits: Word; at: Field }[] = [];
    for (const [index, state] of [...this.states.values()].entries()) {
      const free = state.next ? undefined : this.bitNames(`next(${state.name})`, state, 'auxiliary');
      const next = state.next ?? free?.map((name) => builder.input(name)) ?? [];
      this.ports.states[index] = { ...this.ports.states[index], hasInit: state.init !== undefined, free };
      for (const [at, latch] of state.bits.entries()) {
        const value = state.init?.bits[at % state.init.bits.length];
        builder.setNext(latch, next[at]);
        if (value !== undefined && value <= HIGH) builder.setReset(latch, value as 0 | 1);
        else if (value !== undefined) {
          builder.setReset(latch, 'free');
          initial.push(builder.xnor(latch, value));
          initialValues.push({ latch: latchCount + at, literal: value });
        }
      }
      latchCount += state.bits.length;
      if (state.init?.bits.some((bit) => bit > HIGH)) computed.push(state.init);
    }
    if (computed.length > 0) {
      const [renumber, readsInputs] = [builder.numbering(), inputDependence(builder.finish())];
      for (const { bits, at } of computed) {
        if (bits.some((bit) => readsInputs(renumber(bit))))
          this.report.error(at, 'an initial value cannot depend on an input');
      }
    }
    return this.report.failed
      ? undefined
      : { ...assemble(builder, { variables: this.variables, initial, initialValues }), btor2: this.ports };
  }

  private newSort(): Sort {
    const kind = this.field("'bitvec' or 'array'");
    if (kind.text === 'bitvec') {
      const width = this.number('a width');
      if (width === 0) throw new LineError(this.fields[this.at - 1], 'a bit-vector has at least one bit');
      if (width > MAX_MODEL_NAMES) throw new TooLarge(`this sort is larger than ${NAME_LIMIT}`);
      return { width };
    }
    if (kind.text !== 'array')
      throw new LineError(kind, `expected 'bitvec' or 'array', but found ${quoted(kind.text)}`);
    const [index, element] = [this.sort(), this.sort()];
    if (index.indexWidth !== undefined) throw new LineError(kind, 'an array cannot be an index');
    if (element.indexWidth !== undefined) throw new LineError(kind, 'arrays of arrays are not read');
    const sort = { width: element.width, indexWidth: index.width };
    if (lengthOf(sort) * sort.width > MAX_MODEL_NAMES)
      throw new TooLarge(`${sortText(sort)} is larger than ${NAME_LIMIT}`);
    return sort;
  }

  private newNode(id: number, keyword: Field): Node {
    const { builder, keywords } = this;
    if (!keywords.includes(keyword.text)) {
      throw new LineError(
        keyword,
        `${quoted(keyword.text)} is no operator of BTOR2${this.report.suggest(keyword.text, keywords)}`,
      );
    }
    const sort = this.sort();
    const position = positionOfField(keyword);
    this.storedBits += lengthOf(sort) * sort.width;
    if (this.storedBits > MOST_STORED_BITS)
      throw new TooLarge('the lines so far are wider than the limit of 100 million bits');
    if (keyword.text === 'input' || keyword.text === 'state') {
      const name = this.names.claim(this.symbol() ?? `${keyword.text}${id}`);
      const names = this.bitNames(name, sort, keyword.text);
      this.ports[`${keyword.text}s`].push({ name, ...sort, bits: names });
      if (keyword.text === 'input') return { ...sort, bits: names.map((bit) => builder.input(bit, position)) };
      const state = {
        ...sort,
        name,
        bits: names.map((bit) => builder.latch(bit, 'free', { position, resetIsOpen: true })),
      };
      this.states.set(state, state);
      return state;
    }
    const node = this.compute(keyword.text, sort);
    this.requireSort(node, sort, keyword);
    const symbol = this.symbol();
    if (symbol !== undefined && !this.names.has(symbol) && sort.indexWidth === undefined) {
      const names = this.bitNames(this.names.claim(symbol), sort, 'defined');
      for (const [at, name] of names.entries()) builder.net(name, node.bits[at], position);
    }
    return node;
  }

  private compute(operator: string, sort: Sort): Node {
    const { words, operators } = this;
    if (Object.hasOwn(CONSTANTS, operator)) return vector(constantWord(CONSTANTS[operator], sort.width));
    if (Object.hasOwn(NUMERALS, operator)) return this.numeral(operator, sort);
    switch (operator) {
      case 'uext':
      case 'sext': {
        const { bits } = this.vector();
        const width = bits.length + this.number('a number of bits');
        this.requireSort({ width }, sort, this.fields[this.at - 1]);
        return vector(resized(bits, width, operator === 'sext'));
      }
      case 'slice': {
        const [{ bits }, high, low] = [this.vector(), this.number('the highest bit'), this.number('the lowest bit')];
        if (low <= high && high < bits.length) return vector(bits.slice(low, high + 1));
        throw new LineError(this.fields[this.at - 2], `bits ${high} to ${low} are not within bitvec ${bits.length}`);
      }
      case 'concat': {
        const [high, low] = [this.vector(), this.vector()];
        return vector([...low.bits, ...high.bits]);
      }
      case 'eq':
      case 'neq': {
        const a = this.node();
        return vector([words.equal(a.bits, this.node(a).bits) ^ Number(operator === 'neq')]);
      }
      case 'ite': {
        const [select, high, low] = [this.node({ width: 1 }), this.node(sort), this.node(sort)];
        return { ...sort, bits: words.choose(select.bits[0], high.bits, low.bits) };
      }
      case 'read':
      case 'write':
        return this.access(operator);
    }
    const a = this.vector();
    const binary = operators.binary.get(operator);
    return vector(binary ? binary(a.bits, this.node(a).bits) : (operators.unary.get(operator)?.(a.bits, []) ?? []));
  }

  private numeral(operator: string, { width }: Sort): Node {
    const [pattern, prefix] = NUMERALS[operator];
    const field = this.field('a value');
    if (!pattern.test(field.text)) throw new LineError(field, `${quoted(field.text)} is no value for ${operator}`);
    const value = BigInt(prefix + field.text);
    const fits = BigInt.asUintN(width, value < 0 ? -value : value) === (value < 0 ? -value : value);
    if (!fits || (operator === 'const' && field.text.length !== width)) {
      throw new LineError(field, `${quoted(field.text)} is no value of bitvec ${width}`);
    }
    return vector(constantWord(value, width));
  }

  private access(operator: 'read' | 'write'): Node {
    const { words, builder } = this;
    const array = this.node();
    const { width, indexWidth } = array;
    if (indexWidth === undefined)
      throw new LineError(this.fields[this.at - 1], `expected an array, but this is ${sortText(array)}`);
    const index = this.node({ width: indexWidth }).bits;
    const elements = range(lengthOf(array)).map((at): Word => array.bits.slice(at * width, (at + 1) * width));
    if (operator === 'read') {
      const halve = (left: Word[], bit: Literal): Word[] =>
        range(left.length / 2).map((at) => words.choose(bit, left[2 * at + 1], left[2 * at]));
      return vector(index.reduce(halve, elements)[0]);
    }
    const value = this.node({ width }).bits;
    const isAt = index.reduce(
      (low, bit) => [negate(bit), bit].flatMap((high) => low.map((one) => builder.and(one, high))),
      [HIGH],
    );
    return { width, indexWidth, bits: elements.flatMap((element, at) => words.choose(isAt[at], value, element)) };
  }

  private connectState(keyword: Field): void {
    const sort = this.sort();
    const state = this.states.get(this.node(sort));
    const at = this.fields[this.at - 1];
    if (!state) throw new LineError(at, `line ${at.text} is no state`);
    const value = this.node();
    const fillsArray = keyword.text === 'init' && value.indexWidth === undefined;
    this.requireSort(value, fillsArray ? { width: sort.width } : sort, this.fields[this.at - 1]);
    if (keyword.text === 'init' ? state.init : state.next)
      throw new LineError(at, `this state already has its ${keyword.text}`);
    if (keyword.text === 'init') state.init = { bits: value.bits, at: keyword };
    else state.next = value.bits;
  }

  private addRoot(keyword: Field): void {
    const { builder } = this;
    const kind = keyword.text;
    const position = positionOfField(keyword);
    const bits: Literal[] = [];
    const output = kind === 'output' ? this.node() : undefined;
    for (let left = output ? 0 : kind === 'justice' ? this.number('a number of conditions') : 1; left > 0; left--) {
      bits.push(this.node({ width: 1 }).bits[0]);
    }
    const index = this.counts.get(kind) ?? 0;
    this.counts.set(kind, index + 1);
    const wanted = this.symbol() ?? `${kind[0]}${index}`;
    const name = output ? wanted : this.names.claim(wanted);
    if (output) this.addOutput(name, output, position);
    else if (kind === 'bad') builder.bad(name, bits[0], position);
    else if (kind === 'constraint') builder.constraint(name, bits[0], position);
    else if (kind === 'fair') builder.fairness(name, bits[0], position);
    else builder.justice(name, bits, position);
  }

  /** An output often bears the name of the state that it shows, and then shares it. */
  private addOutput(name: string, node: Node, position: SourcePosition): void {
    const state = this.states.get(node);
    const port = state?.name === name ? this.ports.states.find((one) => one.name === name) : undefined;
    for (const [at, bit] of (port?.bits ?? this.bitNames(this.names.claim(name), node, 'defined')).entries()) {
      this.builder.output(bit, node.bits[at], position);
      if (!port) this.builder.net(bit, node.bits[at], position);
    }
  }

  /** Declares a variable, or one for each element of an array. */
  private bitNames(name: string, sort: Sort, role: Variable['role']): string[] {
    this.builder.reserveNames(lengthOf(sort) * sort.width);
    const elements =
      sort.indexWidth === undefined ? [name] : range(lengthOf(sort)).map((at) => this.names.claim(`${name}[${at}]`));
    return elements.flatMap((element) => {
      const bits =
        sort.width === 1 ? [element] : range(sort.width).map((bit) => this.names.claim(`${element}[${bit}]`));
      this.variables.push({ name: element, role, type: { kind: 'word', signed: false }, bits });
      return bits;
    });
  }

  private field(expected: string): Field {
    const field = this.fields[this.at++];
    if (field) return field;
    const last = this.fields[this.fields.length - 1];
    throw new LineError(last, `expected ${expected} after ${quoted(last.text)}`);
  }

  private symbol(): string | undefined {
    return this.fields[this.at]?.text;
  }

  private number(expected: string, pattern = /^\d{1,15}$/): number {
    const field = this.field(expected);
    if (!pattern.test(field.text)) throw new LineError(field, `expected ${expected}, but found ${quoted(field.text)}`);
    return Number(field.text);
  }

  private sort(): Sort {
    return this.earlier(this.sorts, this.number('the line number of a sort'), 'sort');
  }

  private node(sort?: Sort): Node {
    const id = this.number('the line number of an operand', /^-?\d{1,15}$/);
    const node = this.earlier(this.nodes, Math.abs(id), 'value');
    if (sort) this.requireSort(node, sort, this.fields[this.at - 1]);
    return id > 0 ? node : { width: node.width, indexWidth: node.indexWidth, bits: node.bits.map(negate) };
  }

  private vector(): Node {
    const node = this.node();
    if (node.indexWidth === undefined) return node;
    throw new LineError(this.fields[this.at - 1], 'expected a bit-vector, but this is an array');
  }

  private earlier<Item>(items: ReadonlyMap<number, Item>, id: number, noun: string): Item {
    const item = items.get(id);
    if (item) return item;
    const isOwnLine = id === Number(this.fields[0].text);
    const message =
      this.ids.has(id) && !isOwnLine ? `line ${id} is no ${noun}` : `there is no line ${id} before this one`;
    throw new LineError(this.fields[this.at - 1], this.wrong.has(id) && !isOwnLine ? '' : message);
  }

  private requireSort(found: Sort, expected: Sort, at: Field): void {
    if (found.width === expected.width && found.indexWidth === expected.indexWidth) return;
    throw new LineError(at, `expected ${sortText(expected)}, but this is ${sortText(found)}`);
  }
}
