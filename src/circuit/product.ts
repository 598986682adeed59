/** Two circuits side by side on the same inputs. They are equivalent if no reachable frame makes an output differ. */
import { UsageError } from '../support/usage-error.ts';
import { CircuitBuilder, type Translation } from './builder.ts';
import type { BusRange, Circuit, Literal, Signal } from './circuit.ts';
import { coneOfInfluence } from './cone.ts';
import { quotedList } from './report.ts';

const EQUAL_OUTPUTS = 'equal outputs';

export interface NamedCircuit {
  /** What messages call it. */
  readonly label: string;
  readonly circuit: Circuit;
}

export const EQUIVALENCE_MODES = ['reset', 'three-valued'] as const;
export type EquivalenceMode = (typeof EQUIVALENCE_MODES)[number];

/** How a product is made of its two circuits, for the methods that need more than its bad states. */
export interface Comparison {
  readonly mode: EquivalenceMode;
  /** For each output of the product: the first circuit's and the second's. */
  readonly outputs: readonly (readonly [Literal, Literal])[];
  /** So many latches are the first circuit's; the second's follow. */
  readonly firstLatches: number;
}

export interface Product {
  /**
   * Its one bad literal says that some output differs, and it has an output for each of theirs, which is 1 where that
   * differs. The first circuit's nets are named `a.NAME`, and the second's `b.NAME`.
   */
  readonly circuit: Circuit;
  readonly comparison: Comparison;
  readonly warnings: string[];
}

/** Throws a `UsageError` if the ports do not match. In the three-valued mode, every latch starts at any value. */
export function buildProduct(first: NamedCircuit, second: NamedCircuit, mode: EquivalenceMode = 'reset'): Product {
  const [a, b] = mode === 'reset' ? [first, second] : [withoutResets(first), withoutResets(second)];
  const warnings = [...matchPorts(a, b, mode), ...matchPorts(b, a, mode)];
  if (a.circuit.outputs.length === 0) throw new UsageError('the circuits have no outputs to compare');

  const builder = new CircuitBuilder(`${a.circuit.name} and ${b.circuit.name}`);
  const inputs = new Map<string, Literal>();
  for (const { name, position } of [...a.circuit.inputs, ...b.circuit.inputs]) {
    if (!inputs.has(name)) inputs.set(name, builder.input(name, position));
  }
  const [inA, inB] = [embed(builder, a.circuit, 'a.', inputs), embed(builder, b.circuit, 'b.', inputs)];
  const outputsOfB = new Map(b.circuit.outputs.map(({ name, literal }) => [name, inB(literal)]));
  const pairs = new Map(
    a.circuit.outputs.map(({ name, literal }) => [name, [inA(literal), outputsOfB.get(name) ?? 0]]),
  );
  const differences = [...pairs].map(([name, [ofA, ofB]]) => ({ name, literal: builder.xor(ofA, ofB) }));
  for (const { name, literal } of differences) builder.output(name, literal);
  builder.bad(EQUAL_OUTPUTS, builder.orAll(differences.map(({ literal }) => literal)));
  builder.declare({ buses: [...busesOf(a.circuit, 'a.'), ...busesOf(b.circuit, 'b.')] });
  const renumber = builder.numbering();
  const outputs = [...pairs.values()].map(([ofA, ofB]) => [renumber(ofA), renumber(ofB)] as const);
  return { circuit: builder.finish(), comparison: { mode, outputs, firstLatches: a.circuit.latches.length }, warnings };
}

function withoutResets({ label, circuit }: NamedCircuit): NamedCircuit {
  if (circuit.constraints.length > 0) {
    const names = quotedList(circuit.constraints.map(({ name }) => name));
    throw new UsageError(`three-valued equivalence is defined without constraints, and ${label} has some: ${names}`);
  }
  return { label, circuit: { ...circuit, latches: circuit.latches.map((latch) => ({ ...latch, reset: 'free' })) } };
}

/** Ports keep their names, and the other nets get the prefix. */
function busesOf({ buses = [] }: Circuit, prefix: string): BusRange[] {
  return buses.flatMap((range) => [range, { ...range, name: prefix + range.name }]);
}

/** Refuses the ports that `one` has and `other` lacks, except inputs that no output depends on. Returns warnings. */
function matchPorts(one: NamedCircuit, other: NamedCircuit, mode: EquivalenceMode): string[] {
  const { circuit, label } = one;
  const unmatched = (own: readonly Signal[], others: readonly Signal[]): string[] => {
    const names = new Set(others.map(({ name }) => name));
    return own.map(({ name }) => name).filter((name) => !names.has(name));
  };
  const cone = coneOfInfluence(
    circuit,
    circuit.outputs.map(({ literal }) => literal),
  );
  const missing = {
    input: unmatched(
      cone.inputs.map((input) => circuit.inputs[input]),
      other.circuit.inputs,
    ),
    output: unmatched(circuit.outputs, other.circuit.outputs),
  };
  for (const [port, names] of Object.entries(missing)) {
    if (names.length === 0) continue;
    const ports = `${port}${names.length > 1 ? 's' : ''} ${quotedList(names)}`;
    throw new UsageError(`ports match by name, and ${other.label} lacks the ${ports} of ${label}`);
  }

  const unused = unmatched(circuit.inputs, other.circuit.inputs);
  const free = cone.latches.map((latch) => circuit.latches[latch]).filter(({ reset }) => reset === 'free');
  return [
    ...(unused.length > 0 ? [`inputs that only ${label} has, and no output depends on: ${quotedList(unused)}`] : []),
    ...(free.length > 0 && mode === 'reset'
      ? [
          `latches of ${label} start at any value, whatever the other circuit's do: ${quotedList(free.map(({ name }) => name))}`,
        ]
      : []),
  ];
}

function embed(
  builder: CircuitBuilder,
  circuit: Circuit,
  prefix: string,
  inputs: ReadonlyMap<string, Literal>,
): Translation {
  const latches = circuit.latches.map((latch) => builder.latch(prefix + latch.name, latch.reset, latch));
  const copyOf = builder.embed(
    circuit,
    circuit.inputs.map(({ name }) => inputs.get(name) ?? 0),
    latches,
  );
  for (const [index, { next }] of circuit.latches.entries()) builder.setNext(latches[index], copyOf(next));
  for (const { name, literal, position } of circuit.constraints)
    builder.constraint(prefix + name, copyOf(literal), position);
  const named = new Set([...circuit.inputs, ...circuit.latches].map(({ name }) => name));
  for (const { name, literal, position } of [...circuit.nets, ...circuit.outputs]) {
    if (!named.has(name)) builder.net(prefix + name, copyOf(literal), position);
    named.add(name);
  }
  return copyOf;
}
