/** What each checker that builds on an approximation claims for itself. Their verdicts are the differential test's business. */
import { describe, expect, it } from 'vitest';
import { Arena } from '../bdd/arena.ts';
import { TRUE } from '../bdd/edge.ts';
import { Care } from '../checking/backward/care.ts';
import { preimageWithCare } from '../checking/backward/preimage.ts';
import { readCircuit } from '../circuit/load.ts';
import { runHere } from '../engine/run-here.ts';
import { prepareProperties } from '../evidence/prepare.ts';
import { traceLength } from '../evidence/trace.ts';
import { Machine } from '../machine/machine.ts';
import { buildRelation } from '../machine/relation.ts';
import { Budget } from '../support/budget.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { judgeFinding } from '../testing/judge.ts';
import { counterBench } from '../testing/netlists.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { Edges } from './edge-refinement/edges.ts';

const arena = new Arena();

async function check(lines, bad, strategy, options = {}) {
  const texts = [{ kind: 'bad', text: bad }];
  const { circuit, properties } = prepareProperties({ circuit: readCircuit('case.bench', lines.join('\n')), texts });
  const request = { circuit, properties: properties.slice(-1), verb: 'check', strategy, options, history: true };
  const result = await runHere(request);
  const [finding] = result.findings;
  judgeFinding(new ExplicitGraph(circuit), request.properties[0], finding);
  const sets = (role) => result.steps.flatMap((step) => step.sets.filter((set) => set.role === role));
  return { ...result, finding, sets };
}

function eachMachine(judge) {
  for (const seed of range(40)) {
    arena.reset();
    const machine = new Machine({
      circuit: randomCircuit(seed, { latches: 7, inputs: 3 }),
      arena,
      budget: Budget.unlimited,
    });
    const { bdd } = machine;
    const random = new Random(seed);
    const literal = () => bdd.literal(random.pick(machine.presentVariables), random.bit());
    const someStates = () => bdd.orAll(range(3).map(() => bdd.and(literal(), literal())));
    judge(machine, buildRelation(machine, { clusterSize: 4, cutSize: 6 }), someStates);
  }
}

describe('a preimage under a care set', () => {
  it('is exact inside the care set, smaller than the conjunction with it, and decomposed', () => {
    const totals = { ours: 0, conjoined: 0, decomposed: 0 };
    eachMachine(({ bdd }, relation, someStates) => {
      const [target, care] = [range(2).map(someStates), new Care(bdd, range(2).map(someStates))];
      const transitions = { bdd, clusters: relation.clusters, toNext: relation.toNext, threshold: 2 };
      const parts = preimageWithCare(transitions, target, care);
      const expected = bdd.andAll([relation.preimage(bdd.andAll(target)), ...care.conjuncts]);
      expect(bdd.andAll([...parts, ...care.conjuncts])).toBe(expected);
      totals.ours += bdd.size(care.conjoin(parts));
      totals.conjoined += bdd.size(expected);
      if (parts.length > 1) totals.decomposed++;
    });
    expect(totals.ours).toBeLessThan(totals.conjoined);
    expect(totals.decomposed).toBeGreaterThan(3);
  });

  it('is a superset when its products are closed early', () => {
    let larger = 0;
    eachMachine(({ bdd }, relation, someStates) => {
      const target = range(2).map(someStates);
      const transitions = { bdd, clusters: relation.clusters, toNext: relation.toNext, threshold: 2 };
      const loose = bdd.andAll(preimageWithCare(transitions, target, new Care(bdd, []), 2));
      const exact = relation.preimage(bdd.andAll(target));
      expect(bdd.implies(exact, loose)).toBe(true);
      if (loose !== exact) larger++;
    });
    expect(larger).toBeGreaterThan(5);
  });
});

/** A counter, and two copies of an input that would have to differ for the alarm to go off, unless `on` is set. */
const ALARM = [
  counterBench(4).replace('INPUT(c0)', 'c0 = AND(on, vcc)\nvcc = vdd'),
  ...['INPUT(x)', 'on = DFF(on)', 'p = DFF(x)', 'r = DFF(x)', 'differ = XOR(p, r)'],
  ...['alarm = DFF(cause)', 'cause = OR(differ, c4)'],
];

