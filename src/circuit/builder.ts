import { AndTable } from './and-table.ts';
import {
  type Circuit,
  firstGateNode,
  firstLatchNode,
  HIGH,
  type Justice,
  type Latch,
  type Literal,
  type Net,
  negate,
  nodeCount,
  nodeOf,
  type Reset,
  type Signal,
  type SourcePosition,
} from './circuit.ts';

export interface LatchOptions {
  readonly resetIsOpen?: boolean;
  readonly position?: SourcePosition;
}

/** Carries a literal from one numbering to another. */
export type Translation = (literal: Literal) => Literal;

/**
 * Makes a circuit. Inputs, latches and gates may come in any order, and `finish` renumbers them. If all
 * inputs come before all latches, and those before all gates, the literals keep their numbers.
 */
export class CircuitBuilder {
  private readonly table = new AndTable();
  private readonly inputs: Signal[] = [];
  /** By literal, in the order they were made. */
  private readonly latches = new Map<Literal, Latch>();
  private outputs: Signal[] = [];
  private badStates: Signal[] = [];
  private constraints: Signal[] = [];
  private justiceProperties: Justice[] = [];
  private fairnessConditions: Signal[] = [];
  private covers: Signal[] = [];
  private nets: Net[] = [];
  /** What the source declares about the circuit's names. It holds no literals, so it is passed on as it is. */
  private declared: Pick<Circuit, 'variables' | 'buses' | 'clocks'> = {};

  constructor(private readonly name: string) {}

  /** Starts from all of a circuit, properties and nets included. Its literals keep their numbers. */
  static extending(circuit: Circuit): CircuitBuilder {
    const builder = new CircuitBuilder(circuit.name);
    const { gates } = circuit;
    for (const input of circuit.inputs) builder.input(input.name, input.position);
    for (const latch of circuit.latches) builder.latches.set(builder.table.leaf(), latch);
    for (let at = 0; at < gates.length; at += 2) builder.table.newGate(gates[at], gates[at + 1]);
    builder.outputs = [...circuit.outputs];
    builder.badStates = [...circuit.bad];
    builder.constraints = [...circuit.constraints];
    builder.justiceProperties = [...circuit.justice];
    builder.fairnessConditions = [...circuit.fairness];
    builder.covers = [...circuit.covers];
    builder.nets = [...circuit.nets];
    if (circuit.buses) builder.declare({ buses: circuit.buses });
    if (circuit.clocks) builder.declare({ clocks: circuit.clocks });
    if (circuit.variables) builder.declare({ variables: circuit.variables });
    return builder;
  }

  get gateCount(): number {
    return this.table.gateCount;
  }

  input(name: string, position?: SourcePosition): Literal {
    const input = { name, literal: this.table.leaf(), position };
    this.inputs.push(input);
    this.nets.push(input);
    return input.literal;
  }

  /** The latch keeps its value until `setNext` says otherwise. */
  latch(name: string, reset: Reset, { resetIsOpen = false, position }: LatchOptions = {}): Literal {
    const literal = this.table.leaf();
    this.latches.set(literal, { name, literal, position, next: literal, reset, resetIsOpen });
    this.net(name, literal, position);
    return literal;
  }

  setNext(latchLiteral: Literal, next: Literal): void {
    this.change(latchLiteral, { next });
  }

  /** For a source that gives the reset value after the latch. */
  setReset(latchLiteral: Literal, reset: Reset): void {
    this.change(latchLiteral, { reset, resetIsOpen: false });
  }

  private change(latchLiteral: Literal, changes: Partial<Latch>): void {
    const latch = this.latches.get(latchLiteral);
    if (!latch) throw new Error(`literal ${latchLiteral} is not a latch`);
    this.latches.set(latchLiteral, { ...latch, ...changes });
  }

  and(a: Literal, b: Literal): Literal {
    return this.table.and(a, b);
  }

  or(a: Literal, b: Literal): Literal {
    return negate(this.and(negate(a), negate(b)));
  }

  xor(a: Literal, b: Literal): Literal {
    return this.mux(a, negate(b), b);
  }

  xnor(a: Literal, b: Literal): Literal {
    return negate(this.xor(a, b));
  }

