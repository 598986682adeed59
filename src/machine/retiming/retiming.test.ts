import { describe, expect, it } from 'vitest';
import type { Circuit } from '../../circuit/circuit.ts';
import { readCircuit } from '../../circuit/load.ts';
import { observedLiterals, sizeOf } from '../../circuit/observed.ts';
import { Budget } from '../../support/budget.ts';
import { resultOf } from '../../support/generators.ts';
import { range } from '../../support/numbers.ts';
import { randomPipeline, sameFromReset, withFlippedGate } from '../../testing/same-behaviour.ts';
import { hasShared, sharedCircuit } from '../../testing/shared.ts';
import { dropDeadLogic } from '../reduce/resynthesis/latch-moves.ts';
import { applyLags } from './apply.ts';
import { LatchMinimiser } from './fewest-latches.ts';
import { type Lags, RetimingGraph, weightUnder } from './graph.ts';
import { lagsForPeriod } from './period.ts';
import { isRetiming } from './recognise.ts';
import { resetValues } from './reset-values.ts';
import { retime } from './retime.ts';

const ROUNDS = Number(process.env.RINGSIDE_ROUNDS ?? 1);
const budget = Budget.unlimited;
const graphOf = (circuit: Circuit): RetimingGraph => new RetimingGraph(resultOf(dropDeadLogic(circuit)));

/** Those between -2 and 2. */
function legalLags(graph: RetimingGraph): Lags[] {
  return range(5 ** graph.gates.length)
    .map((code) =>
      graph
        .noLags()
        .map((_, node) => (graph.isGate(node) ? (Math.floor(code / 5 ** (node - graph.firstGate)) % 5) - 2 : 0)),
    )
    .filter((lags) => graph.wires.every((wire) => weightUnder(wire, lags) >= 0));
}

function retimedBy(graph: RetimingGraph, lags: Lags): Circuit | undefined {
  const resets = resetValues(graph, lags, budget);
  return 'values' in resets ? applyLags(graph, lags, resets.values).after : undefined;
}

function recognised(a: Circuit, b: Circuit): boolean {
  return isRetiming(
    a,
    b,
    observedLiterals(a).map((literal, at) => [literal, observedLiterals(b)[at]]),
    budget,
  );
}

describe('retiming', () => {
  const graphs = range(150 * ROUNDS)
    .map((seed) => graphOf(randomPipeline(seed, { latches: 5, gates: 10 })))
    .filter(({ gates }) => gates.length >= 2 && gates.length <= 5);

  it('keeps the behaviour under all lags that have reset values, and is recognised from the structure', () => {
    let moved = 0;
    for (const [seed, graph] of graphs.entries()) {
      for (const lags of legalLags(graph)
        .filter((_, at) => at % 3 === 0)
        .slice(0, 12)) {
        const after = retimedBy(graph, lags);
        if (!after) continue;
        moved += Number(lags.some((lag) => lag > 0));
        expect(sameFromReset(graph.circuit, after), graph.circuit.name).toBe(true);
        expect(recognised(graph.circuit, after), graph.circuit.name).toBe(true);
        const flipped = withFlippedGate(after, seed);
        if (recognised(graph.circuit, flipped)) expect(sameFromReset(graph.circuit, flipped)).toBe(true);
      }
    }
    expect(moved).toBeGreaterThan(20);
  }, 600_000);

  it('finds a period and a count of latches that no lags beat', () => {
    for (const graph of graphs) {
      const { name } = graph.circuit;
      const all = legalLags(graph);
      const periodOf = (lags: Lags): number => graph.timing(lags).period;
      const shortest = retime(graph, 'period', budget).retimed?.lags ?? graph.noLags();
      const quicker = all.filter((lags) => periodOf(lags) < periodOf(shortest));
      expect(
        quicker.filter((lags) => retimedBy(graph, lags)),
        name,
      ).toEqual([]);

      const shared = (lags: Lags): number =>
        graph.fanouts.reduce(
          (total, wires) => total + Math.max(0, ...wires.map((at) => weightUnder(graph.wires[at], lags))),
          graph.fixed.length,
        );
      for (const period of [periodOf(shortest), Infinity]) {
        const start = period === Infinity ? graph.noLags() : (lagsForPeriod(graph, period, budget) as Lags);
        const { lags, latches } = new LatchMinimiser(graph, period, budget).minimise(start, new Map());
        expect(periodOf(lags), name).toBeLessThanOrEqual(period);
        expect(shared(lags), name).toBe(latches);
        expect(latches, name).toBeLessThanOrEqual(
          Math.min(...all.filter((one) => periodOf(one) <= period).map(shared)),
        );
      }
    }
  }, 600_000);

  /** `g` would have to be both 0 and 1 before time 0 for its two latches to move backward. */
  const withResets = (p: number, q: number): RetimingGraph =>
    graphOf(
      readCircuit(
        'fork.bench',
        `INPUT(a)\nINPUT(b)\nINPUT(c)\nOUTPUT(p)\nOUTPUT(q)\nf = AND(a, b)\ng = AND(f, c)\np = DFF${p}(g)\nq = DFF${q}(g)`,
      ),
    );

  it('finds reset values for a backward move by SAT, and says when there are none', () => {
    const { retimed, withoutResets } = retime(withResets(1, 1), 'period', budget);
    expect(retimed?.after.latches.map(({ reset }) => reset)).toEqual([1, 1]);
    expect([retimed && sizeOf(retimed.after).levels, withoutResets]).toEqual([1, undefined]);
    expect(retime(withResets(0, 1), 'period', budget)).toEqual({ retimed: undefined, withoutResets: 1 });
  });

  it('keeps the name and sign of a latch that stays, and leaves one with no reset value in place', () => {
    const text =
      'INPUT(a)\nINPUT(b)\nOUTPUT(y)\nOUTPUT(n)\np = DFF(a)\nq = DFF(b)\ny = AND(p, q)\nna = NOT(b)\nn = DFF1(y2)\ny2 = NAND(a, na)';
    const fewest = (init: 0 | 'free'): Circuit | undefined =>
      retime(graphOf(readCircuit('two.bench', text, { init })), 'latches', budget).retimed?.after;
    expect(fewest(0)?.latches).toMatchObject([{ name: 'n', reset: 1 }, { reset: 0 }]);
    expect(fewest('free')).toBeUndefined();
  });

  it.runIf(hasShared).each([
    ['s298', 6],
    ['s382', 7],
    ['s1423', 50],
    ['s5378', 13],
    ['s9234.1', 20],
  ])(
    'gives %s a period of %d',
    async (name, period) => {
      const graph = graphOf(await sharedCircuit(`iscas/${name}.bench`));
      const after = retime(graph, 'period', budget).retimed?.after as Circuit;
      expect(sizeOf(after).levels).toBeLessThanOrEqual(period);
      expect(recognised(graph.circuit, after)).toBe(true);
    },
    30_000,
  );
});
