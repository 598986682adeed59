/** Seeded random SMV models. Each expression is its text beside a function that gives its values, so no parser is involved. */
import { range } from '../support/numbers.ts';
import type { Random } from '../support/random.ts';

export type Datum = boolean | number | string;
/** By name; a variable's next value is under `next(name)`. */
export type Valuation = Record<string, Datum>;

export interface Term {
  readonly text: string;
  /** One value, or those of a set. Throws `Undefined` where NuSMV refuses the model. */
  at(valuation: Valuation): Datum[];
}

export class Undefined extends Error {}

export interface Declared {
  readonly name: string;
  readonly section: 'VAR' | 'IVAR' | 'FROZENVAR';
  readonly type: string;
  readonly values: readonly Datum[];
  init?: Term;
  always?: Term;
  /** By process; 0 is `main`. */
  readonly next: Map<number, Term>;
}

export interface Temporal {
  readonly op: string;
  readonly operands: readonly Temporal[];
  readonly atom?: Term;
  readonly text: string;
}

export interface RandomModel {
  readonly text: string;
  readonly variables: readonly Declared[];
  /** With `main`. The one that runs is the input `process`. */
  readonly processes: number;
  readonly constraints: Record<'INIT' | 'INVAR' | 'TRANS' | 'JUSTICE', Term[]>;
  readonly compassion: readonly (readonly [Term, Term])[];
  readonly invariants: readonly Term[];
  readonly ctl: readonly Temporal[];
  readonly ltl: readonly Temporal[];
}

const TYPES: readonly (readonly [string, readonly Datum[]])[] = [
  ['boolean', [false, true]],
  ['boolean', [false, true]],
  ['0..2', [0, 1, 2]],
  ['-2..2', [-2, -1, 0, 1, 2]],
  ['3..4', [3, 4]],
  ['{4, 0, 1}', [4, 0, 1]],
  ['{red, green, blue}', ['red', 'green', 'blue']],
  ['{green, 1, red}', ['green', 1, 'red']],
];
const divisor = (b: number): number => {
  if (b === 0) throw new Undefined();
  return b;
};
const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => Math.trunc(a / divisor(b)),
  mod: (a, b) => a % divisor(b),
};
const ORDERS: Record<string, (a: number, b: number) => boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};
export const CONNECTIVES: Record<string, (a: boolean, b: boolean) => boolean> = {
  '&': (a, b) => a && b,
  '|': (a, b) => a || b,
  '->': (a, b) => !a || b,
  '<->': (a, b) => a === b,
  xor: (a, b) => a !== b,
};

const constant = (value: Datum): Term => ({
  text: typeof value === 'boolean' ? `${value}`.toUpperCase() : `${value}`,
  at: () => [value],
});

/** Adding 0 turns JavaScript's -0 into 0. */
function applied<Operand extends Datum>(text: string, operands: Term[], apply: (...values: Operand[]) => Datum): Term {
  const at = (valuation: Valuation): Datum[] => {
    const value = apply(...operands.map((operand) => operand.at(valuation)[0] as Operand));
    return [typeof value === 'number' ? value + 0 : value];
  };
  return { text, at };
}

type Readable = Pick<Declared, 'name' | 'values'>;

class Terms {
  constructor(
    private readonly random: Random,
    private readonly readable: readonly Readable[],
  ) {}

  condition(depth = 2): Term {
    const { random } = this;
    const kind = random.below(depth > 0 ? 7 : 2);
    if (kind < 2) {
      const variable = random.pick(this.readable);
      const [left, right] = [
        this.read(variable),
        kind === 0 ? constant(random.pick(variable.values)) : this.set(variable.values),
      ];
      return {
        text: `(${left.text} ${kind === 0 ? '=' : 'in'} ${right.text})`,
        at: (v) => [right.at(v).includes(left.at(v)[0])],
      };
    }
    if (kind === 2) return this.binary(ORDERS, this.integer(depth), this.integer(depth - 1));
    if (kind === 3) return this.binary({ '!=': (a, b) => a !== b }, this.integer(depth - 1), this.integer(depth - 1));
    const operand = this.condition(depth - 1);
    if (kind === 4) return applied(`!${operand.text}`, [operand], (value) => !value);
    return this.binary(CONNECTIVES, operand, this.condition(depth - 1));
  }

