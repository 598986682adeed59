/** A circuit's gates under names that a text format can hold, which is what .bench and BLIF are written from. */
import { type Circuit, HIGH, type Literal, LOW, literalOf, negate, operandsOf, type Signal } from '../circuit.ts';
import { combinationalCone } from '../cone.ts';
import { quoted } from '../report.ts';
import { UniqueNames } from '../unique-names.ts';

/** The net `name` holds `literal`, or its opposite if `inverted`. */
export interface Wire {
  readonly name: string;
  readonly literal: Literal;
  readonly inverted: boolean;
}

/** The wire's literal is the conjunction of up to two operands. */
export interface Definition extends Wire {
  readonly operands: readonly Wire[];
}

export class NamedLogic {
  readonly inputs: string[];
  readonly latches: string[];
  readonly outputs: string[];
  readonly nextStates: string[];
  /** Grows when `nameOf` needs a new net. */
  readonly definitions: Definition[] = [];
  /** Each reads "'old' as 'new'". */
  readonly renamings: string[] = [];
  /** The nets that are defined so far. */
  private readonly defined = new Map<Literal, string>();
  /** The user's nets that are still to be defined. */
  private readonly wanted = new Map<Literal, string[]>();
  /** By the user's name, each net as it is written. */
  private readonly written = new Map<string, Signal>();

  /** `illegal` matches, globally, the characters that a name cannot have. */
  constructor(
    circuit: Circuit,
    private readonly illegal: RegExp,
    private readonly unique = new UniqueNames(),
  ) {
    const { inputs, latches, outputs, nets } = circuit;
    const listed = new Set<string>();
    this.inputs = inputs.map((input) => this.nameLeaf(input));
    this.latches = latches.map((latch) => this.nameLeaf(latch));
    this.outputs = outputs.map((output) => {
      const same = listed.has(output.name) ? undefined : this.written.get(output.name);
      listed.add(output.name);
      return same?.literal === output.literal ? same.name : this.want(output);
    });
    for (const net of nets) if (!this.written.has(net.name)) this.want(net);

    const { gates } = combinationalCone(circuit, [...latches.map(({ next }) => next), ...this.wanted.keys()]);
    for (const node of gates) this.defineGate(literalOf(node), operandsOf(circuit, node));
    for (const [literal, names] of this.wanted) for (const name of names) this.defineCopy(name, literal);
    this.nextStates = latches.map(({ next }) => this.nameOf(next));
  }

  /** A net with exactly this value, made if there is none. */
  nameOf(literal: Literal): string {
    const known = this.defined.get(literal);
    if (known !== undefined) return known;
    const name = this.unique.claim(literal === LOW ? 'zero' : literal === HIGH ? 'one' : `n${literal}`);
    this.defineCopy(name, literal);
    return name;
  }

  private claim({ name, literal }: Signal): string {
    const legal = this.unique.claim(name.replace(this.illegal, '_') || '_');
    if (legal !== name) this.renamings.push(`${quoted(name)} as ${quoted(legal)}`);
    if (!this.written.has(name)) this.written.set(name, { name: legal, literal });
    return legal;
  }

  private nameLeaf(signal: Signal): string {
    const name = this.claim(signal);
    this.defined.set(signal.literal, name);
    return name;
  }

  private want(signal: Signal): string {
    const name = this.claim(signal);
    const names = this.wanted.get(signal.literal);
    if (names) names.push(name);
    else this.wanted.set(signal.literal, [name]);
    return name;
  }

  /** The gate takes the first of the user's names for it, or else for its opposite. */
  private defineGate(literal: Literal, operands: readonly Literal[]): void {
    const inverted = !this.wanted.has(literal) && this.wanted.has(negate(literal));
    const held = inverted ? negate(literal) : literal;
    const name = this.wanted.get(held)?.shift() ?? this.unique.claim(`n${literal}`);
    this.definitions.push({ name, literal, inverted, operands: operands.map((operand) => this.wireFor(operand)) });
    this.defined.set(held, name);
  }

  private defineCopy(name: string, literal: Literal): void {
    const constant = { name, literal: HIGH, inverted: literal === LOW, operands: [] };
    this.definitions.push(
      literal <= HIGH ? constant : { name, literal, inverted: false, operands: [this.wireFor(literal)] },
    );
    if (!this.defined.has(literal)) this.defined.set(literal, name);
  }

  private wireFor(literal: Literal): Wire {
    const opposite = this.defined.has(literal) ? undefined : this.defined.get(negate(literal));
    return { name: opposite ?? this.nameOf(literal), literal, inverted: opposite !== undefined };
  }
}
