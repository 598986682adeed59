import { describe, expect, it } from 'vitest';
import { CircuitBuilder } from '../../circuit/builder.ts';
import { contains } from '../../machine/state-set.ts';
import { range } from '../../support/numbers.ts';
import { checkHere, isValidCertificate } from '../../testing/checking.ts';
import { wrappingCounter } from '../../testing/counters.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';

const queriesOf = ({ steps }) => steps.at(-1).metrics['SAT queries'];

describe('pdr', () => {
  it('publishes nested frames, each with every state within its number of steps', async () => {
    let judged = 0;
    for (const seed of range(16)) {
      const graph = new ExplicitGraph(randomCircuit(seed));
      const { history } = await checkHere(graph.circuit, 'pdr', {}, { history: true });
      for (const { sets } of history.all) {
        const insides = sets.map(({ set }) => graph.states.map((state) => contains(graph.circuit, set, state)));
        for (const [at, { name }] of sets.entries()) {
          const near = [...graph.distances].filter(([, distance]) => distance <= Number(name.split(' ')[1]));
          expect(near.every(([code]) => insides[at][code])).toBe(true);
          expect(insides[at].every((isIn, code) => !isIn || (insides[at + 1]?.[code] ?? true))).toBe(true);
          judged++;
        }
      }
    }
    expect(judged).toBeGreaterThan(50);
  });

  it('generalises: two clauses a stage show that two shift registers of 30 bits agree', async () => {
    const builder = new CircuitBuilder('shifts');
    const input = builder.input('x');
    const [one, other] = ['a', 'b'].map((name) =>
      range(30).reduce((before, at) => {
        const latch = builder.latch(`${name}${at}`, 0);
        builder.setNext(latch, before);
        return latch;
      }, input),
    );
    builder.bad('differ', builder.xor(one, other));
    const [{ invariant }] = (await checkHere(builder.finish(), 'pdr')).findings;
    expect(invariant.states.clauses.map(({ length }) => length)).toEqual(range(60).map(() => 2));
  });

  it.each(['mbm', 'fbf', 'tmbm', 'implications'])(
    'needs fewer queries when its frames start from %s',
    async (start) => {
      const circuit = wrappingCounter(6, 5, 41);
      const [plain, started] = [await checkHere(circuit, 'pdr'), await checkHere(circuit, 'pdr', { start })];
      expect(started.findings[0].verdict).toBe('holds');
      expect(queriesOf(started)).toBeLessThan(queriesOf(plain) / 2);
    },
  );

  it('says of a parity in a few lemmas on internal signals what takes exponentially many on latches', async () => {
    const builder = new CircuitBuilder('parity');
    const flips = range(7).map((at) => builder.input(`flip${at}`));
    const bits = range(8).map((at) => builder.latch(`q${at}`, 0));
    for (const [at, bit] of bits.entries())
      builder.setNext(bit, builder.xor(bit, builder.xor(flips[at] ?? 0, flips[at - 1] ?? 0)));
    const isOdd = bits.reduce((odd, bit) => builder.xor(odd, bit));
    const alarm = builder.latch('alarm', 0);
    builder.setNext(alarm, isOdd);
    builder.bad('odd', alarm);
    const circuit = builder.finish();
    const proofWith = async (options) => (await checkHere(circuit, 'pdr', options)).findings[0].invariant;
    const [plain, internal] = [await proofWith({}), await proofWith({ 'internal-signals': true })];
    expect(plain.states.clauses.length).toBeGreaterThanOrEqual(128);
    expect(internal.states.clauses.length + internal.netClauses.length).toBeLessThan(8);
    expect(isValidCertificate(circuit, 0, internal)).toBe(true);
  });

  it('finds a trace far longer than its frames are many, unless told to find a shortest', async () => {
    const circuit = wrappingCounter(6, 63, 60);
    expect((await checkHere(circuit, 'pdr')).steps.length).toBeLessThan(30);
    const { findings, steps } = await checkHere(circuit, 'pdr', { shortest: true });
    expect(findings[0].trace.inputs).toHaveLength(61);
    expect(steps.length).toBeGreaterThan(60);
  });
});
