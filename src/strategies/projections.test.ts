/** What sets each approximation apart. That all are true bounds on small circuits is the differential test's business. */
import { describe, expect, it } from 'vitest';
import { planDetail } from '../approximation/plan.ts';
import { PlanText } from '../approximation/plan-text.ts';
import { readCircuit } from '../circuit/load.ts';
import { WordSimulator } from '../circuit/word-simulator.ts';
import { runHere } from '../engine/run-here.ts';
import { contains } from '../machine/state-set.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { judgeReach } from '../testing/judge.ts';
import { counterBench } from '../testing/netlists.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { hasShared, sharedCircuit } from '../testing/shared.ts';

const bench = (...lines) => readCircuit('case.bench', lines.join('\n'));
const PLAIN = { refine: 0, overlap: 0, auxiliary: 'none', strengthen: 'none', 'equal-latches': false };

async function run(circuit, strategy, options, limits) {
  const result = await runHere({
    circuit,
    verb: 'reach',
    strategy,
    options: { ...PLAIN, ...options },
    limits,
    history: true,
  });
  if (circuit.latches.length <= 10) judgeReach(new ExplicitGraph(circuit), result);
  const plan = planDetail.findIn(result.steps.at(-1).details);
  return { ...result, plan, states: Number(result.answer.size.states) };
}
const states = async (...args) => (await run(...args)).states;

/** Latches that all load the same input. */
const copies = (count) => bench('INPUT(x)', ...range(count).map((at) => `q${at} = DFF(x)`));

describe('the three traversals', () => {
  it('mbm sends a reader round again when the block that it reads has shrunk', async () => {
    const circuit = bench(
      'INPUT(x)',
      'reader = DFF(both)',
      'both = AND(a, b)',
      'a = DFF(x)',
      'b = DFF(y)',
      'y = NOT(x)',
    );
    const { steps, states } = await run(circuit, 'mbm', { blocks: 'reader; a b' });
    expect(steps.map(({ reached }) => Number(reached.size.states))).toEqual([8, 6, 3]);
    expect(states).toBe(3);
  });

  it('fbf keeps two latches at 0 that only each other could set, which mbm cannot', async () => {
    const circuit = bench('a = DFF(b)', 'b = DFF(a)');
    expect(await states(circuit, 'mbm', { 'block-size': 1 })).toBe(4);
    expect(await states(circuit, 'fbf', { 'block-size': 1 })).toBe(1);
  });

  it('the variant "to" keeps the times apart', async () => {
    const circuit = bench('a = DFF(not_a)', 'not_a = NOT(a)', 'b = DFF(not_b)', 'not_b = NOT(b)');
    expect(await states(circuit, 'fbf', { 'block-size': 1, variant: 'reached' })).toBe(4);
    expect(await states(circuit, 'fbf', { 'block-size': 1, variant: 'to' })).toBe(2);
  });

  it('tmbm sets aside the states that follow reset and never return', async () => {
    const circuit = bench('q0 = vdd', ...range(5).map((at) => `q${at + 1} = DFF(q${at})`));
    expect(await states(circuit, 'mbm', { 'block-size': 1 })).toBe(32);
    expect(await states(circuit, 'tmbm', { 'block-size': 1, frames: 2 })).toBe(10);
    expect(await states(circuit, 'tmbm', { 'block-size': 1, frames: 5 })).toBe(6);
  });

  it('tmbm shows each early frame once, however many passes follow', async () => {
    const circuit = bench('one = vdd', 'started = DFF(one)', 'INPUT(x)', ...range(4).map((at) => `q${at} = DFF(x)`));
    const { steps } = await run(circuit, 'tmbm', { 'block-size': 2, frames: 3, refine: 2 });
    expect(steps.filter(({ mark }) => mark === 'fixpoint').length).toBeGreaterThan(1);
    expect(steps.flatMap(({ sets }) => sets.filter(({ role }) => role === 'ring')).map(({ name }) => name)).toEqual([
      'ring 0',
      'ring 1',
      'ring 2',
    ]);
  });

  it.each(['mbm', 'fbf', 'tmbm'])('%s is exact with one block', async (strategy) => {
    for (const seed of range(10)) {
      const circuit = randomCircuit(seed);
      expect(await states(circuit, strategy, { 'block-size': 8 })).toBe(new ExplicitGraph(circuit).distances.size);
    }
  });

  it('a block that is too deep for its effort still loses the states that have no predecessor', async () => {
    const circuit = bench(counterBench(8), 'one = DFF(c0)', 'other = DFF(c0)');
    const result = await run(circuit, 'mbm', { 'block-size': 10, effort: 0.03 });
    expect(result.steps.at(-1).says).toContain('1 gave up');
    expect(result.states).toBe(512);
  });
});