  integer(depth: number): Term {
    const { random } = this;
    const numbers = this.readable.filter(({ values }) => values.every((value) => typeof value === 'number'));
    const kind = random.below(depth > 0 ? 7 : 3);
    if (kind < 3)
      return kind > 0 && numbers.length > 0 ? this.read(random.pick(numbers)) : constant(random.pick([-2, 1, 2, 3]));
    const [a, b] = [this.integer(depth - 1), this.integer(depth - 1)];
    if (kind === 3)
      return applied(`max(abs(${a.text}), - ${b.text})`, [a, b], (x: number, y: number) => Math.max(Math.abs(x), -y));
    if (kind > 4) return this.binary(ARITHMETIC, a, b);
    const [p, q] = [this.condition(0), this.condition(0)];
    return applied(`count(${p.text}, ${q.text})`, [p, q], (x, y) => Number(x) + Number(y));
  }

  /** Mostly within the values; now and then it can leave them, or has a hole. */
  valueIn(values: readonly Datum[], depth = 2): Term {
    const { random } = this;
    const alike = this.readable.filter((other) => other.values.every((value) => values.includes(value)));
    const kind = random.below(depth > 0 ? 8 : 4);
    if (kind === 0) return this.set(values);
    if (kind === 1 && alike.length > 0) return this.read(random.pick(alike));
    if (kind === 2 && typeof values[0] === 'boolean') return this.condition(1);
    if (kind < 4) return constant(random.pick(values));
    const arms = range(1 + random.below(2)).map(() => [this.condition(1), this.valueIn(values, depth - 1)]);
    if (values.every((value) => typeof value === 'number') && kind > 5) {
      const number = this.integer(1);
      const fits = applied(`${number.text} in {${values}}`, [number], (value: number) => values.includes(value));
      arms.unshift([random.below(12) > 0 ? fits : this.condition(0), number]);
    }
    if (random.below(25) > 0) arms.push([constant(true), this.valueIn(values, 0)]);
    const at = (valuation: Valuation): Datum[] => {
      const arm = arms.find(([when]) => when.at(valuation)[0]);
      if (!arm) throw new Undefined();
      return arm[1].at(valuation);
    };
    return { text: `case ${arms.map(([when, then]) => `${when.text} : ${then.text};`).join(' ')} esac`, at };
  }

  formula(logic: 'ctl' | 'ltl', depth: number): Temporal {
    const { random } = this;
    if (depth === 0 || random.below(6) === 0) {
      const atom = this.condition(random.below(2));
      return { op: 'atom', operands: [], atom, text: atom.text };
    }
    const unary = logic === 'ctl' ? 'EX AX EF AF EG AG !' : 'X F G F G Y Z O H !';
    const binary = [...(logic === 'ctl' ? ['EU', 'AU'] : [...'UUVST']), ...Object.keys(CONNECTIVES)];
    const [p, q] = [this.formula(logic, depth - 1), this.formula(logic, Math.min(1, depth - 1))];
    const op = random.pick(random.below(2) ? unary.split(' ') : binary);
    if (!binary.includes(op)) return { op, operands: [p], text: `(${op} ${p.text})` };
    return {
      op,
      operands: [p, q],
      text: /^[AE]U$/.test(op) ? `${op[0]}[${p.text} U ${q.text}]` : `(${p.text} ${op} ${q.text})`,
    };
  }

  private read({ name }: Readable): Term {
    return { text: name, at: (valuation) => [valuation[name]] };
  }

  private set(values: readonly Datum[]): Term {
    const members = [this.random.pick(values), this.random.pick(values)];
    const [a, b] = members.map((member) => constant(member).text);
    return { text: this.random.below(2) ? `{${a}, ${b}}` : `(${a} union ${b})`, at: () => members };
  }

  private binary<Operand extends Datum>(
    table: Record<string, (a: Operand, b: Operand) => Datum>,
    a: Term,
    b: Term,
  ): Term {
    const [operator, apply] = this.random.pick(Object.entries(table));
    return applied(`(${a.text} ${operator} ${b.text})`, [a, b], apply);
  }
}

