import { describe, expect, it } from 'vitest';
import { negate } from '../circuit/circuit.ts';
import { readCircuit } from '../circuit/load.ts';
import { evaluate, literalValue } from '../circuit/simulator.ts';
import { contains } from '../machine/state-set.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { contextOf, reach, SMALL_BLOCKS, subjectOf } from '../testing/explaining.ts';
import { decode, ExplicitGraph, encode } from '../testing/explicit-search.ts';
import { judgeReach } from '../testing/judge.ts';
import { arbiterBench } from '../testing/netlists.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { matches, statesAlong, without } from './cubes.ts';
import { explain } from './explain.ts';
import { Oracle } from './oracle.ts';
import { tighten } from './tighten.ts';

async function lastOf(answers) {
  let last: unknown;
  for await (last of answers);
  return last;
}

/** Without rings, every proof is PDR's, as on a circuit that is too large for them. */
function explained(circuit, subject, question, withRings = true) {
  const context = contextOf(circuit);
  return lastOf(explain(context, subject, question, new Oracle(context, withRings ? 1 : 0)));
}

const hasReachable = (graph, cube) =>
  [...graph.distances.keys()].some((code) => matches(graph.circuit, graph.states[code], cube));
const leadsTo = (graph, from, to) => graph.moves[encode(from)].some((move) => move.to === encode(to));

function judgeTrace(graph, { trace, state }) {
  const path = statesAlong(graph.circuit, trace);
  expect(graph.distances.get(encode(path[0]))).toBe(0);
  expect(path.slice(1).every((next, at) => leadsTo(graph, path[at], next))).toBe(true);
  expect(path.at(-1)).toEqual(state);
}

function judgeOrigin(graph, subject, { chain, end, closesAt, lost }) {
  const { circuit } = graph;
  for (const [at, { state }] of chain.entries()) {
    expect(contains(circuit, subject.set, state) && !graph.distances.has(encode(state))).toBe(true);
    if (at > 0) expect(leadsTo(graph, state, chain[at - 1].state)).toBe(true);
  }
  const last = chain.at(-1);
  if (end === 'cycle') expect(leadsTo(graph, chain[closesAt].state, last.state)).toBe(true);
  if (end !== 'first') return;
  const before = subject.frames.findLast(({ step }) => step < last.step)?.set ?? subject.set;
  const sources = graph.states.filter((state) => contains(circuit, before, state));
  expect(matches(circuit, last.state, lost)).toBe(true);
  expect(
    sources.some((from) => graph.moves[encode(from)].some(({ to }) => matches(circuit, graph.states[to], lost))),
  ).toBe(false);
}

describe.each(['fbf', 'mbm', 'tmbm'])('explaining %s, against explicit search', (strategy) => {
  it.each([true, false])('with rings: %s', async (withRings) => {
    const [seen, kinds] = [new Set(), new Set()];
    for (const seed of range(strategy === 'fbf' ? 30 : 12)) {
      const graph = new ExplicitGraph(randomCircuit(seed + 500 * withRings));
      const { circuit } = graph;
      const loose = strategy === 'tmbm' ? { ...SMALL_BLOCKS, frames: 2 } : SMALL_BLOCKS;
      const subject = await subjectOf(circuit, strategy, loose);
      for (const given of [
        undefined,
        new Random(seed).pick(graph.states),
        graph.states[[...graph.distances.keys()].at(-1)],
      ]) {
        const explanation = await explained(circuit, subject, { state: given }, withRings);
        const { state, verdict, core, repairs } = explanation;
        const inside = graph.distances.has(encode(state)) ? 'reachable' : 'spurious';
        expect(verdict).toBe(contains(circuit, subject.set, state) ? inside : 'outside');
        if (!given && subject.size.states > graph.distances.size) expect(verdict).toBe('spurious');
        seen.add(verdict);
        if (verdict === 'reachable') judgeTrace(graph, explanation);
        if (verdict !== 'spurious') continue;

        expect(matches(circuit, state, core) && !hasReachable(graph, core) && explanation.coreIsMinimal).toBe(true);
        expect(core.every((literal) => hasReachable(graph, without(core, literal)))).toBe(true);
        judgeOrigin(graph, subject, explanation.origin);
        expect(repairs.length).toBeGreaterThan(0);
        for (const { set, size, kind } of given ? repairs.slice(0, 1) : repairs) {
          const repaired = await reach(circuit, strategy, { ...loose, ...set });
          judgeReach(graph, repaired);
          expect([contains(circuit, repaired.answer.set, state), repaired.warnings]).toEqual([false, []]);
          expect(repaired.answer.size).toEqual(size);
          kinds.add(kind);
        }
      }
    }
    expect([...seen].sort()).toEqual(['outside', 'reachable', 'spurious']);
    expect([...kinds]).toEqual(expect.arrayContaining(['clauses', 'overlap']));
  });
});

