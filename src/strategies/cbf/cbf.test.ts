/** Equivalence under `cbf` and `auto`, in both modes, against its definitions by enumeration. */
import { describe, expect, it } from 'vitest';
import type { Circuit } from '../../circuit/circuit.ts';
import { feedbackLatches } from '../../circuit/feedback.ts';
import { readCircuit } from '../../circuit/load.ts';
import { buildProduct, type EquivalenceMode } from '../../circuit/product.ts';
import { runHere } from '../../engine/run-here.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { Correspondence } from '../../machine/reduce/correspondence.ts';
import { dropDeadLogic } from '../../machine/reduce/resynthesis/latch-moves.ts';
import { resynthesize } from '../../machine/reduce/resynthesis/resynthesize.ts';
import { RetimingGraph } from '../../machine/retiming/graph.ts';
import { retime, retimeForward } from '../../machine/retiming/retime.ts';
import { Budget } from '../../support/budget.ts';
import { resultOf } from '../../support/generators.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { randomPipeline, sameFromReset, sameThreeValued, withFlippedGate } from '../../testing/same-behaviour.ts';
import { hasShared, sharedCircuit } from '../../testing/shared.ts';
import { cbf } from './cbf.ts';

const ROUNDS = Number(process.env.RINGSIDE_ROUNDS ?? 1);
const budget = Budget.unlimited;

async function compared(a: Circuit, b: Circuit, strategy: string, mode: EquivalenceMode = 'reset', rest = {}) {
  const { circuit, comparison } = buildProduct({ label: 'a', circuit: a }, { label: 'b', circuit: b }, mode);
  const run = await runHere({
    circuit,
    verb: 'check',
    strategy,
    properties: propertiesOf(circuit),
    comparison,
    ...rest,
  });
  expect(run.warnings).toEqual([]);
  const metrics = run.steps.findLast((step) => step.metrics?.['exposed latches'] !== undefined)?.metrics;
  return {
    ...run.findings[0],
    run,
    says: run.says,
    exposed: metrics?.['exposed latches'],
    enabled: metrics?.['enabled latches'],
  };
}

const bench = (inputs: string, ...lines: string[]): Circuit =>
  readCircuit('c.bench', [...[...inputs].map((name) => `INPUT(${name})`), 'OUTPUT(y)', ...lines].join('\n'));
const resynthesized = (circuit: Circuit): Circuit =>
  resultOf(resynthesize(circuit, { budget, random: new Random(0), mostLevels: 99 }));
const retimed = (circuit: Circuit, exposed: (live: Circuit) => number[] = () => []): Circuit => {
  const live = resultOf(dropDeadLogic(circuit));
  return retime(new RetimingGraph(live, exposed(live)), 'period', budget).retimed?.after ?? live;
};

/** A circuit and one that was retimed, resynthesised or both, and now and then broken. */
function randomPair(seed: number): [Circuit, Circuit] {
  const random = new Random(seed);
  const a = randomPipeline(seed, { feedback: random.pick([0, 0.3, 0.6]), enabled: random.chance(0.3) });
  const forward = (circuit: Circuit): Circuit => retimeForward(new RetimingGraph(circuit), 1, budget).after;
  const changes = [forward, retimed, resynthesized, (circuit: Circuit) => withFlippedGate(circuit, seed)];
  const b = changes.filter(() => random.chance(0.45)).reduce((circuit, change) => change(circuit), a);
  return [a, resultOf(dropDeadLogic(b))];
}

describe.each([
  ['reset', sameFromReset],
  ['three-valued', sameThreeValued],
] as const)('equivalence in the mode %s', (mode, judge) => {
  it('is decided by auto as enumeration decides it, and cbf never disagrees', async () => {
    const seen = { holds: 0, fails: 0, unknown: 0 };
    const unlit = new Set(cbf.pseudocode.keys());
    for (const seed of range(120 * ROUNDS)) {
      const [a, b] = randomPair(seed);
      if (b.latches.length > 7) continue;
      const truth = judge(a, b) ? 'holds' : 'fails';
      expect((await compared(a, b, 'auto', mode)).verdict, `seed ${seed}`).toBe(truth);
      const options = { functions: ['either', 'clocked', 'event-driven'][seed % 3] };
      const { verdict, run } = await compared(a, b, 'cbf', mode, { options, history: true, keepsLines: true });
      expect([truth, 'unknown'], `seed ${seed}`).toContain(verdict);
      seen[verdict]++;
      for (const { line } of [...run.history.all.flatMap(({ lines = [] }) => lines), ...(run.lastLines ?? [])])
        unlit.delete(line);
    }
    expect(Math.min(seen.holds, seen.fails)).toBeGreaterThan(10);
    expect(seen.unknown).toBeLessThan(seen.holds);
    if (mode === 'reset') expect([...unlit]).toEqual([]);
  }, 600_000);
});

