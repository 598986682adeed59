/** Holds everything that a run claims against explicit search. */
import { expect } from 'vitest';
import type { Circuit } from '../circuit/circuit.ts';
import { literalValue } from '../circuit/simulator.ts';
import type { History } from '../engine/history.ts';
import type { Answer, RunResult } from '../engine/protocol.ts';
import { buildCertificate } from '../evidence/certificate.ts';
import type { Finding } from '../evidence/finding.ts';
import type { SafetyProperty } from '../evidence/property.ts';
import { traceFault } from '../evidence/trace.ts';
import { contains, type SetSize, type StateSet } from '../machine/state-set.ts';
import { ExplicitGraph } from './explicit-search.ts';

function membersOf(graph: ExplicitGraph, set: StateSet): number[] {
  return [...graph.states.keys()].filter((code) => contains(graph.circuit, set, graph.states[code]));
}

function within(graph: ExplicitGraph, distance: number): number[] {
  return [...graph.states.keys()].filter((code) => (graph.distances.get(code) ?? Number.NaN) <= distance);
}

function judgeSize({ states, is }: SetSize, members: number): void {
  if (is !== 'at-least') expect(Number(states), 'a count').toBeGreaterThanOrEqual(members);
  if (is !== 'at-most') expect(Number(states), 'a count').toBeLessThanOrEqual(members);
}

function judgeBound(graph: ExplicitGraph, { set, size, bound }: Answer): void {
  if (!set) throw new Error('the set is missing');
  const members = new Set(membersOf(graph, set));
  judgeSize(size, members.size);
  expect(size.is, 'the way that a count errs').not.toBe(bound === 'over' ? 'at-least' : 'at-most');
  if (bound !== 'over')
    expect(
      [...members].filter((code) => !graph.distances.has(code)),
      'unreachable states',
    ).toEqual([]);
  if (bound !== 'under')
    expect(
      [...graph.distances.keys()].filter((code) => !members.has(code)),
      'missing states',
    ).toEqual([]);
}

/** Every step's bound is judged too, since a run may be cut short at any of them. */
export function judgeReach(graph: ExplicitGraph, result: RunResult & { history: History }): void {
  if (!result.answer) throw new Error('the answer is missing');
  judgeBound(graph, result.answer);
  if (result.depth !== null) expect(result.depth, 'the depth').toBe(graph.depth);
  for (const { step, sets } of result.history.all) {
    const { reached, distance } = result.steps[step];
    if (!reached) throw new Error(`step ${step} has no set so far`);
    for (const { set, size } of sets) judgeSize(size, membersOf(graph, set).length);
    const { set } = sets[0];
    if (!reached.provisional) judgeBound(graph, { ...reached, set });
    if (distance !== undefined) expect(membersOf(graph, set), `distance ${distance}`).toEqual(within(graph, distance));
  }
}

export function judgeFinding(graph: ExplicitGraph, property: SafetyProperty, finding: Finding): void {
  const distance = graph.distanceTo(property.bad);
  if (finding.verdict === 'unknown') {
    expect(finding.depthCleared ?? -1, 'the depth cleared').toBeLessThan(distance ?? Infinity);
    return;
  }
  expect(finding.verdict).toBe(distance === undefined ? 'holds' : 'fails');
  if (finding.verdict === 'fails')
    expect(finding.trace && (traceFault(graph.circuit, property, finding.trace) ?? 'replays')).toBe('replays');
  else if (finding.invariant)
    judgeCertificate(graph, property, buildCertificate(graph.circuit, property, finding.invariant));
}

/** The same machine, with a bad literal that covers the property's, is false at reset and stays false over any transition. */
function judgeCertificate(graph: ExplicitGraph, property: SafetyProperty, certificate: Circuit): void {
  const { moves, distances } = new ExplicitGraph(certificate);
  expect(distances).toEqual(graph.distances);
  const isBad = ({ values }: { values: Uint8Array }): boolean => literalValue(values, certificate.bad[0].literal) === 1;
  const faults = new Set<string>();
  for (const [code, fromHere] of moves.entries()) {
    if (distances.get(code) === 0 && fromHere.some(isBad)) faults.add('it is bad at reset');
    for (const [index, move] of fromHere.entries()) {
      const original = graph.moves[code][index];
      if (move.to !== original.to) faults.add('it is another machine');
      if (isBad(move)) continue;
      if (literalValue(original.values, property.bad)) faults.add('it allows a bad state');
      if (moves[move.to].some(isBad)) faults.add('it is not inductive');
    }
  }
  expect([...faults], 'faults of the certificate').toEqual([]);
}
