/** The BDD kernel alone, in this process. */
import { Arena } from '../../src/bdd/arena.ts';
import { type Bdd, FALSE, not, TRUE } from '../../src/bdd/edge.ts';
import { BddManager } from '../../src/bdd/manager.ts';
import { powerOfTwo, range } from '../../src/support/numbers.ts';
import { expectRight, type Suite, table } from '../harness.ts';

interface Task {
  readonly variables: number;
  readonly solutions: bigint;
  build(bdd: BddManager): Bdd;
}

/** Row by row: some square of the row has a queen, and no square that she attacks has one. */
function queens(size: number, solutions: bigint): Task {
  const squares = range(size * size);
  const attacks = (a: number, b: number): boolean => {
    const [rows, columns] = [Math.floor(a / size) - Math.floor(b / size), (a % size) - (b % size)];
    return a !== b && (rows === 0 || columns === 0 || Math.abs(rows) === Math.abs(columns));
  };
  const build = (bdd: BddManager): Bdd => {
    const safeQueen = (square: number): Bdd =>
      bdd.andAll([
        bdd.variable(square),
        ...squares.filter((other) => attacks(square, other)).map((other) => not(bdd.variable(other))),
      ]);
    return bdd.fold(range(size), TRUE, (board, row) =>
      bdd.and(
        board,
        bdd.fold(range(size), FALSE, (any, column) => bdd.or(any, safeQueen(row * size + column))),
      ),
    );
  };
  return { variables: size * size, solutions, build };
}

/** Two words are equal, with one word above the other: 3 · 2^width nodes, until it is sifted. */
function equalWords(width: number, afterwards?: (bdd: BddManager) => void): Task {
  const build = (bdd: BddManager): Bdd => {
    const bits = range(width).reverse();
    const equal = bdd.fold(bits, TRUE, (all, bit) =>
      bdd.and(all, bdd.xnor(bdd.variable(bit), bdd.variable(width + bit))),
    );
    afterwards?.(bdd);
    return equal;
  };
  return { variables: 2 * width, solutions: powerOfTwo(width), build };
}

const TASKS: Record<string, Task> = {
  '10 queens': queens(10, 724n),
  '11 queens': queens(11, 2680n),
  'equal words of 18 bits, then sifted': equalWords(18, (bdd) => bdd.sift()),
  'equal words of 22 bits': equalWords(22),
};

export const suite: Suite = {
  title: 'The BDD kernel',
  async run({ wants }) {
    const arena = new Arena();
    const row = table('Task', 'Seconds', 'Steps, millions', 'Nodes in the result', 'Most nodes', 'Table MB');
    for (const [name, task] of Object.entries(TASKS).filter(([name]) => wants(name))) {
      arena.reset();
      const bdd = new BddManager(arena, {
        order: range(task.variables).map((variable) => [variable]),
        reorder: 'none',
      });
      const began = performance.now();
      const f = task.build(bdd);
      const seconds = (performance.now() - began) / 1000;
      expectRight(bdd.count(f, task.variables) === task.solutions, name);
      row(
        name,
        seconds.toFixed(2),
        (bdd.work / 1e6).toFixed(1),
        bdd.size(f),
        arena.peakNodes,
        (arena.peakBytes / 2 ** 20).toFixed(0),
      );
    }
    if (wants('bytes a node')) bytesPerNode(arena);
  },
};

/** Keeps every node of a growing table alive, and reads the table's size as it passes each mark. */
function bytesPerNode(arena: Arena): void {
  arena.reset();
  const width = 24;
  const bdd = new BddManager(arena, { order: range(width).map((variable) => [variable]), reorder: 'none' });
  const row = table('Live nodes', 'Bytes a node, with unique table and cache');
  let value = 0;
  for (const millions of [5, 10, 15]) {
    while (bdd.nodesInUse < millions * 1e6) {
      value++;
      bdd.assignment(
        range(width),
        range(width).map((bit) => (Math.imul(value, 0x9e3779b1) >> bit) & 1),
      );
    }
    row(`${millions} million`, (arena.usedBytes / bdd.nodesInUse).toFixed(1));
  }
}
