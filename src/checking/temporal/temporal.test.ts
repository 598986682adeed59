import { describe, expect, it } from 'vitest';
import { Arena } from '../../bdd/arena.ts';
import { CircuitBuilder } from '../../circuit/builder.ts';
import { HIGH, isInitial } from '../../circuit/circuit.ts';
import { readCircuit } from '../../circuit/load.ts';
import { subformulas } from '../../circuit/properties/formula.ts';
import { runHere } from '../../engine/run-here.ts';
import { prepareProperties } from '../../evidence/prepare.ts';
import { propertiesOf } from '../../evidence/property.ts';
import { Replay } from '../../evidence/replay.ts';
import { traceFault, traceLength } from '../../evidence/trace.ts';
import { contains } from '../../machine/state-set.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { fairPathsIn, satisfying } from '../../testing/explicit-ctl.ts';
import { ExplicitGraph, encode } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { hasShared, sharedCircuit, sharedTable } from '../../testing/shared.ts';

const SEEDS = range(60 * Number(process.env.RINGSIDE_ROUNDS ?? 1));
const stressed = Object.assign(new Arena(), { stress: true });

async function check(original, formulas, seed = 1) {
  const texts = formulas.map((text) => ({ kind: 'ctl', text }));
  const { circuit, properties, errors } = prepareProperties({ circuit: original, texts });
  expect(errors).toEqual([]);
  const request = { circuit, verb: 'check', strategy: 'bfs', properties, history: true };
  const result = await runHere(request, { arena: seed % 6 === 0 ? stressed : undefined });
  expect(result.warnings).toEqual([]);
  return { circuit, properties, ...result };
}

function randomFormula(random, depth) {
  const inner = () => `(${randomFormula(random, depth - 1)})`;
  if (depth === 0 || random.chance(0.1)) return `${random.pick(['', '!'])}q${random.below(5)}`;
  if (random.chance(0.6)) return `${random.pick(['!', 'EX', 'EF', 'EG', 'AX', 'AF', 'AG'])} ${inner()}`;
  if (random.chance(0.4)) return `${random.pick(['E', 'A'])}[${inner()} U ${inner()}]`;
  return `${inner()} ${random.pick(['&', '|', '^', '->', '<->'])} ${inner()}`;
}

const fairnessOf = (circuit) => circuit.fairness.map(({ literal }) => literal);
const initialCodes = (graph) => [...graph.distances].filter(([, distance]) => distance === 0).map(([code]) => code);

describe('against explicit search', () => {
  it('gives the verdict of each formula and the states of each subformula', async () => {
    const verdicts = new Set();
    for (const seed of SEEDS) {
      const random = new Random(seed);
      const original = randomCircuit(seed, { latches: 5, bad: 0, fairness: seed % 3 });
      const { circuit, properties, findings, history } = await check(
        original,
        range(3).map(() => randomFormula(random, 3)),
        seed,
      );
      const graph = new ExplicitGraph(circuit);
      const isFair = fairPathsIn(graph, () => true, fairnessOf(circuit));
      const published = new Map(history.all.flatMap(({ sets }) => sets.map(({ name, set }) => [name, set])));
      for (const [index, { formula }] of properties.entries()) {
        const truth = satisfying(graph, formula);
        const finding = findings[index];
        const failing = initialCodes(graph).filter((code) => isFair(code) && !truth[code]);
        expect(finding.verdict, `seed ${seed}: ${formula.text}`).toBe(failing.length > 0 ? 'fails' : 'holds');
        expect(finding.warnings !== undefined).toBe([...graph.distances.keys()].some((code) => !isFair(code)));
        if (failing.length > 0) expect(failing).toContain(encode(finding.initialState));
        verdicts.add(finding.verdict);
        for (const part of subformulas(formula).filter(({ text }) => text.length <= 80)) {
          const states = satisfying(graph, part);
          const differing = [...graph.distances.keys()].filter(
            (code) => contains(circuit, published.get(part.text), graph.states[code]) !== states[code],
          );
          expect(differing, `seed ${seed}: ${part.text}`).toEqual([]);
        }
      }
    }
    expect(verdicts.size).toBe(2);
  });

  it('shows a failure by a path that has what the formula forbids', async () => {
    const shown = [0, 0, 0, 0];
    for (const seed of SEEDS) {
      const original = randomCircuit(seed, { latches: 5, bad: 0, fairness: seed % 3 });
      const { circuit, findings } = await check(
        original,
        ['AG !(q3 & q4)', 'AG (q2 -> AF q4)', 'A[q0 U q3]', 'AX AX q1'],
        seed,
      );
      const graph = new ExplicitGraph(circuit);
      const isFair = fairPathsIn(graph, () => true, fairnessOf(circuit));
      for (const { verdict, trace, property } of findings.filter(({ verdict }) => verdict === 'fails')) {
        expect(trace, `seed ${seed}: ${property} ${verdict}`).toBeDefined();
        shown[property]++;
        const states = new Replay(circuit, trace).states.slice(0, -1);
        const last = states.at(-1);
        expect(states.every((state) => isFair(encode(state)))).toBe(true);
        if (trace.loop !== undefined)
          expect(traceFault(circuit, { kind: 'justice', literals: [] }, trace)).toBeUndefined();
        if (property === 0) {
          const [, nearest] = [...graph.distances].find(([code]) => isFair(code) && code >> 3 === 3);
          expect([last[3], last[4], traceLength(trace)]).toEqual([1, 1, nearest]);
        } else if (property === 1) {
          const quietFrom = states.findLastIndex((state) => state[4]) + 1;
          expect(trace.loop).toBeGreaterThanOrEqual(quietFrom);
          expect(states.slice(quietFrom).some((state) => state[2])).toBe(true);
        } else if (property === 2) {
          expect(states.some((state) => state[3])).toBe(false);
          expect(trace.loop !== undefined || last[0] === 0).toBe(true);
        } else expect([states.length, last[1]]).toEqual([3, 0]);
      }
    }
    expect(Math.min(...shown)).toBeGreaterThan(5);
  });

  it('finds a lasso exactly where a justice property has one', async () => {
    const verdicts = new Set();
    for (const seed of SEEDS) {
      const { circuit, properties, findings } = await check(
        randomCircuit(seed, { latches: 6, bad: 0, justice: 3, fairness: seed % 3 }),
        [],
        seed,
      );
      const graph = new ExplicitGraph(circuit);
      for (const [index, property] of properties.entries()) {
        const loops = fairPathsIn(graph, () => true, [...property.literals, ...fairnessOf(circuit)]);
        const { verdict, trace } = findings[index];
        expect(verdict, `seed ${seed}`).toBe(initialCodes(graph).some(loops) ? 'fails' : 'holds');
        if (trace) expect(traceFault(circuit, property, trace)).toBeUndefined();
        verdicts.add(verdict);
      }
    }
    expect(verdicts.size).toBe(2);
  });
});