  mux(select: Literal, whenHigh: Literal, whenLow: Literal): Literal {
    if (whenHigh === whenLow) return whenHigh;
    return this.or(this.and(select, whenHigh), this.and(negate(select), whenLow));
  }

  /** A balanced tree, so that a wide gate stays shallow. */
  andAll(literals: Iterable<Literal>): Literal {
    if (Array.isArray(literals) && literals.length === 2) return this.and(literals[0], literals[1]);
    const queue = [...literals];
    for (let at = 0; at + 1 < queue.length; at += 2) queue.push(this.and(queue[at], queue[at + 1]));
    return queue.length === 0 ? HIGH : queue[queue.length - 1];
  }

  orAll(literals: Iterable<Literal>): Literal {
    return negate(this.andAll([...literals].map(negate)));
  }

  output(name: string, literal: Literal, position?: SourcePosition): void {
    this.outputs.push({ name, literal, position });
  }

  bad(name: string, literal: Literal, position?: SourcePosition): void {
    this.badStates.push({ name, literal, position });
  }

  constraint(name: string, literal: Literal, position?: SourcePosition): void {
    this.constraints.push({ name, literal, position });
  }

  fairness(name: string, literal: Literal, position?: SourcePosition): void {
    this.fairnessConditions.push({ name, literal, position });
  }

  cover(name: string, literal: Literal, position?: SourcePosition): void {
    this.covers.push({ name, literal, position });
  }

  justice(name: string, literals: readonly Literal[], position?: SourcePosition): void {
    this.justiceProperties.push({ name, literals, position });
  }

  /** Names a literal, and returns the net's index. Inputs and latches are nets already. */
  net(name: string, literal: Literal, position?: SourcePosition, driver?: Net['driver']): number {
    return this.nets.push({ name, literal, position, driver }) - 1;
  }

  declare(declarations: CircuitBuilder['declared']): void {
    this.declared = { ...this.declared, ...declarations };
  }

  /** Copies another circuit's gates in, over the given stand-ins for its inputs and latches. */
  embed(circuit: Circuit, inputLiterals: ArrayLike<Literal>, latchLiterals: ArrayLike<Literal>): Translation {
    const { gates } = circuit;
    const copies = new Int32Array(nodeCount(circuit));
    const copyOf: Translation = (literal) => copies[nodeOf(literal)] ^ (literal & 1);
    copies.set(inputLiterals, 1);
    copies.set(latchLiterals, firstLatchNode(circuit));
    for (let at = 0, node = firstGateNode(circuit); at < gates.length; at += 2, node++) {
      copies[node] = this.and(copyOf(gates[at]), copyOf(gates[at + 1]));
    }
    return copyOf;
  }

  /** What `finish` would now make of each literal. */
  numbering(): Translation {
    const { operands, nodeCount } = this.table;
    const numbers = new Int32Array(nodeCount);
    let next = 1;
    for (const { literal } of this.inputs) numbers[nodeOf(literal)] = next++;
    for (const literal of this.latches.keys()) numbers[nodeOf(literal)] = next++;
    for (let node = 1; node < nodeCount; node++) if (operands[2 * node] >= 0) numbers[node] = next++;
    return (literal) => (numbers[nodeOf(literal)] << 1) | (literal & 1);
  }

  finish(): Circuit {
    const renumber = this.numbering();
    const moved = <Item extends Signal>(item: Item): Item => {
      const literal = renumber(item.literal);
      return literal === item.literal ? item : { ...item, literal };
    };
    const { operands, nodeCount, gateCount } = this.table;
    const gates = new Int32Array(2 * gateCount);
    for (let from = 0, to = 0; from < 2 * nodeCount; from++) {
      if (operands[from] >= 0) gates[to++] = renumber(operands[from]);
    }
    return {
      name: this.name,
      inputs: this.inputs.map(moved),
      latches: [...this.latches.values()].map((latch) => ({ ...moved(latch), next: renumber(latch.next) })),
      gates,
      outputs: this.outputs.map(moved),
      bad: this.badStates.map(moved),
      constraints: this.constraints.map(moved),
      justice: this.justiceProperties.map((justice) => ({ ...justice, literals: justice.literals.map(renumber) })),
      fairness: this.fairnessConditions.map(moved),
      covers: this.covers.map(moved),
      nets: this.nets.map(moved),
      ...this.declared,
    };
  }
}
