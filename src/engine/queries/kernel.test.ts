import { expect, test } from 'vitest';
import { Arena } from '../../bdd/arena.ts';
import { Band } from '../../bdd/breadth-first/band.ts';
import { BreadthFirstTable } from '../../bdd/breadth-first/breadth-first-table.ts';
import { PAGE_WORDS, PageCounter } from '../../bdd/paging.ts';
import { firstGateNode, nodeOf } from '../../circuit/circuit.ts';
import { readCircuit } from '../../circuit/load.ts';
import { buildGatesByLevels } from '../../machine/gates-by-levels.ts';
import { Machine } from '../../machine/machine.ts';
import { Budget } from '../../support/budget.ts';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { multiplier } from '../../ui/examples/circuits/multiplier.ts';
import { kernelQueries } from './kernel.ts';

const context = { arena: new Arena(), budget: Budget.unlimited, report() {} };

test.each([1, 2, 4, 100])('a pipe of depth %i builds the gates of that many depths in each sweep', (pipeDepth) => {
  const { arena, budget } = context;
  arena.reset();
  const circuit = readCircuit('products.bench', multiplier(4));
  const literals = circuit.latches.map(({ next }) => next);
  const depths = range(firstGateNode(circuit)).fill(0);
  for (let at = 0; at < circuit.gates.length; at += 2) {
    depths.push(1 + Math.max(depths[nodeOf(circuit.gates[at])], depths[nodeOf(circuit.gates[at + 1])]));
  }
  const machine = new Machine({ circuit, arena, budget }, { reorder: 'none' });
  const table = new BreadthFirstTable(machine.bdd.order(), (layout) => new Band(arena, budget, layout));
  let sweeps = 0;
  const edges = buildGatesByLevels(table, circuit, literals, pipeDepth, () => sweeps++);
  expect(edges.map((edge) => machine.bdd.unpack(table.pack(edge)))).toEqual(machine.functionsOf(literals));
  expect(sweeps).toBe(Math.ceil(Math.max(...literals.map((literal) => depths[nodeOf(literal)])) / pipeDepth));
});

test('the faults of every size are those of a plain memory that evicts the least recent page', () => {
  const random = new Random(0);
  const pages = range(500).map(() => random.below(1 + random.below(12)));
  const counter = new PageCounter();
  const tenant = { nodesInUse: 0, evict() {} };
  const { arena } = context;
  const words = counter.watch(arena, () => arena.wordsOf(tenant, 0, 12 * PAGE_WORDS));
  for (const page of pages) words[page * PAGE_WORDS + 7] = 1;
  const faultsIn = (size) => {
    let memory = [];
    return pages.filter((page, at) => {
      const isFault = !memory.includes(page) && pages.indexOf(page) < at;
      memory = [page, ...memory.filter((other) => other !== page)].slice(0, size);
      return isFault;
    }).length;
  };
  expect(counter.faultsBySize()).toEqual(range(counter.pages + 1).map(faultsIn));
});

test("in a quarter of the table, breadth-first has at most a fifth of depth-first's faults on a multiplier", () => {
  const circuit = readCircuit('products.bench', multiplier(6));
  const { gates, allGates, depthFirst, breadthFirst } = kernelQueries.compareKernels(context, {
    circuit,
    pipeDepth: 1,
  });
  expect(gates).toBe(allGates);
  for (const { pages } of [depthFirst, breadthFirst]) {
    expect(5 * breadthFirst.faults[pages >> 2]).toBeLessThan(depthFirst.faults[pages >> 2]);
  }
});
