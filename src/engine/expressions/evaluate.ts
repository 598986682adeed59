/** The value of an expression over sets, for `ringside eval`, the scratchpad and exercises. See docs/expressions.md. */
import { type Bdd, FALSE, TRUE } from '../../bdd/edge.ts';
import { countPacked, type PackedBdd, packedSize } from '../../bdd/packed.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { parseSetExpression } from '../../circuit/properties/parse.ts';
import { PropertyError, type Span } from '../../circuit/properties/tokens.ts';
import { quoted } from '../../circuit/report.ts';
import type { Environment } from '../../machine/environment.ts';
import { buildGates } from '../../machine/gate-functions.ts';
import { Machine } from '../../machine/machine.ts';
import { modelStatesIn, withoutEncoding } from '../../machine/model-states.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { staticOrder } from '../../machine/static-order.ts';
import { firstSpareVariable, inputVariable, variableName } from '../../machine/variables.ts';
import { Interrupted, type StopReason } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { Interpreter } from './interpreter.ts';
import { CONNECTIVES, type Connective, compileProgram, type Instruction } from './program.ts';
import { type Naming, Vocabulary } from './vocabulary.ts';

export interface Expression extends Naming {
  readonly given?: ReadonlyMap<string, StateSet>;
  /** Keep the iterates and operands that the scratchpad steps through. */
  readonly watched?: boolean;
}

export interface Value {
  readonly bdd: PackedBdd;
  /** States, or for a function that is no set of states, assignments to its `variables`. */
  readonly count: bigint;
}

export interface Evaluated extends Value {
  /** As `bdd`, without the latches of a model's encoding. */
  readonly drawn: PackedBdd;
  /** Top first, if it is no set of states: those that it depends on, and the free variables that it names. */
  readonly variables?: readonly number[];
  /** The free variables of the request, then the new ones. */
  readonly free: readonly string[];
  /** Of the last fixpoint that lies in no other. The first is the empty or the full set; a long series loses its end. */
  readonly fixpoint?: { readonly name: string; readonly rounds: number; readonly iterates: readonly Value[] };
  /** If the outermost operator is a connective of two small functions. */
  readonly applied?: {
    readonly connective: Connective;
    readonly operands: readonly PackedBdd[];
    /** Those of both, top first. */
    readonly variables: readonly number[];
  };
}

export interface ExpressionError extends Span {
  readonly message: string;
}

export type Evaluation =
  { readonly value: Evaluated } | { readonly error: ExpressionError } | { readonly stopped: StopReason };

const MOST_ITERATES = 2048;
const MOST_ITERATE_NODES = 1_000_000;
const MOST_OPERAND_NODES = 12;

/** Without `free` in the request, the value must be a set of states. */
export function evaluateExpression(environment: Omit<Environment, 'circuit'>, expression: Expression): Evaluation {
  try {
    return { value: evaluate({ ...environment, circuit: expression.circuit }, expression) };
  } catch (error) {
    if (error instanceof Interrupted) return { stopped: error.reason };
    if (!(error instanceof PropertyError)) throw error;
    return { error: { message: error.message, start: error.span.start, end: error.span.end } };
  }
}

function evaluate(environment: Environment, expression: Expression): Evaluated {
  const { circuit, text, given = new Map<string, StateSet>() } = expression;
  const items = parseSetExpression(text);
  const vocabulary = new Vocabulary(expression, items);
  const program = compileProgram(items, vocabulary);
  const { free, standIns } = vocabulary;

  const machine = new Machine(environment, { order: orderAfter(circuit, [...given.values()]) });
  const { bdd } = machine;
  try {
    for (const index of free.keys()) bdd.addVariable(firstSpareVariable(circuit) + index);
    const substitutes = new Map(Array.from(standIns, ([input, variable]) => [input, bdd.variable(variable)]));
    const table = { bdd, circuit: vocabulary.finish() };
    const whyNoSet = (f: Bdd): string | undefined => whyNoSetOfStates(circuit, free, bdd.support(f));
    const watcher = new Watcher(machine, program[program.length - 1]);
    const result = new Interpreter(machine, {
      formula: (literal) => buildGates(table, [literal], { substitutes }).functions[0],
      given: (name) => machine.load(given.get(name) as StateSet),
      whyNoSet,
      observe: (instruction, operands) => expression.watched && watcher.observe(instruction, operands),
    }).run(program);

    const cause = whyNoSet(result);
    if (cause && !expression.free) {
      throw new PropertyError(`this is no set of states, as it ${cause}`, { start: 0, end: text.length });
    }
    const quantified = new Set(
      program.flatMap((instruction) => ('variables' in instruction ? instruction.variables : [])),
    );
    const named = [...standIns.values()].filter(
      (known) => known >= firstSpareVariable(circuit) && !quantified.has(known),
    );
    const used = new Set([...bdd.support(result), ...named]);
    const variables = cause || named.length > 0 ? bdd.order().filter((variable) => used.has(variable)) : undefined;
    const value = variables ? result : modelStatesIn(bdd, circuit, result);
    const packed = bdd.pack(value);
    const drawn = variables || !circuit.model ? packed : bdd.pack(withoutEncoding(bdd, circuit, value));
    const count = countPacked(packed, variables?.length ?? circuit.latches.length);
    return { bdd: packed, drawn, count, variables, free, fixpoint: watcher.fixpoint(), applied: watcher.applied };
  } finally {
    machine.dispose();
  }
}