describe.each(['mbm', 'fbf', 'tmbm'])('refinements of %s', (strategy) => {
  it('an overlap ties the blocks together', async () => {
    const disjoint = await run(copies(4), strategy, { 'block-size': 2 });
    expect(disjoint.plan.blocks.flatMap(({ latches }) => latches).sort()).toEqual(range(4));
    expect(disjoint.states).toBe(4);
    const overlapping = await run(copies(4), strategy, { 'block-size': 2, overlap: 1 });
    expect(overlapping.plan.blocks.every(({ latches }) => latches.length <= 2)).toBe(true);
    expect(overlapping.states).toBe(2);
  });

  it('an auxiliary variable sums up latches of other blocks', async () => {
    // `seen` and `equal` always agree, and the four latches behind `equal` do not fit in a block.
    const circuit = bench(
      ...range(4).flatMap((at) => [`INPUT(x${at})`, `q${at} = DFF(x${at})`]),
      'equal = XNOR(q0, q1, q2, q3)',
      'coming = XNOR(x0, x1, x2, x3)',
      'seen = DFF1(next_seen)',
      'next_seen = XNOR(coming, equal, seen, one)',
      'one = vdd',
    );
    const initiallyAgree = new ExplicitGraph(circuit).distances.size;
    expect(initiallyAgree).toBe(16);
    expect(await states(circuit, strategy, { blocks: 'q0 q1; q2 q3; seen' })).toBe(32);
    expect(await states(circuit, strategy, { blocks: 'q0 q1; q2 q3; seen equal' })).toBe(16);
    expect(await states(circuit, strategy, { 'block-size': 2, auxiliary: 'equal' })).toBe(16);
    expect(await states(circuit, strategy, { 'block-size': 1, auxiliary: 'auto' })).toBe(16);
  });

  it('iterating finds the dependency that dead logic had hidden', async () => {
    // While `off` is 0, a and b load x; by the gates alone, each is closer to its own neighbour.
    const circuit = bench(
      ...['x', 'u', 'v'].map((name) => `INPUT(${name})`),
      ...['off = DFF(off)', 'p = DFF(u)', 'r = DFF(v)', 'a = DFF(next_a)', 'b = DFF(next_b)'],
      ...['pu = XOR(p, u)', 'rv = XOR(r, v)', 'next_a = MUX(off, pu, x)', 'next_b = MUX(off, rv, x)'],
    );
    expect(await states(circuit, strategy, { 'block-size': 2 })).toBe(16);
    expect(await states(circuit, strategy, { 'block-size': 2, refine: 1 })).toBe(8);
  });

  it.each(['gen', 'gen-r', ...(strategy === 'mbm' ? [] : ['gen-push'])])(
    '%s finds clauses across blocks',
    async (strengthen) => {
      expect(await states(copies(4), strategy, { 'block-size': 1 })).toBe(16);
      expect(await states(copies(4), strategy, { 'block-size': 1, strengthen })).toBe(2);
    },
  );

  it('equal latches need no common block', async () => {
    expect(await states(copies(4), strategy, { 'block-size': 1, 'equal-latches': true })).toBe(2);
  });

  it('uses the clauses that it can prove, and warns of the others', async () => {
    const { states, warnings, plan } = await run(copies(3), strategy, { 'block-size': 1, clauses: '!q0 | q1; !q2' });
    expect(states).toBe(6);
    expect(plan.clauses).toHaveLength(1);
    expect(warnings).toEqual(['the clause "!q2" was not proved, and is left out']);
  });
});