describe('cbf', () => {
  it('proves Figure 9.3 against a form with one latch fewer in its way, exposing nothing', async () => {
    const figure = bench('a', 'b = DFF(a)', 'c = XOR(a, b)', 'd = DFF(c)', 'y = AND(c, d)');
    const other = bench('a', 'p = DFF(a)', 'q = DFF(p)', 's = XOR(a, p)', 't = XOR(p, q)', 'y = AND(s, t)');
    expect(await compared(figure, other, 'cbf')).toMatchObject({ verdict: 'holds', exposed: 0 });
  });

  it('does not take equal functions for equal start-ups', async () => {
    const zero = bench('a', 'n = NOT(a)', 'y = AND(a, n)');
    const twins = (reset: number): Circuit => bench('a', 'p = DFF0(a)', `q = DFF${reset}(a)`, 'y = XOR(p, q)');
    expect((await compared(twins(0), zero, 'cbf')).verdict).toBe('holds');
    expect((await compared(twins(1), zero, 'cbf')).verdict).toBe('fails');
    expect(await compared(twins(0), zero, 'cbf', 'three-valued')).toMatchObject({
      verdict: 'fails',
      says: expect.stringContaining('is 0 from every power-up state of the second'),
    });
  });

  it('is exact where three-valued simulation is not', async () => {
    const [cancels, zero] = [
      bench('a', 'p = DFF(a)', 'q = BUFF(p)', 'r = OR(q, a)', 's = OR(p, r)', 'y = XOR(r, s)'),
      bench('a', 'y = XOR(a, a)'),
    ];
    expect((await compared(cancels, zero, 'cbf', 'three-valued')).verdict).toBe('holds');
  });

  it('follows enabled latches across a gate with event-driven functions, where exposure cannot', async () => {
    const before = bench(
      'abe',
      'p = DFF(np)',
      'q = DFF(nq)',
      'np = MUX(e, a, p)',
      'nq = MUX(e, b, q)',
      'y = NOR(p, q)',
    );
    const after = (reset: number): Circuit => bench('abe', 'f = NOR(a, b)', `y = DFF${reset}(ny)`, 'ny = MUX(e, f, y)');
    expect(await compared(before, after(1), 'cbf')).toMatchObject({ verdict: 'holds', exposed: 0, enabled: 3 });
    expect((await compared(before, after(1), 'cbf', 'reset', { options: { functions: 'clocked' } })).verdict).toBe(
      'unknown',
    );
    expect((await compared(before, after(0), 'cbf')).verdict).toBe('fails');
  });

  it('calls a mismatch that does not replay unknown', async () => {
    const ring = (output: string): Circuit =>
      bench('e', 'p = DFF1(np)', 'q = DFF0(nq)', 'np = XOR(p, e)', 'nq = XOR(q, e)', output);
    const [a, b] = [ring('y = AND(p, q)'), ring('y = NOR(p, q)')];
    expect((await compared(a, b, 'cbf')).verdict).toBe('unknown');
    expect((await compared(a, b, 'auto')).verdict).toBe('holds');
  });

  it.runIf(hasShared)(
    'proves s3384 against its retiming around the exposed latches',
    async () => {
      const circuit = await sharedCircuit('iscas/s3384.bench');
      const result = await compared(circuit, retimed(circuit, feedbackLatches), 'cbf');
      expect(result.verdict).toBe('holds');
      expect(result.exposed).toBeLessThanOrEqual(1.1 * 72);
    },
    60_000,
  );
});

describe('auto', () => {
  it.runIf(hasShared)(
    'knows a pure retiming by its structure, and proves it resynthesised too',
    async () => {
      const circuit = await sharedCircuit('iscas/s382.bench');
      expect(await compared(circuit, retimed(circuit), 'auto')).toMatchObject({ verdict: 'holds', by: 'structure' });
      expect(await compared(circuit, resynthesized(retimed(circuit)), 'auto')).toMatchObject({
        verdict: 'holds',
        by: 'correspondence',
      });
    },
    60_000,
  );

  it('restores a trace too deep for simulation from the reduced product, free latches included', async () => {
    const bits = range(9);
    const counter = bits.flatMap((bit) => [
      `q${bit} = DFF0(n${bit})`,
      `n${bit} = XOR(q${bit}, c${bit})`,
      `c${bit + 1} = AND(q${bit}, c${bit})`,
    ]);
    const text = (output: string): string => ['OUTPUT(y)', 'c0 = vdd', 'f = DFF(f)', ...counter, output].join('\n');
    const [a, b] = ['y = AND(q8, q0, f)', 'y = gnd'].map((output) =>
      readCircuit('c.bench', text(output), { init: 'free' }),
    );
    const { verdict, trace } = await compared(a, b, 'auto');
    expect([verdict, trace.inputs.length]).toEqual(['fails', 258]);
  }, 60_000);

  it('merges only what is equal in every reachable state, by induction over any number of frames', () => {
    let gained = 0;
    for (const seed of range(60 * ROUNDS)) {
      const graph = new ExplicitGraph(randomCircuit(seed));
      const moves = [...graph.distances.keys()].flatMap((code) => graph.moves[code]);
      const merged = [1, 3].map((frames) => {
        const leaders = resultOf(new Correspondence(graph.circuit, 'signals', budget, new Random(seed)).prove(frames));
        const wrong = [...leaders].filter((leader, node) =>
          moves.some(({ values }) => values[node] !== (values[leader >> 1] ^ (leader & 1))),
        );
        expect(wrong, `seed ${seed}`).toEqual([]);
        return leaders.filter((leader, node) => leader !== 2 * node).length;
      });
      gained += merged[1] - merged[0];
    }
    expect(gained).toBeGreaterThan(0);
  });
});
