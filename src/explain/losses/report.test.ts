import { describe, expect, it } from 'vitest';
import { readCircuit } from '../../circuit/load.ts';
import { contains } from '../../machine/state-set.ts';
import { log2, range } from '../../support/numbers.ts';
import { contextOf, reach, SMALL_BLOCKS, subjectOf } from '../../testing/explaining.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { judgeReach } from '../../testing/judge.ts';
import { arbiterBench } from '../../testing/netlists.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { matches } from '../cubes.ts';
import { Oracle } from '../oracle.ts';
import { reportLosses } from './report.ts';

/** Without rings, the report knows only what simulation and PDR tell it, as on a large circuit. */
function reportOn(circuit, subject, withRings = false) {
  const context = contextOf(circuit);
  return [...reportLosses(context, subject, 1, new Oracle(context, withRings ? 1 : 0))].at(-1);
}

describe('against explicit search', () => {
  it.each([
    ['fbf', SMALL_BLOCKS, 12],
    ['mbm', { ...SMALL_BLOCKS, clauses: '!q0 | !q1; q2 | !q1', blocks: '+ q0 q3' }, 7],
    ['tmbm', { ...SMALL_BLOCKS, frames: 2, 'equal-latches': true }, 7],
    ['implications', { 'max-window': 2 }, 7],
  ])('each loss of %s is true, and its options gain what it states', async (strategy, options, rounds) => {
    let [losses, excess, removed] = [0, 0, 0];
    for (const seed of range(rounds)) {
      const graph = new ExplicitGraph(randomCircuit(seed, { latches: 8 }));
      const { circuit } = graph;
      const subject = await subjectOf(circuit, strategy, options);
      const report = reportOn(circuit, subject, seed % 3 === 0);
      const gains = report.losses.map(({ bits }) => bits);
      expect(gains).toEqual(gains.toSorted((one, other) => other - one));
      const together = report.together ? [{ ...report.together, bits: report.together.bitsGained }] : [];
      for (const { set, bits, state } of [...report.losses, ...together]) {
        const repaired = await reach(circuit, strategy, { ...options, ...set });
        judgeReach(graph, repaired);
        expect(log2(subject.size.states) - log2(repaired.answer.size.states)).toBeCloseTo(bits, 6);
        if (state)
          expect([subject, repaired.answer].map((run) => contains(circuit, run.set, state))).toEqual([true, false]);
      }
      losses += report.losses.length;
      excess += log2(subject.size.states) - Math.log2(graph.distances.size);
      removed += report.together?.bitsGained ?? 0;
    }
    expect(losses).toBeGreaterThan(rounds);
    expect(removed).toBeGreaterThan(0.8 * excess);
  });

  it('lists values that simulation has reached and an under-approximation has not', async () => {
    let listed = 0;
    for (const seed of range(12)) {
      const graph = new ExplicitGraph(randomCircuit(seed, { latches: 8, inputs: 3 }));
      const { circuit } = graph;
      const subject = await subjectOf(circuit, 'bfs', {}, { steps: 1 });
      for (const { cube } of reportOn(circuit, subject).missed) {
        const matching = graph.states.filter((state) => matches(circuit, state, cube));
        expect(matching.some((state) => contains(circuit, subject.set, state))).toBe(false);
        expect([...graph.distances.keys()].some((code) => matches(circuit, graph.states[code], cube))).toBe(true);
        listed++;
      }
    }
    expect(listed).toBeGreaterThan(10);
  });
});

it('ranks losses by their bits, and names their latches and blocks', async () => {
  const copies = 'INPUT(i)\nINPUT(j)\nINPUT(k)\na = DFF(i)\nb = DFF(i)\nc = DFF(j)\nboth = AND(j, k)\nd = DFF(both)\n';
  const circuit = readCircuit('copies.bench', copies);
  const { losses, estimate } = reportOn(circuit, await subjectOf(circuit, 'fbf', { blocks: 'a; b; c; d' }));
  expect(losses).toMatchObject([
    { says: 'a and b are always equal.', bits: 1, blocks: [0, 1] },
    { says: 'No reachable state has c = 0 and d = 1.', bits: expect.closeTo(Math.log2(4 / 3)), blocks: [2, 3] },
  ]);
  expect(estimate).toBeCloseTo(Math.log2(6));
});

it('gathers the clauses of one relation into one loss', async () => {
  const circuit = readCircuit('arbiter.bench', arbiterBench(4));
  const { losses } = reportOn(circuit, await subjectOf(circuit, 'fbf', { 'block-size': 1, overlap: 0 }));
  expect(losses[0].latches.length).toBeGreaterThanOrEqual(4);
});
