import { describe, expect, it } from 'vitest';
import { Arena } from '../../bdd/arena.ts';
import { CircuitBuilder } from '../../circuit/builder.ts';
import { isInitial } from '../../circuit/circuit.ts';
import { bddSet, contains } from '../../machine/state-set.ts';
import { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';
import { hasShared, sharedCircuit } from '../../testing/shared.ts';
import { evaluateExpression } from './evaluate.ts';

const arena = new Arena();
const evaluate = (circuit, text, more = {}) =>
  evaluateExpression({ arena, budget: Budget.unlimited }, { circuit, text, ...more });

/** A random expression, and its meaning on an explicit graph as a function of the iterates. Sets are arrays of booleans. */
function randomExpression(graph, random, depth, iterates = []) {
  const codes = range(graph.states.length);
  const latch = random.below(graph.circuit.latches.length);
  const sub = (names = iterates) => randomExpression(graph, random, depth - 1, names);
  const pointwise = (text, parts, at) => ({
    text,
    of: (values) => {
      const sets = parts.map((part) => part.of(values));
      return codes.map((code) => at(code, ...sets));
    },
  });
  const leaves = [
    () => pointwise('init', [], (code) => isInitial(graph.circuit, graph.states[code])),
    () => pointwise('reached', [], (code) => graph.distances.has(code)),
    () => pointwise(`q${latch}`, [], (code) => graph.states[code][latch] === 1),
    () => pointwise('{q1, q0} < 2', [], (code) => (code & 3) < 2),
    ...[...iterates, ...iterates].map((name) => () => ({ text: name, of: (values) => values[name] })),
  ];
  const binary = (operator, a, b, at) =>
    pointwise(`(${a.text} ${operator} ${b.text})`, [a, b], (code, s, t) => at(s[code], t[code]));
  const unary = (before, at, a = sub()) => pointwise(`${before}${a.text})`, [a], at);
  const isSuccessor = (code, s) => codes.some((from) => s[from] && graph.moves[from].some(({ to }) => to === code));
  const fixpoint = (kind) => {
    const name = `Z${depth % 2}`;
    const body = sub([...iterates, name]);
    const of = (values) => {
      for (let set = codes.map(() => kind === 'gfp'); ; ) {
        const next = body.of({ ...values, [name]: set });
        if (next.join() === set.join()) return set;
        set = next;
      }
    };
    return { text: `(${kind} ${name}${random.pick([' . ', '.', '. ', ' .'])}${body.text})`, of };
  };
  const inner = [
    () => binary('&', sub(), sub(), (a, b) => a && b),
    () => binary('|', sub(), sub(), (a, b) => a || b),
    () => binary('|', sub(), sub(), (a, b) => a || b),
    () => binary('->', sub([]), sub(), (a, b) => !a || b),
    () => binary('^', sub([]), sub([]), (a, b) => a !== b),
    () => unary('!(', (code, s) => !s[code], sub([])),
    () => unary('img(', isSuccessor),
    () => unary('pre(', (code, s) => graph.moves[code].some(({ to }) => s[to])),
    () =>
      unary(
        '!pre(!!!',
        (code, s) => graph.moves[code].every(({ to }) => s[to]),
        unary('(', (code, s) => s[code]),
      ),
    () => unary(`(exists q${latch} . `, (code, s) => s[code] || s[code ^ (1 << latch)]),
    () => unary(`(forall q0, q1 . `, (code, s) => range(4).every((low) => s[(code & ~3) | low])),
    () => fixpoint('lfp'),
    () => fixpoint('gfp'),
  ];
  return random.pick(depth === 0 ? leaves : inner)();
}

describe('expressions over sets', () => {
  it('agree with explicit search', () => {
    for (const seed of range(400)) {
      const circuit = randomCircuit(seed, { latches: 3 + (seed % 3) });
      const graph = new ExplicitGraph(circuit);
      const { text, of } = randomExpression(graph, new Random(seed), 1 + (seed % 5));
      arena.stress = seed % 8 === 0;
      const { value, error } = evaluate(circuit, text);
      expect(error, text).toBeUndefined();
      const expected = of({});
      expect(
        graph.states.map((state) => contains(circuit, bddSet(value.bdd), state)),
        text,
      ).toEqual(expected);
      expect(value.count).toBe(BigInt(expected.filter(Boolean).length));
    }
    arena.stress = false;
  });

  it('give the image by the transition relation too', () => {
    for (const seed of range(20)) {
      const circuit = randomCircuit(seed, { latches: 3 });
      const image = 'unprime(exists q0, q1, q2 . trans & (q0 | init)) ^ img(q0 | init)';
      const preimage = "(exists q0', q1', q2' . trans & q0' & prime(!q1)) ^ pre(q0 & !q1)";
      expect([evaluate(circuit, image).value.count, evaluate(circuit, preimage).value.count]).toEqual([0n, 0n]);
    }
  });

  it('keep the iterates of a fixpoint, which are the rings', () => {
    const circuit = randomCircuit(3, { latches: 5 });
    const graph = new ExplicitGraph(circuit);
    const { iterates } = evaluate(circuit, 'lfp Z . init | img(Z)', { watched: true }).value.fixpoint;
    const within = (round) => BigInt([...graph.distances.values()].filter((distance) => distance < round).length);
    expect(iterates.map(({ count }) => count)).toEqual(range(graph.depth + 3).map(within));
  });

  it('take free variables and named sets, with no circuit', () => {
    const none = new CircuitBuilder('').finish();
    const f = evaluate(none, 'a & b | c', { free: [] }).value;
    expect([f.count, f.free, f.variables]).toEqual([5n, ['a', 'b', 'c'], [0, 1, 2]]);
    const g = evaluate(none, 'exists c . F & !c & d', { free: f.free, given: new Map([['F', bddSet(f.bdd)]]) }).value;
    expect([g.count, g.variables]).toEqual([1n, [0, 1, 3]]);
  });

  it('read a net called init only in quotes', () => {
    const builder = new CircuitBuilder('names');
    for (const name of ['init', 'img', 'lfp', 'u.q']) builder.latch(name, 0);
    const count = (text) => evaluate(builder.finish(), text).value.count;
    expect(['init', '"init"', 'img & lfp', 'exists u.q . init', 'exists "init", u.q. init'].map(count)).toEqual([
      1n,
      8n,
      4n,
      2n,
      4n,
    ]);
  });

  it('do not recurse on a long expression', () => {
    expect(evaluate(randomCircuit(1, { latches: 3 }), Array(20_000).fill('img(false)').join(' | ')).value.count).toBe(
      0n,
    );
  });

  it.each([
    ['lfp Z . !Z', 'even number of negations', 9],
    ['lfp Z . Z -> q0', 'even number of negations', 8],
    ['gfp Z . !(Z ^ q0)', 'even number of negations', 10],
    ['(lfp Z . Z) | Z', "'Z' is no net", 14],
    ['init & q00', "did you mean 'q0'", 7],
    ['x0 & init', "depends on the input 'x0'", 0],
    ['init | img(x0)', "depends on the input 'x0'", 7],
    ['exists nope . init', 'no latch or bus', 7],
    ['exists q0 init', "expected '.'", 10],
    ['exists q0,', 'expected a name', 10],
    ['img(init', "no ')'", 0],
    ['AG init', 'write it with pre', 0],
    ['init < 2', 'is a number', 7],
    ['', 'the expression is empty', 0],
    [`${'img('.repeat(1001)}init${')'.repeat(1001)}`, 'nested more deeply', 4000],
  ])('refuse mistake %#', (text, says, start) => {
    const { error } = evaluate(randomCircuit(1, { latches: 3, inputs: 1 }), text);
    expect(error).toMatchObject({ message: expect.stringContaining(says), start });
  });

  it.runIf(hasShared)('count the reachable states of s382', async () => {
    expect(evaluate(await sharedCircuit('iscas/s382.bench'), 'lfp Z . init | img(Z)').value.count).toBe(8865n);
  });
});
