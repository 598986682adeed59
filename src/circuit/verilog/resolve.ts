/** Puts each placeholder's driver in its place, keeping only what the design's own signals depend on. */
import { withSignals } from '../assertions/assertion.ts';
import { CircuitBuilder, type Translation } from '../builder.ts';
import { splitBitName } from '../buses.ts';
import { type BusRange, type Circuit, HIGH, LOW, nodeOf, type SourcePosition } from '../circuit.ts';
import { combinationalCone } from '../cone.ts';
import { leafLimitPassed } from '../limits.ts';
import type { Report } from '../report.ts';
import { UniqueNames } from '../unique-names.ts';
import type { Place, Placeholder } from './draft.ts';
import type { DraftGraph } from './draft-graph.ts';
import { compareRanks } from './wire-names.ts';
import { checkDrivers, orderNodes } from './wiring-checks.ts';

const byRank = (a: { rank: readonly number[] }, b: { rank: readonly number[] }): number => compareRanks(a.rank, b.rank);
const byPlace = (a: Place, b: Place): number =>
  a.position.line - b.position.line ||
  a.position.column - b.position.column ||
  a.name.localeCompare(b.name, 'en', { numeric: true });

export function resolveDraft(
  name: string,
  graph: DraftGraph,
  start: SourcePosition,
  report: Report,
): Circuit | undefined {
  checkDrivers(graph, report);
  const order = orderNodes(graph, start, report);
  if (report.failed) return undefined;
  const registers = graph.registers.filter((register) => graph.isLive(register)).sort(byRank);

  // Only once constants have been folded does it show which `x` are never read, so those are left out in a second go.
  const free = graph.draft.placeholders.filter((placeholder) => isFree(placeholder) && graph.isLive(placeholder));
  const limit = leafLimitPassed(graph.draft.inputs.length, registers.length);
  if (limit) {
    report.error(start, `once flattened, the design is over ${limit}`);
    return undefined;
  }
  const circuit = build(name, graph, { order, registers, free, start, standIns: new Map() });
  const read = new Set(inputsRead(circuit).map((input) => free[input - graph.draft.inputs.length]));
  const needed = free.filter((placeholder) => read.has(placeholder) || placeholder.bit !== undefined);
  const standIns = standInsForSamples(registers, circuit);
  if (needed.length === free.length && standIns.size === 0) return circuit;
  const kept = registers.filter((register) => !standIns.has(register));
  return build(name, graph, { order, registers: kept, free: needed, start, standIns });
}

type DraftRegister = DraftGraph['registers'][number];

/** A sample of the constant 0 needs no latch, and two samples of one signal need only one. */
function standInsForSamples(registers: readonly DraftRegister[], { latches }: Circuit): Plan['standIns'] {
  const standIns = new Map<DraftRegister, DraftRegister | undefined>();
  const sampling = new Map<string, DraftRegister>();
  registers.forEach((register, at) => {
    if (!register.isSample) return;
    const { next, reset } = latches[at];
    const key = `${next}:${reset}`;
    if ((next === LOW && reset === 0) || sampling.has(key)) standIns.set(register, sampling.get(key));
    else sampling.set(key, register);
  });
  return standIns;
}

interface Plan {
  readonly order: Int32Array;
  readonly registers: DraftGraph['registers'];
  /** The inputs that are no ports. */
  readonly free: readonly Placeholder[];
  readonly start: SourcePosition;
  /** The registers that are left out, each for another or else for 0. */
  readonly standIns: ReadonlyMap<DraftRegister, DraftRegister | undefined>;
}

function build(name: string, graph: DraftGraph, { order, registers, free, start, standIns }: Plan): Circuit {
  const { draft } = graph;
  const builder = new CircuitBuilder(name);
  const unique = new UniqueNames();
  // Inputs, then latches, then gates: in this order `finish` changes no literal.
  const built = new Int32Array(graph.size);
  const copyOf: Translation = (literal) => built[nodeOf(literal)] ^ (literal & 1);
  const final: Translation = (literal) => copyOf(graph.renumber(literal));
  for (const input of [...draft.inputs, ...free]) {
    const place = placeOfInput(graph, input) ?? { name: 'x$', position: start };
    built[graph.nodeOf(input)] = builder.input(unique.claim(place.name), place.position);
  }
  for (const register of registers) {
    const { reset, position } = register;
    built[graph.nodeOf(register)] = builder.latch(unique.claim(register.name), reset, {
      resetIsOpen: reset === 'free',
      position,
    });
  }
  for (const [register, other] of standIns) built[graph.nodeOf(register)] = other ? built[graph.nodeOf(other)] : LOW;
  for (const node of order) {
    const operands = graph.operandsOf(node).map(copyOf);
    if (operands.length > 0) built[node] = builder.andAll(operands);
  }

  for (const { literal, next } of registers) builder.setNext(final(literal), final(next));
  for (const output of draft.outputs) builder.output(output.name, final(output.literal), output.position);
  for (const net of [...graph.nets.filter((each) => graph.isLive(each)), ...draft.nets].sort(byRank)) {
    if (!unique.has(net.name)) builder.net(unique.claim(net.name), final(net.literal), net.position);
  }
  for (const check of draft.checks.toSorted(byPlace)) {
    builder[check.role](unique.claim(check.name), final(check.literal), check.position);
  }
  const assertions = draft.assertions.toSorted(byPlace).map(({ clocks, ...assertion }) => {
    const name = unique.claim(assertion.name);
    return withSignals({ ...assertion, name }, (literal, purpose) => {
      const net = unique.claim(`${name}$${purpose}`);
      builder.net(net, final(literal));
      return net;
    });
  });
  const expressions = draft.expressions
    .filter((expression) => graph.isLive(expression))
    .map(({ literal, position }) => ({
      literal: final(literal),
      position,
    }));
  const circuit = builder.finish();
  const latches = circuit.latches.map((latch, at) => {
    const { holds, isSample } = registers[at];
    return holds !== undefined || isSample ? { ...latch, remembers: holds === undefined ? {} : { net: holds } } : latch;
  });
  const buses = withDerivedBuses(graph.names.buses, registers);
  const leaves = latches.filter((_, at) => graph.monitoring.has(registers[at])).map(({ name }) => name);
  const monitors = assertions.length > 0 ? { monitors: { assertions, leaves } } : {};
  return { ...circuit, ...monitors, latches, buses, expressions: expressions.filter(({ literal }) => literal > HIGH) };
}

/** `q$past` and its kin have the range of `q`. */
function withDerivedBuses(buses: readonly BusRange[], registers: readonly Place[]): BusRange[] {
  const byName = new Map(buses.map((bus) => [bus.name, bus]));
  for (const { name } of registers) {
    const stem = splitBitName(name)?.stem ?? '';
    const own = byName.get(stem.replace(/(\$[a-z]+)+$/, ''));
    if (own && !byName.has(stem)) byName.set(stem, { ...own, name: stem });
  }
  return [...byName.values()];
}

function inputsRead(circuit: Circuit): number[] {
  const { inputs, latches, bad, constraints, covers, nets } = circuit;
  const signals = [...nets.slice(inputs.length), ...bad, ...constraints, ...covers];
  return combinationalCone(circuit, [...signals.map(({ literal }) => literal), ...latches.map(({ next }) => next)])
    .inputs;
}

const isFree = ({ sources }: Placeholder): boolean => sources.length === 0 || sources[0].kind === 'free';

function placeOfInput(graph: DraftGraph, input: Placeholder): Place | undefined {
  const source = input.sources.at(0);
  return source && source.kind !== 'logic' ? source : graph.nameAt(graph.nodeOf(input));
}