const isPresent = (circuit: Circuit, variable: number): boolean =>
  variable < inputVariable(circuit, 0) && variable % 2 === 0;

function whyNoSetOfStates(circuit: Circuit, free: readonly string[], support: readonly number[]): string | undefined {
  const other = support.find((variable) => !isPresent(circuit, variable));
  if (other === undefined) return undefined;
  const freeName = free[other - firstSpareVariable(circuit)];
  if (freeName !== undefined) return `depends on ${quoted(freeName)}, which is no name of the circuit`;
  const kind = other < inputVariable(circuit, 0) ? 'next-state variable' : 'input';
  return `depends on the ${kind} ${quoted(variableName(circuit, other))}`;
}

/** The static order, with the latches of the largest given BDD rearranged as it has them, so that it stays small. */
function orderAfter(circuit: Circuit, sets: readonly StateSet[]): number[][] {
  const groups = staticOrder(circuit, range(circuit.latches.length));
  const [largest] = sets
    .flatMap((set) => (set.kind === 'bdd' ? [set.bdd] : []))
    .sort((f, g) => packedSize(g) - packedSize(f));
  const wanted = Array.from(largest?.order ?? []).filter((variable) => isPresent(circuit, variable));
  const moved = new Set(wanted);
  let taken = 0;
  return groups.map((group) => (moved.has(group[0]) ? [wanted[taken], wanted[taken++] + 1] : group));
}

/** Copies out what the scratchpad shows of the way to a value. */
class Watcher {
  applied: Evaluated['applied'];
  private series?: { of: Instruction; name: string; rounds: number; nodes: number; iterates: PackedBdd[] };

  constructor(
    private readonly machine: Machine,
    private readonly outermost: Instruction,
  ) {}

  observe(instruction: Instruction, operands: readonly Bdd[]): void {
    const { bdd, circuit } = this.machine;
    const connective = instruction === this.outermost && CONNECTIVES.find((known) => known === instruction.op);
    if (connective && operands.every((f) => bdd.size(f) <= MOST_OPERAND_NODES)) {
      const used = new Set(operands.flatMap((f) => bdd.support(f)));
      const variables = bdd.order().filter((variable) => used.has(variable));
      this.applied = { connective, operands: operands.map((f) => bdd.pack(f)), variables };
    }
    if ((instruction.op !== 'lfp' && instruction.op !== 'gfp') || !instruction.isClosed) return;
    const { name, isLeast } = instruction.fixpoint;
    if (this.series?.of !== instruction) {
      this.series = {
        of: instruction,
        name,
        rounds: 0,
        nodes: 0,
        iterates: [bdd.pack(isLeast ? FALSE : modelStatesIn(bdd, circuit, TRUE))],
      };
    }
    const { series } = this;
    if (++series.rounds >= MOST_ITERATES || series.nodes > MOST_ITERATE_NODES) return;
    series.iterates.push(bdd.pack(modelStatesIn(bdd, circuit, operands[0])));
    series.nodes += bdd.size(operands[0]);
  }

  /** Only of a series of sets of states. */
  fixpoint(): Evaluated['fixpoint'] {
    const { circuit } = this.machine;
    if (!this.series?.iterates.every(({ order }) => order.every((variable) => isPresent(circuit, variable))))
      return undefined;
    const { name, rounds, iterates } = this.series;
    return {
      name,
      rounds,
      iterates: iterates.map((bdd) => ({ bdd, count: countPacked(bdd, circuit.latches.length) })),
    };
  }
}
