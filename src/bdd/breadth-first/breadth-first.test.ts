import { describe, expect, onTestFinished, test } from 'vitest';
import { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { catchUp, startKernelThread } from '../../testing/kernel-threads.ts';
import { Arena } from '../arena.ts';
import { FALSE, not, TRUE } from '../edge.ts';
import { BddManager } from '../manager.ts';
import { countPacked, packedSize } from '../packed.ts';
import { PageCounter } from '../paging.ts';
import { Mailbox } from '../threads/mailbox.ts';
import { newSpanLog, takeSpans } from '../threads/timeline.ts';
import { Band } from './band.ts';
import { BreadthFirstTable, resultOf } from './breadth-first-table.ts';
import { Kind, START, storeOf } from './level-memory.ts';
import { LevelThreads } from './level-threads.ts';
import { openRemoteBand } from './remote-band.ts';

const arena = new Arena();
const plainArena = new Arena();

/** Both kernels in one order, with some random functions in each. */
function kernels(seed, { variables = 10, terms = 8, bandSizes, options } = {}) {
  arena.reset();
  arena.limitBytes = Infinity;
  plainArena.reset();
  const random = new Random(seed);
  const order = range(variables).map((level) => (7 * level + 3) % 101);
  const plain = new BddManager(plainArena, { order: order.map((variable) => [variable]), reorder: 'none' });
  const table = new BreadthFirstTable(order, (layout) => new Band(arena, Budget.unlimited, layout, options), bandSizes);
  const literal = () => plain.literal(random.pick(order), random.bit());
  const term = (sum) => plain[random.pick(['xor', 'xor', 'or'])](sum, plain.and(literal(), literal()));
  const functions = range(3).map(() => plain.fold(range(terms), FALSE, term));
  const edges = functions.map((f) => table.unpack(plain.pack(f)));
  const back = (edge) => plain.unpack(table.pack(edge));
  return { random, order, plain, table, functions, edges, back };
}

function expectAgreement({ random, order, plain, table, functions, edges, back }) {
  const [f, g, h] = functions;
  const [a, b, c] = edges;
  const results = table.batch([
    [a, b, c],
    [a, not(b), FALSE],
    [a, TRUE, c],
    [b, not(c), c],
    [TRUE, a, b],
  ]);
  expect(results.map(back)).toEqual([plain.ite(f, g, h), plain.without(f, g), plain.or(f, h), plain.xor(g, h), f]);
  const quantified = order.filter(() => random.chance(0.4));
  const product = plain.andExists(f, g, plain.cube(quantified));
  // Equal functions must be equal edges, whichever operation made them.
  expect(table.andExists(a, b, quantified)).toBe(table.unpack(plain.pack(product)));
  expect(back(table.andExists(TRUE, c, quantified))).toBe(plain.exists(h, plain.cube(quantified)));
  const [x, y, z] = range(3).map((at) => order[(random.below(3) + 3 * at) % order.length]);
  const substituted = table.substitute(
    a,
    new Map([
      [x, not(b)],
      [y, table.variable(z)],
      [z, table.variable(y)],
    ]),
  );
  const substitution = new Map([
    [x, not(g)],
    [y, plain.variable(z)],
    [z, plain.variable(y)],
  ]);
  expect(back(substituted)).toBe(plain.composeAll(f, substitution));
  expect(table.repack([not(substituted), c, TRUE]).map(back)).toEqual([
    not(plain.composeAll(f, substitution)),
    h,
    TRUE,
  ]);
}

test.each([[[10]], [[4, 6]], [[2, 3, 0, 1, 4]]])('bands of %j levels agree with depth-first', (bandSizes) => {
  for (const seed of range(60)) expectAgreement(kernels(seed, { bandSizes }));
});

describe('one band', () => {
  test('APPLY and REDUCE touch the nodes of one level at a time', () => {
    const pages = new PageCounter();
    let visit = null;
    const { table, edges } = pages.watch(arena, () => {
      const made = kernels(1, { variables: 14, terms: 20, options: { onVisit: (next) => (visit = next) } });
      const { memory } = made.table.bands[0];
      const touched = new Set();
      pages.onTouch = (word, isWholeStretch) => {
        if (!visit || isWholeStretch) return;
        for (const height of range(memory.heights)) {
          const store = storeOf(memory.heights, Kind.nodes, height);
          const offset = word - memory.directory[store + START];
          if (offset >= 0 && offset < memory.sizeOf(store)) touched.add(height - visit.height);
        }
      };
      made.table.batch([made.edges]);
      expect([...touched]).toEqual([0]);
      return made;
    });
    expect(table.bands[0].usage().requests).toBeGreaterThan(500);
    expect(edges).toHaveLength(3);
  });

  test('a batch takes one sweep, down and then up, and solves once what its operations share', () => {
    const visits = [];
    const { table, edges } = kernels(2, { options: { onVisit: (visit) => visits.push(visit) } });
    const [a, b, c] = edges;
    const requestsOf = (...operations) => {
      const before = table.bands[0].usage().requests;
      table.batch(operations);
      return table.bands[0].usage().requests - before;
    };
    const together = requestsOf([a, b, FALSE], [b, c, FALSE], [b, a, FALSE]);
    const down = visits.filter(({ phase }) => phase === 'apply').map(({ height }) => height);
    expect(table.sweeps).toBe(1);
    expect(down).toEqual([...new Set(down)].sort((x, y) => y - x));
    expect(visits.map(({ height }) => height)).toEqual([...down, ...down.toReversed()]);
    expect(together).toBeLessThanOrEqual(requestsOf([a, b, FALSE]) + requestsOf([b, c, FALSE]));
  });

  test('a pipeline works on results that are not yet reduced', () => {
    for (const seed of range(40)) {
      const { table, plain, functions, edges, back } = kernels(seed);
      const [f, g, h] = functions;
      const results = table.batch([
        [edges[0], edges[1], FALSE],
        [resultOf(0), not(edges[2]), edges[2]],
        [not(resultOf(1)), resultOf(0), edges[1]],
      ]);
      const first = plain.and(f, g);
      const second = plain.xor(first, h);
      expect(results.map(back)).toEqual([first, second, plain.ite(not(second), first, g)]);
      expect(table.sweeps).toBe(1);
    }
  });

  test('quantification asks for no high cofactor where the low one gives 1', () => {
    const requestsFor = (isEasyLow) => {
      const { table, order, edges } = kernels(3, { variables: 14, terms: 20 });
      const top = table.variable(order[0]);
      const hard = table.substitute(edges[0], new Map([[order[0], TRUE]]));
      const [f] = table.batch([isEasyLow ? [top, hard, TRUE] : [top, TRUE, hard]]);
      const before = table.bands[0].usage().requests;
      expect(table.andExists(TRUE, f, [order[0], order.at(-1)])).toBe(TRUE);
      return table.bands[0].usage().requests - before;
    };
    expect(requestsFor(true)).toBe(1);
    expect(requestsFor(false)).toBeGreaterThan(50);
  });

  test('repacking leaves the live nodes and the variables', () => {
    const { table, plain, order, functions, edges } = kernels(4, { variables: 14, terms: 20 });
    table.batch([edges]);
    table.repack([edges[0]]);
    expect(table.nodesInUse).toBe(plain.size(functions[0], ...order.map((variable) => plain.variable(variable))));
  });

  test('threads that divide each level agree with depth-first', async () => {
    const workers = await Promise.all([1, 2, 3].map((thread) => startKernelThread(thread)));
    onTestFinished(() => Promise.all(workers.map((worker) => worker.terminate())));
    const log = newSpanLog();
    const helpers = workers.map((worker) => (phase) => worker.postMessage(phase));
    const options = { threads: new LevelThreads({ helpers, leastWork: 40, log }) };
    let helped = 0;
    for (let seed = 0; seed < 4 || (helped < 20 && seed < 1000); seed++) {
      expectAgreement(kernels(seed, { variables: 16, terms: 30, options }));
      helped += takeSpans(log).spans.filter(({ thread }) => thread > 0).length;
      await Promise.all(workers.map(catchUp));
    }
    expect(helped).toBeGreaterThanOrEqual(20);
  });
});

describe('several bands', () => {
  test('a sweep sends at most one batch of requests and one of answers between two bands, also past a third', () => {
    const { table, edges } = kernels(5, { variables: 12, terms: 12, bandSizes: [3, 1, 4, 4] });
    const messages = [];
    table.onMessage = (from, to) => messages.push(`${from} ${to}`);
    table.batch([edges, [edges[0], edges[1], FALSE]]);
    expect(messages).toEqual([...new Set(messages)]);
    expect(messages).toEqual(expect.arrayContaining(['0 1', '1 0', '0 2', '2 0']));
  });

  test("four workers finish a BDD that no one worker's limit holds", async () => {
    const limitBytes = 2 ** 20;
    // Each window of eight pairs is compared with its words apart, so the levels are all wide.
    const windows = 128;
    const order = range(16 * windows);
    const build = (table) => {
      let all = TRUE;
      for (const window of range(windows).reverse()) {
        const pairs = range(8).map((bit) => [0, 8].map((word) => table.variable(16 * window + word + bit)));
        const equalities = table.batch(pairs.map(([a, b]) => [a, b, not(b)]));
        for (const equality of equalities) [all] = table.batch([[equality, all, FALSE]]);
      }
      return table.pack(all);
    };
    arena.reset();
    arena.limitBytes = limitBytes;
    const here = (layout) => new Band(arena, Budget.unlimited, layout);
    expect(() => build(new BreadthFirstTable(order, here))).toThrow('memory-limit');

    arena.reset();
    const mailboxes = range(3).map(() => new Mailbox());
    const workers = await Promise.all(
      mailboxes.map(({ buffer }, at) => startKernelThread(at + 1, { buffer, limitBytes })),
    );
    onTestFinished(() => Promise.all(workers.map((worker) => worker.terminate())));
    const open = (layout, band) =>
      band === 0
        ? here(layout)
        : openRemoteBand(layout, mailboxes[band - 1], (call) => workers[band - 1].postMessage(call), Budget.unlimited);
    const result = build(new BreadthFirstTable(order, open, [512, 512, 512, 512]));
    expect(countPacked(result, order.length)).toBe(1n << BigInt(8 * windows));
    expect(12 * packedSize(result)).toBeGreaterThan(limitBytes);
  });
});