describe('an arbiter in disjoint blocks', () => {
  const circuit = readCircuit('arbiter.bench', arbiterBench(2));
  const blocks = { blocks: 'token0 grant0; token1 grant1' };
  const bad = [circuit.outputs[0].literal];

  it('names the correlation that was lost, and its best repair proves the property', async () => {
    const { says, repairs } = await explained(circuit, await subjectOf(circuit, 'fbf', blocks), { bad });
    expect(says).toContain('What was lost: grant0 and grant1 share no block.');
    expect(repairs[0].proves).toBe(true);
  });

  it('finds the cycle that keeps a state in a greatest fixpoint', async () => {
    const { origin } = await explained(circuit, await subjectOf(circuit, 'mbm', blocks), {
      state: Uint8Array.of(1, 1, 1, 1),
    });
    expect(origin.end).toBe('cycle');
  });

  it('gives the path to a bad state that is reachable', async () => {
    const granted = [circuit.latches[3].literal];
    const explanation = await explained(circuit, await subjectOf(circuit, 'fbf', blocks), { bad: granted });
    expect(explanation).toMatchObject({ verdict: 'reachable', state: { 3: 1 } });
    judgeTrace(new ExplicitGraph(circuit), explanation);
  });

  it('has nothing to explain once no bad state is left', async () => {
    expect(await explained(circuit, await subjectOf(circuit, 'fbf', {}), { bad })).toBeUndefined();
  });
});

it('tells whether some implication could exclude a state', async () => {
  const kinds = new Set();
  for (const seed of range(60)) {
    const graph = new ExplicitGraph(randomCircuit(seed, { latches: 6, constraints: 0 }));
    const { circuit } = graph;
    const { state, implication } = await explained(
      circuit,
      await subjectOf(circuit, 'implications', {}),
      {},
      seed % 2 === 0,
    );
    if (!implication) continue;
    kinds.add(implication.kind);
    const framesOf = (from) =>
      range(2 ** circuit.inputs.length).map((code) => evaluate(circuit, from, decode(code, circuit.inputs.length)));
    const reachable = [...graph.distances.keys()].flatMap((code) => framesOf(graph.states[code]));
    const breaks = (frames, [from, to]) =>
      frames.some((values) => literalValue(values, from) && literalValue(values, negate(to)));
    const excludes = (pair) => breaks(framesOf(state), pair) && !breaks(reachable, pair);
    const literals = circuit.nets.flatMap(({ literal }) => [literal, negate(literal)]);
    if (implication.kind === 'unproved') expect(excludes(implication.implication)).toBe(true);
    else expect(literals.some((from) => literals.some((to) => excludes([from, to])))).toBe(false);
  }
  expect([...kinds].sort()).toEqual(['none', 'unproved']);
});

it('names the step whose subset dropped the path to a missing state', async () => {
  let blamed = 0;
  for (const seed of range(30)) {
    const graph = new ExplicitGraph(randomCircuit(seed, { latches: 8, inputs: 3 }));
    const { circuit } = graph;
    const subject = await subjectOf(circuit, 'high-density', { threshold: 2 }, { steps: 3 });
    if (subject.size.states >= graph.distances.size) continue;
    const explanation = await explained(circuit, subject, {});
    const { verdict, omission, trace } = explanation;
    expect(verdict).toBe('outside');
    judgeTrace(graph, explanation);
    expect(statesAlong(circuit, trace)[omission.frame]).toEqual(omission.state);
    const cut = subject.subsettings.find(({ step }) => step === omission.step);
    if (!cut) continue;
    expect([cut.before, cut.after].map((set) => contains(circuit, set, omission.state))).toEqual([true, false]);
    blamed++;
  }
  expect(blamed).toBeGreaterThan(5);
});

it('tightens to the exact set, with options that repeat it', async () => {
  for (const seed of range(12)) {
    const graph = new ExplicitGraph(randomCircuit(seed, { latches: 8 }));
    const { circuit } = graph;
    const subject = await subjectOf(circuit, 'fbf', SMALL_BLOCKS);
    const { ending, strategy, set } = await lastOf(tighten(contextOf(circuit), subject, 3600));
    const { answer } = await reach(circuit, strategy, { ...SMALL_BLOCKS, ...set });
    expect([ending, answer.size.states]).toEqual(['exact', BigInt(graph.distances.size)]);
  }
});