describe('clauses', () => {
  it('gen feeds its clauses back into the traversal, where gen-r comes too late', async () => {
    // The counter of two bits runs only if the copies differ.
    const circuit = bench(
      ...['INPUT(x)', 'p = DFF(x)', 'r = DFF(x)', 'differ = XOR(p, r)'],
      ...[
        'a = DFF(next_a)',
        'next_a = XOR(a, differ)',
        'carry = AND(a, differ)',
        'b = DFF(next_b)',
        'next_b = XOR(b, carry)',
      ],
    );
    const gains = await Promise.all(
      range(8).map(async (seed) => {
        const options = { blocks: 'p; r; a b', cubes: 8 };
        const count = async (strengthen) =>
          (await runHere({ circuit, verb: 'reach', strategy: 'mbm', seed, options: { ...options, strengthen } })).answer
            .size.states;
        return Number((await count('gen-r')) - (await count('gen')));
      }),
    );
    expect(Math.min(...gains)).toBeGreaterThanOrEqual(0);
    expect(Math.max(...gains)).toBeGreaterThan(0);
  });

  it('gen-push gathers clauses over the frames, where gen starts afresh in each', async () => {
    const circuit = bench(counterBench(4), 'INPUT(x)', ...range(6).map((at) => `copy${at} = DFF(x)`));
    const options = {
      blocks: `q0 q1 q2 q3; ${range(6)
        .map((at) => `copy${at}`)
        .join(';')}`,
      cubes: 4,
    };
    const pushed = await states(circuit, 'fbf', { ...options, strengthen: 'gen-push' });
    expect(pushed).toBe(32);
    expect(await states(circuit, 'fbf', { ...options, strengthen: 'gen' })).toBeGreaterThan(pushed);
  });

  it('proves a clause that is inductive only inside the projections', async () => {
    const circuit = bench('INPUT(x)', 'off = DFF(off)', 'a = DFF(x)', 'b = DFF(next_b)', 'next_b = OR(x, off)');
    const { states, warnings } = await run(circuit, 'fbf', { 'block-size': 1, clauses: 'a | !b' });
    expect([states, warnings]).toEqual([3, []]);
  });
});

it('every bound is closed under steps, however the refinements and the limits meet', async () => {
  for (const seed of range(40 * Number(process.env.RINGSIDE_ROUNDS ?? 1))) {
    const random = new Random(seed);
    const graph = new ExplicitGraph(randomCircuit(seed, { latches: 7, inputs: 2 }));
    const strategy = random.pick(['fbf', 'tmbm', 'tmbm']);
    const options = {
      'block-size': 1 + random.below(4),
      frames: 1 + random.below(4),
      refine: random.below(3),
      overlap: random.below(2),
      cubes: 1 + random.below(4),
      effort: random.pick([0.0002, 0.002, 5]),
      strengthen: random.pick(['none', 'gen', 'gen-r', 'gen-push']),
      auxiliary: random.pick(['none', 'auto']),
      'equal-latches': random.chance(0.5),
      clauses: random.pick(['', '!q0 | !q1; q2 | !q3; !q4']),
      ...(strategy === 'fbf' && { variant: random.pick(['reached', 'to']) }),
    };
    const { history, steps } = await runHere({
      circuit: graph.circuit,
      verb: 'reach',
      strategy,
      options,
      history: true,
    });
    for (const { sets } of history.all.filter(({ step }) => !steps[step].reached.provisional)) {
      const inside = graph.states.map((state) => contains(graph.circuit, sets[0].set, state));
      const isClosed = graph.moves.every((moves, from) => !inside[from] || moves.every(({ to }) => inside[to]));
      const hasReachable = [...graph.distances.keys()].every((code) => inside[code]);
      expect([isClosed, hasReachable], `seed ${seed}`).toEqual([true, true]);
    }
  }
}, 120_000);