export function randomSmv(random: Random): RandomModel {
  const oneIn = (count: number): boolean => random.below(count) === 0;
  const declare = (name: string, section: Declared['section']): Declared => {
    const [type, values] = random.pick(TYPES);
    return { name, section, type, values, next: new Map() };
  };
  const states = range(2 + random.below(2)).map((at) => declare(`v${at}`, oneIn(8) ? 'FROZENVAR' : 'VAR'));
  const inputs = oneIn(3) ? [declare('i', 'IVAR')] : [];
  const processes = oneIn(3) ? 3 : 1;
  const nextOf = ({ name, values }: Declared): Readable => ({ name: `next(${name})`, values });
  for (const [at, variable] of states.entries()) {
    // Each reads, within one cycle, only those before it, so that nothing is circular.
    const earlier = states.slice(0, at);
    const early = new Terms(random, earlier);
    const first = (): Term =>
      at > 0 && oneIn(2)
        ? early.valueIn(variable.values, 1)
        : early.valueIn(variable.values.slice(oneIn(2) ? 0 : 1), -1);
    if (at > 0 && variable.section === 'VAR' && oneIn(5)) variable.always = early.valueIn(variable.values);
    else if (!oneIn(4)) variable.init = at > 0 ? first() : constant(random.pick(variable.values));
    const terms = new Terms(random, [...states, ...inputs, ...(oneIn(4) ? earlier.map(nextOf) : [])]);
    for (const process of variable.always || variable.section !== 'VAR' ? [] : range(processes)) {
      if (!oneIn(processes > 1 ? 2 : 6)) variable.next.set(process, terms.valueIn(variable.values));
    }
  }
  const [onStates, onMoves] = [states, [...states, ...inputs]].map((readable) => new Terms(random, readable));
  const onTransitions = new Terms(random, [...states, ...inputs, ...states.map(nextOf)]);
  const sometimes = (count: number, make: () => Term): Term[] => (oneIn(count) ? [make()] : []);
  const running = (process: number): Term => ({
    text: `p${process}.running`,
    at: (valuation) => [valuation.process === process],
  });
  const model = {
    variables: [...states, ...inputs],
    processes,
    constraints: {
      INIT: sometimes(4, () => onStates.condition()),
      INVAR: sometimes(5, () => onStates.condition()),
      TRANS: sometimes(3, () => onTransitions.condition()),
      JUSTICE: [...sometimes(3, () => onMoves.condition(1)), ...(processes > 1 ? sometimes(2, () => running(1)) : [])],
    },
    compassion: oneIn(5) ? [[onStates.condition(0), onStates.condition(0)] as const] : [],
    invariants: [onStates.condition(), onTransitions.condition()],
    ctl: range(2).map(() => onStates.formula('ctl', 3)),
    ltl: range(3).map(() => onMoves.formula('ltl', 3)),
  };
  return { ...model, text: textOf(model) };
}

function textOf({
  variables,
  processes,
  constraints,
  compassion,
  invariants,
  ctl,
  ltl,
}: Omit<RandomModel, 'text'>): string {
  const names = variables.map(({ name }) => name).join(', ');
  const assignments = (process: number): string[] =>
    variables.flatMap(({ name, next }) =>
      next.has(process) ? `ASSIGN next(${name}) := ${next.get(process)?.text};` : [],
    );
  const others = range(processes).slice(1);
  return [
    'MODULE main',
    'CONSTANTS red, green, blue;',
    ...variables.map(({ section, name, type }) => `${section} ${name} : ${type};`),
    ...others.map((process) => `VAR p${process} : process m${process}(${names});`),
    ...variables.flatMap(({ name, init }) => (init ? `ASSIGN init(${name}) := ${init.text};` : [])),
    ...variables.flatMap(({ name, always }) => (always ? `ASSIGN ${name} := ${always.text};` : [])),
    ...assignments(0),
    ...Object.entries(constraints).flatMap(([section, terms]) => terms.map(({ text }) => `${section} ${text}`)),
    ...compassion.map(([request, response]) => `COMPASSION (${request.text}, ${response.text})`),
    ...invariants.map(({ text }) => `INVARSPEC ${text}`),
    ...ctl.map(({ text }) => `SPEC ${text}`),
    ...ltl.map(({ text }) => `LTLSPEC ${text}`),
    ...others.flatMap((process) => [`MODULE m${process}(${names})`, ...assignments(process)]),
  ].join('\n');
}
