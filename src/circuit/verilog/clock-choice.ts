/** Which clocks a design has, and whether reading them as one would lose anything. */
import { assertionsOf, signalsOf } from '../assertions/assertion.ts';
import { type Circuit, isNegated, type Literal, negate, nodeOf } from '../circuit.ts';
import type { ClockedLatch } from '../clocks.ts';
import { combinationalCone } from '../cone.ts';
import type { Clock, Edge, Place } from './draft.ts';
import type { DraftGraph } from './draft-graph.ts';
import { compareRanks } from './wire-names.ts';

/** Under one clock, a clock's own logic is not checked for loops, so it is followed only so far. */
const MAX_CLOCK_HOPS = 1000;

/** Each register and check that has a clock, with that clock. */
function partsOf(graph: DraftGraph): (Place & { clock: Clock })[] {
  const parts = [
    ...graph.registers.filter((register) => graph.isLive(register)).sort((a, b) => compareRanks(a.rank, b.rank)),
    ...graph.draft.checks,
    ...graph.draft.assertions,
  ];
  return parts.flatMap(({ name, holds, position, clocks = [] }: (typeof parts)[number] & { holds?: string }) =>
    clocks
      .flatMap((clock): readonly Clock[] => (typeof clock === 'object' && clock.parts) || [clock])
      .map((clock) => ({ name: holds ?? name, position, clock })),
  );
}

/** Follows a clock back through ports, assignments and inverters. The literal rises at the active edge. */
function sourceOf(graph: DraftGraph, edge: Edge): { literal: Literal; name: string; isInput: boolean } {
  let literal = graph.renumber(edge.rising ? edge.literal : negate(edge.literal));
  let name = nodeOf(literal) === 0 ? 'a constant' : `the clock on line ${edge.position.line}`;
  for (let hops = 0; hops < MAX_CLOCK_HOPS; hops++) {
    const operands = graph.operandsOf(nodeOf(literal));
    name = graph.nameAt(nodeOf(literal))?.name ?? name;
    if (operands.length !== 1) break;
    literal = operands[0] ^ (literal & 1);
  }
  const source = graph.placeholderAt(nodeOf(literal))?.sources;
  const isInput = source?.every(({ kind }) => kind === 'input' || kind === 'free') ?? false;
  return { literal, name: source?.[0]?.kind === 'free' ? source[0].name : name, isInput };
}

export function clockedParts(graph: DraftGraph): ClockedLatch[] {
  const known = new Map<Edge, ClockedLatch['clock']>();
  return partsOf(graph).map(({ name, position, clock }) => {
    if (typeof clock === 'string') return { name, position, clock };
    const source = known.has(clock) ? undefined : sourceOf(graph, clock);
    if (source) known.set(clock, { name: source.name, rising: !isNegated(source.literal), isDerived: !source.isInput });
    return { name, position, clock: known.get(clock) ?? 'global' };
  });
}

/** One clock is enough if all is on the global clock, or on the same edge of one input that nothing else reads. */
export function needsFreeClocks(graph: DraftGraph, circuit: Circuit): boolean {
  const clocks = clockedParts(graph).map(({ clock }) => clock);
  const [first = 'global'] = clocks;
  if (typeof first === 'string') return clocks.some((clock) => clock !== 'global');
  const isSame = (clock: ClockedLatch['clock']): boolean =>
    typeof clock === 'object' && !clock.isDerived && clock.name === first.name && clock.rising === first.rising;
  if (!clocks.every(isSame)) return true;
  const { latches, bad, constraints, covers, inputs } = circuit;
  const roots = [
    ...latches.map(({ next }) => next),
    ...[...bad, ...constraints, ...covers].map(({ literal }) => literal),
    ...assertionsOf(circuit).flatMap(signalsOf),
  ];
  return combinationalCone(circuit, roots).inputs.some((input) => inputs[input].name === first.name);
}