it('the plan of a run, given as options, repeats the run', async () => {
  for (const seed of range(10)) {
    const circuit = randomCircuit(seed, { latches: 8 });
    const first = await run(circuit, 'fbf', { 'block-size': 3, overlap: 1, auxiliary: 'auto' });
    const second = await run(circuit, 'fbf', new PlanText(circuit).optionsFor(first.plan));
    expect(second.plan).toEqual(first.plan);
    expect(second.states).toBe(first.states);
  }
});

describe('long random simulations stay inside', () => {
  function expectSimulationInside(circuit, sets) {
    const simulator = new WordSimulator(circuit, new Random(1));
    const random = new Random(2);
    simulator.reset();
    // Inputs that keep their values for a while get past the resets that random ones would keep pressing.
    const inputs = Uint8Array.from(circuit.inputs, () => random.bit());
    for (const time of range(3000)) {
      if (time < 40 || time % 10 === 0) {
        const state = Uint8Array.from(
          circuit.latches,
          ({ literal }) => (simulator.wordOf(literal) >>> (time % 32)) & 1,
        );
        expect(
          sets.map((set) => contains(circuit, set, state)),
          `time ${time}`,
        ).not.toContain(false);
      }
      if (random.chance(0.3)) inputs[random.below(inputs.length)] ^= 1;
      simulator.evaluate(time % 1000 < 300 ? undefined : inputs);
      simulator.advance();
    }
  }

  async function expectBoundsHold(circuit, cases) {
    const sets = [];
    for (const [strategy, options] of cases) {
      const { history, steps, answer } = await run(circuit, strategy, { overlap: 1, effort: 0.2, ...options });
      expect(answer.size.states).toBeLessThan(1n << BigInt(circuit.latches.length - 2));
      sets.push(...history.all.filter(({ step }) => !steps[step].reached.provisional).map(({ sets }) => sets[0].set));
    }
    expectSimulationInside(circuit, sets);
  }

  it('on a random circuit of 120 latches', () =>
    expectBoundsHold(randomCircuit(5, { latches: 120, inputs: 6, constraints: 0 }), [
      ['mbm', { 'block-size': 6, auxiliary: 'auto', strengthen: 'gen', cubes: 20 }],
      ['fbf', { 'block-size': 5, strengthen: 'gen-r', cubes: 20 }],
      ['tmbm', { 'block-size': 8, refine: 1, 'equal-latches': true, frames: 3 }],
    ]));

  it.runIf(hasShared).each(['s1423', 's5378', 's13207', 's15850'])('on %s', { timeout: 120_000 }, async (name) =>
    expectBoundsHold(await sharedCircuit(`iscas/${name}.bench`), [
      ['mbm', { 'block-size': 6, auxiliary: 'auto' }],
      ['tmbm', { 'block-size': 6, 'equal-latches': true, frames: 4, strengthen: 'gen-r', cubes: 10 }],
    ]),
  );
});

it.runIf(hasShared)('clauses never loosen a count that is only an upper bound', async () => {
  const circuit = await sharedCircuit('iscas/s3271.bench');
  const sizeWith = async (strengthen) =>
    (await runHere({ circuit, verb: 'reach', strategy: 'tmbm', options: { refine: 0, strengthen } })).answer.size;
  const [plain, strengthened] = [await sizeWith('none'), await sizeWith('gen-r')];
  expect(strengthened.is).toBe('at-most');
  expect(strengthened.states).toBeLessThanOrEqual(plain.states);
});
