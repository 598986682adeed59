import { afterAll, beforeAll, expect, test } from 'vitest';
import { Budget, createStopFlag, raise } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { catchUp, startKernelThread } from '../../testing/kernel-threads.ts';
import { Arena } from '../arena.ts';
import { FALSE, not } from '../edge.ts';
import { BddManager } from '../manager.ts';
import { PhaseGate } from './phase-gate.ts';
import { TaskBoard } from './task-board.ts';
import { newSpanLog, takeSpans } from './timeline.ts';

const arena = new Arena();
const plainArena = new Arena();
let workers = [];
beforeAll(async () => {
  workers = await Promise.all([1, 2, 3].map((thread) => startKernelThread(thread)));
});
afterAll(() => Promise.all(workers.map((worker) => worker.terminate())));

function tables(variables, { stress = false, reorder = 'none', limitBytes = Infinity, helpers } = {}) {
  arena.reset();
  plainArena.reset();
  Object.assign(arena, { stress, limitBytes });
  const order = range(variables).map((variable) => [variable]);
  const shared = new BddManager(arena, { order, reorder });
  const log = newSpanLog();
  const posts = workers.map((worker) => (phase) => worker.postMessage(phase));
  shared.shareBranches({ helpers: helpers ?? posts, leastWork: 0, log });
  return { shared, plain: new BddManager(plainArena, { order, reorder: 'none' }), log };
}

/** A parity of products, which has no small BDD. */
function tangled(bdd, random, terms) {
  const literal = () => bdd.literal(random.below(bdd.variableCount), random.bit());
  return bdd.fold(range(terms), FALSE, (sum) => bdd.xor(sum, bdd.and(literal(), bdd.or(literal(), literal()))));
}

function operands({ shared, plain }, random, terms) {
  const [f, g] = range(2).map(() => plain.and(tangled(plain, random, terms), tangled(plain, random, terms >> 1)));
  const cube = plain.cube(range(plain.variableCount).filter(() => random.chance(0.2)));
  return { own: [f, g, cube].map((edge) => shared.copyFrom(plain, edge)), expected: plain.andExists(f, g, cube) };
}

/** On a busy machine the helpers may miss many operations, so the rounds go on until they have had their share. */
test.each([
  { stress: true, reorder: 'sift', variables: 12, terms: 10 },
  { stress: true, reorder: 'none', variables: 14, terms: 10 },
  { stress: false, reorder: 'none', variables: 20, terms: 18 },
])('four threads keep every invariant and find the same edges (%o)', async ({ variables, terms, ...settings }) => {
  let helped = 0;
  for (let seed = 0; seed < 6 || (helped < 30 && seed < 1000); seed++) {
    const both = tables(variables, settings);
    const { shared, plain } = both;
    const { own, expected } = operands(both, new Random(seed), terms);
    const [f, g, cube] = own;
    const product = shared.andExists(f, g, cube);
    shared.checkTable();
    expect(plain.copyFrom(shared, product)).toBe(expected);
    expect(shared.exists(not(shared.or(not(f), not(g))), cube)).toBe(product);
    shared.checkTable();
    helped += takeSpans(both.log).spans.filter(({ thread }) => thread > 0).length;
    await Promise.all(workers.map(catchUp));
  }
  expect(helped).toBeGreaterThanOrEqual(30);
});

test.each([true, false])('the leader does it all when no helper comes (stress %s)', (stress) => {
  for (const seed of range(6)) {
    let phases = 0;
    const both = tables(12, { stress, helpers: [() => phases++] });
    const { own, expected } = operands(both, new Random(seed), 10);
    expect(both.plain.copyFrom(both.shared, both.shared.andExists(...own))).toBe(expected);
    expect(phases).toBeGreaterThan(0);
    both.shared.checkTable();
  }
});

test('a stop in the middle of a shared operation leaves the table valid', () => {
  for (const checks of [3, 10, 30]) {
    const both = tables(20);
    const { shared, plain } = both;
    const { own, expected } = operands(both, new Random(1), 24);
    const flag = createStopFlag();
    let left = checks;
    shared.budget = new Budget({ flags: [flag], deadline: Infinity }, () => --left < 0 && raise(flag, 'cancelled'));
    expect(() => range(50).map((at) => shared.and(own[0], shared.xor(own[1], shared.variable(at % 20))))).toThrow(
      'cancelled',
    );
    shared.checkTable();
    shared.budget = Budget.unlimited;
    expect(plain.copyFrom(shared, shared.andExists(...own))).toBe(expected);
  }
});

test('so does the memory limit', () => {
  const { shared } = tables(40, { limitBytes: 2 ** 20 });
  const pairs = range(20).map((bit) => shared.xnor(shared.variable(bit), shared.variable(20 + bit)));
  expect(() => shared.andAll(pairs)).toThrow('memory-limit');
  shared.checkTable();
  expect(shared.size(shared.andAll(pairs.slice(0, 8)))).toBe(3 * 2 ** 8 - 4);
});

test('so does a helper that dies with a task, free nodes and a cache entry in its hands', () => {
  const flag = createStopFlag();
  let dies = false;
  const die = (phase) => {
    if (!dies) return;
    const board = new TaskBoard(phase.board);
    Atomics.add(new PhaseGate(phase.board.gate).words, 1, 1);
    board.take();
    board.write('spareNodes', 0);
    phase.table.cache.set([2, 2, 2, -1]);
    raise(flag, 'worker-lost');
  };
  const both = tables(14, { helpers: [die] });
  const { shared, plain } = both;
  const { own, expected } = operands(both, new Random(2), 12);
  shared.budget = Budget.unlimited.until(flag);
  dies = true;
  expect(() => shared.andExists(...own)).toThrow('worker-lost');
  shared.checkTable();
  shared.budget = Budget.unlimited;
  expect(plain.copyFrom(shared, shared.andExists(...own))).toBe(expected);
});
