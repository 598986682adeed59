/** For the Kernel view: the same gates built by both kernels, over a simulated memory. */
import { Band, type Visit } from '../../bdd/breadth-first/band.ts';
import { BreadthFirstTable } from '../../bdd/breadth-first/breadth-first-table.ts';
import { Kind } from '../../bdd/breadth-first/level-memory.ts';
import { PAGE_WORDS, PageCounter } from '../../bdd/paging.ts';
import { type Circuit, type Literal, literalOf } from '../../circuit/circuit.ts';
import { combinationalCone } from '../../circuit/cone.ts';
import type { Environment } from '../../machine/environment.ts';
import { buildGatesByLevels } from '../../machine/gates-by-levels.ts';
import { Machine } from '../../machine/machine.ts';
import { variableName } from '../../machine/variables.ts';
import type { QueryContext } from './query-context.ts';

export interface PageTrace {
  readonly pages: number;
  readonly touches: number;
  /** By the pages of memory, from 0 up to `pages`. */
  readonly faults: readonly number[];
  /** For each of some equal stretches of time, the pages touched in it. */
  readonly slices: readonly (readonly number[])[];
}

export interface SweepTrace {
  readonly operations: number;
  /** From the top down, the levels that had requests. */
  readonly levels: readonly { readonly name: string; readonly requests: number; readonly newNodes: number }[];
}

export interface KernelComparison {
  /** The gates that were built, of those that the latches and outputs need. */
  readonly gates: number;
  readonly allGates: number;
  readonly pageBytes: number;
  readonly depthFirst: PageTrace;
  readonly breadthFirst: PageTrace;
  readonly sweeps: readonly SweepTrace[];
}

/** Following every touch is slow, so only as many gates are built as take this many steps. */
const MOST_STEPS = 30_000;
const MOST_GATES = 3000;
const SLICES = 300;

function compareKernels(context: QueryContext, input: { circuit: Circuit; pipeDepth: number }): KernelComparison {
  const { circuit, pipeDepth } = input;
  const { arena, budget } = context;
  const environment = { circuit, arena, budget };
  const all = [...circuit.latches.map(({ next }) => next), ...circuit.outputs.map(({ literal }) => literal)];
  const { gates } = combinationalCone(circuit, all);
  const literals = affordable(environment, all, gates);
  const built = combinationalCone(circuit, literals);
  const order = new Machine(environment).bdd.order();

  const depthFirst = traced(context, () => {
    const options = { latches: [], order: order.map((variable) => [variable]), reorder: 'none' } as const;
    new Machine(environment, options).functionsOf(literals);
  });
  const sweeps: SweepTrace[] = [];
  const breadthFirst = traced(context, () => {
    const levels = new Map<number, { name: string; requests: number; newNodes: number }>();
    let last: { height: number; nodes: number } | undefined;
    // The nodes that a level's REDUCE made are known when the next begins.
    const settle = (): void => {
      const level = last && levels.get(last.height);
      if (level && last) level.newNodes = table.nodesInUse - last.nodes;
      last = undefined;
    };
    const onVisit = ({ kind, phase, height, first, end }: Visit): void => {
      if (kind !== Kind.ite) return;
      settle();
      if (phase === 'reduce') last = { height, nodes: table.nodesInUse };
      else
        levels.set(height, {
          name: variableName(circuit, order[order.length - height]),
          requests: end - first,
          newNodes: 0,
        });
    };
    const table = new BreadthFirstTable(order, (layout) => new Band(arena, budget, layout, { onVisit }));
    buildGatesByLevels(table, circuit, literals, pipeDepth, (operations) => {
      settle();
      if (levels.size > 0) sweeps.push({ operations, levels: [...levels.values()] });
      levels.clear();
    });
  });
  return {
    gates: built.gates.length,
    allGates: gates.length,
    pageBytes: 4 * PAGE_WORDS,
    depthFirst,
    breadthFirst,
    sweeps,
  };
}

/** The literals, or else the first gates below them, as many as fit. */
function affordable(environment: Environment, literals: Literal[], gates: readonly number[]): Literal[] {
  const fits = (some: Literal[]): boolean => {
    const machine = new Machine(environment, { reorder: 'none' });
    const result = machine.bdd.bounded({ work: MOST_STEPS }, () => machine.functionsOf(some).length & 0);
    machine.dispose();
    return result !== undefined;
  };
  if (gates.length <= MOST_GATES && fits(literals)) return literals;
  const first = (count: number): Literal[] => gates.slice(0, count).map((gate) => literalOf(gate));
  let [enough, tooMany] = [0, Math.min(gates.length, MOST_GATES + 1)];
  while (tooMany - enough > 1 + enough / 50) {
    const middle = (enough + tooMany) >> 1;
    if (fits(first(middle))) enough = middle;
    else tooMany = middle;
  }
  return first(enough);
}

function traced({ arena }: QueryContext, build: () => void): PageTrace {
  const counter = new PageCounter();
  let slices: Set<number>[] = [];
  let touchesPerSlice = 1;
  counter.onTouch = (word) => {
    if (counter.touches > 2 * SLICES * touchesPerSlice) {
      slices = slices.flatMap((pages, at) => (at % 2 === 0 ? [new Set([...pages, ...(slices[at + 1] ?? [])])] : []));
      touchesPerSlice *= 2;
    }
    const slice = Math.floor((counter.touches - 1) / touchesPerSlice);
    slices[slice] ??= new Set();
    slices[slice].add(Math.floor(word / PAGE_WORDS));
  };
  arena.reset();
  counter.watch(arena, build);
  const { pages, touches } = counter;
  return {
    pages,
    touches,
    faults: counter.faultsBySize(),
    slices: slices.map((set) => [...set].sort((a, b) => a - b)),
  };
}

export const kernelQueries = { compareKernels };