it('names the initial state where no path shows the failure, and publishes each iterate', async () => {
  const shift = readCircuit('shift.bench', 'one = vdd\na = DFF(one)\nb = DFF(a)\nc = DFF(b)\nOUTPUT(c)');
  const { circuit, findings, history } = await check(shift, ['EF (c & !a)', 'EF c']);
  expect(findings.map(({ verdict, trace }) => [verdict, trace])).toEqual([
    ['fails', undefined],
    ['holds', undefined],
  ]);
  expect(isInitial(circuit, findings[0].initialState)).toBe(true);
  const iterates = history.all.flatMap(({ sets }) => sets).filter(({ name }) => name.startsWith('EF c, iterate'));
  expect(iterates.map(({ size }) => size.states)).toEqual([1n, 2n, 3n, 4n]);
});

it('warns when no path is fair', async () => {
  const { findings } = await check(readCircuit('unfair.aag', 'aag 1 0 1 0 0 0 0 1 1\n2 2\n1\n1\n2\n'), ['false']);
  for (const finding of findings)
    expect(finding).toMatchObject({ verdict: 'holds', warnings: [expect.stringContaining('empty reason')] });
  expect(findings).toHaveLength(2);
});

it('looks at all latches when a loop on the cone does not close', async () => {
  const builder = new CircuitBuilder('idle');
  const load = builder.input('load');
  const bits = range(16).map((bit) => builder.latch(`q${bit}`, 0));
  // The counter that no property reads would take 65,536 steps to come round, unless it is loaded.
  bits.reduce((carry, bit) => {
    builder.setNext(bit, builder.mux(load, builder.input(`d${bit}`), builder.xor(bit, carry)));
    return builder.and(bit, carry);
  }, HIGH);
  builder.justice('never ends', []);
  const circuit = builder.finish();
  const { findings } = await runHere({ circuit, verb: 'check', strategy: 'bfs', properties: propertiesOf(circuit) });
  expect(findings[0].verdict).toBe('fails');
});

it.runIf(hasShared).each(['counter', 'mutex', 'ring', 'short', 'abp4'])(
  'decides the liveness model %s',
  async (name) => {
    const file = `liveness/${name}.aig`;
    const circuit = await sharedCircuit(file);
    const { findings } = await runHere({ circuit, verb: 'check', strategy: 'bfs', properties: propertiesOf(circuit) });
    const rows = sharedTable('circuits/verdicts.tsv').filter((row) => row.file === file);
    expect(findings.map(({ verdict }) => verdict)).toEqual(rows.map(({ verdict }) => verdict));
  },
);
