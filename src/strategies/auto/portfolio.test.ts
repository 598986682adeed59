/** Each contestant against explicit search. In `auto` itself, the opening decides a small circuit before most have run. */
import { describe, expect, it } from 'vitest';
import { Arena } from '../../bdd/arena.ts';
import { goalsOf, withoutPauses } from '../../checking/goals.ts';
import { CircuitBuilder } from '../../circuit/builder.ts';
import { negate } from '../../circuit/circuit.ts';
import { runHere } from '../../engine/run-here.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { Reduction } from '../../evidence/reduction.ts';
import { traceLength } from '../../evidence/trace.ts';
import { NO_FAIR_PATH } from '../../evidence/vacuity.ts';
import { createContext } from '../../framework/strategy.ts';
import { Preempted } from '../../parallel/time-slicer.ts';
import { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { checkHere, isValidCertificate } from '../../testing/checking.ts';
import { twinCounters } from '../../testing/counters.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { judgeFinding } from '../../testing/judge.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { searchForLiveness } from './liveness.ts';
import { portfolio } from './portfolio.ts';
import { checkBackward, checkForward } from './resumed-traversals.ts';
import { Scoreboard } from './scoreboard.ts';

function runAs(check, circuit, rest = {}) {
  const strategy = { id: 'some', family: 'hybrid', options: {}, pseudocode: [], decides: ['safety', 'justice'], check };
  return runHere(
    { circuit, verb: 'check', strategy: 'some', properties: propertiesOf(circuit), ...rest },
    { strategy },
  );
}

/** Each stage is a contestant alone, until it has decided so many properties. The next may assume those that hold. */
const inStages = (...stages) =>
  async function* (context) {
    const goals = goalsOf(context.properties);
    const bad = goals.map((goal) => goal.bad);
    const board = new Scoreboard(context, goals, Reduction.toCone(context.circuit, bad));
    for (const [name, most = Infinity] of stages) {
      const left = Math.max(0, board.undecided.size - most);
      for await (const event of portfolio.run(context, [{ name, worker: 0, share: 1 }], board.problem)) {
        const step = board.take(event);
        if (step) yield step;
        if (board.undecided.size <= left) break;
      }
    }
    return { says: 'Done.' };
  };

/** Two registers that swap, each asserted to stay 0, and a delay line behind one whose end is asserted to stay 0. */
function supportingAssertions(delay) {
  const builder = new CircuitBuilder('support');
  const input = builder.input('input');
  const [a, b, ...line] = range(2 + delay).map((at) => builder.latch(`q${at}`, 0));
  builder.setNext(a, builder.and(b, input));
  builder.setNext(b, builder.and(a, negate(input)));
  for (const [at, latch] of line.entries()) builder.setNext(latch, line[at - 1] ?? a);
  for (const latch of [a, b, line.at(-1)]) builder.bad(`bad${latch}`, latch);
  builder.bad('wrong', input);
  return builder.finish();
}

describe('the contestants', () => {
  it.each([
    [['induction'], ['pdr']],
    [['simplified']],
    [['bfs']],
    [['induction', 1], ['signals']],
    [['backward', 2], ['pdr']],
    [['backward', 2], ['simplified']],
    [['pdr', 2], ['induction'], ['bfs']],
  ])('in stages (%#) agree with explicit search, and their certificates check', async (...stages) => {
    for (const seed of range(16 * Number(process.env.RINGSIDE_ROUNDS ?? 1))) {
      const graph = new ExplicitGraph(randomCircuit(seed, { bad: 6, constraints: seed % 3 }));
      const wantsCertificate = seed % 4 > 0;
      const { findings } = await runAs(inStages(...stages), graph.circuit, { wantsCertificate });
      for (const finding of findings) {
        expect(finding.verdict).not.toBe('unknown');
        if (finding.verdict === 'holds' && wantsCertificate) expect(finding.invariant).toBeDefined();
        judgeFinding(graph, propertiesOf(graph.circuit)[finding.property], finding);
      }
    }
  });

  it('induction proves together what is not inductive alone, though another assertion is false', async () => {
    const circuit = supportingAssertions(4);
    const { findings, steps } = await runAs(inStages(['induction'], ['bmc']), circuit, { wantsCertificate: true });
    expect(findings.map(({ verdict }) => verdict)).toEqual(['holds', 'holds', 'holds', 'fails']);
    expect(steps.map(({ says }) => /Induction over.*/.exec(says)?.[0]).filter(Boolean)).toEqual([
      'Induction over 1 transition proves 2 properties at once.',
      'Induction over 4 transitions proves 1 property at once.',
    ]);
    for (const property of range(3))
      expect(isValidCertificate(circuit, property, findings[property].invariant)).toBe(true);
  });

  it('pdr assumes a proved property, and the certificate brings its proof along', async () => {
    const circuit = supportingAssertions(4);
    const { findings } = await runAs(inStages(['induction', 2], ['pdr']), circuit, { wantsCertificate: true });
    const { by, invariant } = findings[2];
    expect(by).toBe('pdr');
    expect(isValidCertificate(circuit, 2, invariant)).toBe(true);
    expect(isValidCertificate(circuit, 2, { states: invariant.states })).toBe(false);
  });

  it.each([checkForward, checkBackward])('a traversal that is preempted goes on where it was', async (check) => {
    const circuit = twinCounters(9);
    let [checks, deadline] = [0, 4];
    const budget = new Budget(Budget.unlimited.terms, () => {
      if (++checks < deadline) return;
      deadline = Math.ceil(1.3 * checks);
      throw new Preempted();
    });
    const context = createContext({ circuit, arena: new Arena(), budget });
    const steps = check({ ...context, properties: propertiesOf(circuit) });
    const said = [];
    let next = await steps.next();
    for (; !next.done; next = await steps.next()) said.push(next.value.says);
    const rings = said.filter((says) => says.includes('ring'));
    expect(said.length - rings.length).toBeGreaterThan(2);
    expect(new Set(rings).size).toBe(rings.length);
    expect(isValidCertificate(circuit, 0, next.value.findings[0].invariant)).toBe(true);
  });
});

describe('liveness by SAT', () => {
  const bySat = (context) => withoutPauses(searchForLiveness(context, context.properties, () => undefined));

  it('agrees with the fixpoints on BDDs, also on which proofs are empty', async () => {
    const seen = new Set();
    for (const seed of range(30 * Number(process.env.RINGSIDE_ROUNDS ?? 1))) {
      const circuit = randomCircuit(seed, { bad: 0, justice: 2, fairness: seed % 3, constraints: seed % 2 });
      const outcomes = ({ findings }) =>
        findings.map((one) => `${one.verdict} ${one.warnings?.includes(NO_FAIR_PATH) ?? false}`);
      const found = outcomes(await runAs(bySat, circuit));
      expect(found).toEqual(outcomes(await checkHere(circuit, 'bfs')));
      for (const outcome of found) seen.add(outcome);
    }
    expect(seen.size).toBe(3);
  });

  it('decides in auto what a wide counter keeps from the BDDs', async () => {
    const builder = new CircuitBuilder('busy');
    const enable = builder.input('enable');
    const bits = range(40).map((at) => builder.latch(`q${at}`, 0));
    const overflow = bits.reduce((carry, bit) => {
      builder.setNext(bit, builder.xor(bit, carry));
      return builder.and(bit, carry);
    }, enable);
    const hasBegun = builder.latch('begun', 0);
    builder.setNext(hasBegun, builder.or(hasBegun, enable));
    builder.justice('rests', [negate(overflow)]);
    builder.justice('begins again and again', [builder.andAll([enable, negate(hasBegun), negate(overflow)])]);
    const { findings } = await checkHere(builder.finish(), 'auto', {}, { limits: { steps: 5000 } });
    expect(findings.map(({ verdict, by }) => [verdict, by])).toEqual([
      ['fails', 'bmc'],
      ['holds', 'pdr'],
    ]);
    expect(traceLength(findings[0].trace)).toBe(1);
  });
});