describe('forward-backward', () => {
  it('proves what its approximation cannot, without the long search through unreachable states', async () => {
    const options = { 'block-size': 1, 'equal-latches': false };
    expect((await check(ALARM, 'alarm', 'fbf', options)).finding.verdict).toBe('unknown');
    const plain = await check(ALARM, 'alarm', 'backward', { 'equal-latches': false, 'constant-latches': false });
    const guided = await check(ALARM, 'alarm', 'forward-backward', { ...options, 'constant-latches': false });
    expect(guided.finding.verdict).toBe('holds');
    expect(plain.sets('backward-ring').length).toBeGreaterThan(16);
    expect(guided.sets('backward-ring')).toHaveLength(2);
    expect(guided.sets('halo')).toHaveLength(1);
    expect(guided.sets('pruned').length).toBeGreaterThan(0);
  });

  it('finds a shortest trace', async () => {
    const { finding } = await check([counterBench(4)], 'q3 & q1', 'forward-backward', { 'block-size': 2 });
    expect(traceLength(finding.trace)).toBe(10);
  });
});

describe('inbound', () => {
  it('goes straight in through exact rings, and takes no whole preimage', async () => {
    const { finding, steps } = await check([counterBench(4)], 'q3 & q1', 'inbound', { 'inbound-size': 0 });
    expect(traceLength(finding.trace)).toBe(10);
    expect(steps.filter(({ says }) => says.includes('inbound preimage'))).toHaveLength(10);
    expect(steps.filter(({ says }) => says.includes('whole preimage'))).toHaveLength(0);
  });

  it('recovers from a dead end where the rings are too optimistic', async () => {
    const { finding, steps } = await check([counterBench(4)], 'q3 & q2', 'inbound', {
      'inbound-size': 0,
      'block-size': 1,
    });
    expect(finding.verdict).toBe('fails');
    expect(steps.map(({ mark }) => mark)).toContain('dead end');
  });
});

describe.each(['exact', 'fwd-bwd', 'fwd-bwd-fwd'])('bdd-bmc in the mode %s', (mode) => {
  const options = { mode, 'block-size': 2, threshold: 2 };

  it('clears just its bound, and finds a shortest trace within it', async () => {
    const short = await check([counterBench(4)], 'q3 & q1', 'bdd-bmc', { ...options, depth: 9 });
    expect(short.finding).toMatchObject({ verdict: 'unknown', depthCleared: 9 });
    const long = await check([counterBench(4)], 'q3 & q1', 'bdd-bmc', { ...options, depth: 20 });
    expect(traceLength(long.finding.trace)).toBe(10);
  });

  it('does not miss a state that is bad at one time only', async () => {
    const pulse = ['low = gnd', 'q0 = DFF1(low)', ...range(4).map((at) => `q${at + 1} = DFF(q${at})`)];
    expect(traceLength((await check(pulse, 'q3', 'bdd-bmc', { ...options, depth: 8 })).finding.trace)).toBe(3);
  });
});

it('the exact forward search of fwd-bwd-fwd drops the states that cannot be bad in time', async () => {
  const { sets } = await check([counterBench(4)], 'q3 & !q2 & !q1 & !q0', 'bdd-bmc', {
    mode: 'fwd-bwd-fwd',
    depth: 7,
    'block-size': 1,
  });
  const pruned = sets('pruned').filter(({ size }) => size.states > 0n);
  expect(pruned.length).toBeGreaterThan(0);
  expect(sets('frontier').every(({ size }) => size.states === 0n)).toBe(true);
});

describe('edge-refinement', () => {
  it('has the true edges between its two graphs, which keep to their size', () => {
    let strict = 0;
    eachMachine(({ bdd }, relation) => {
      const edges = new Edges(bdd, relation, { alpha: 0.9, threshold: 25, 'part-size': 30 });
      const [under, over] = ['under', 'over'].map((side) => edges.approximate(TRUE, side));
      const exact = edges.exact(TRUE);
      expect([bdd.implies(under, exact), bdd.implies(exact, over)]).toEqual([true, true]);
      expect(Math.max(bdd.size(under), bdd.size(over))).toBeLessThanOrEqual(25);
      if (under !== exact && over !== exact) strict++;
    });
    expect(strict).toBeGreaterThan(20);
  });

  it.each([
    ['fails', [counterBench(4)], 'q3 & q1'],
    ['holds', ALARM, 'alarm'],
  ])(
    'decides in one round on exact graphs, and refines poor ones until the property %s',
    async (verdict, lines, bad) => {
      const rounds = async (options) => {
        const { finding, steps } = await check(lines, bad, 'edge-refinement', {
          ...options,
          'equal-latches': false,
          'constant-latches': false,
        });
        expect(finding.verdict).toBe(verdict);
        return steps.length - 1;
      };
      expect(await rounds({})).toBe(1);
      expect(await rounds({ threshold: 6 })).toBeGreaterThan(2);
    },
  );
});
