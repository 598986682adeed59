import { forceCollide, forceLink, forceManyBody, forceSimulation, forceX, forceY } from 'd3';
import type { Block } from '../../approximation/plan.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { combinationalCone } from '../../circuit/cone.ts';
import type { QueryContext } from './query-context.ts';

/** For each latch, the latches that its next value depends on. */
export type Dependencies = readonly Int32Array[];

export interface BlockMap {
  readonly places: readonly { readonly x: number; readonly y: number; readonly radius: number }[];
  /** Pairs of blocks that share latches, or of which one reads the other. */
  readonly ties: readonly Tie[];
}

export interface Tie {
  readonly source: number;
  readonly target: number;
  readonly shared: number;
  readonly reads: number;
}

/** More would hide the structure, so each block keeps only its strongest. */
const TIES_PER_BLOCK = 2;
const LAYOUT_TICKS = 200;

function latchDependencies({ budget }: QueryContext, { circuit }: { circuit: Circuit }): Dependencies {
  return circuit.latches.map(({ next }) => {
    budget.check();
    return Int32Array.from(combinationalCone(circuit, [next]).latches);
  });
}

/** Each block as one node, near those that it is tied to, in a picture about twice as wide as high. */
function mapBlocks(context: QueryContext, input: { circuit: Circuit; blocks: readonly Block[] }): BlockMap {
  const ties = strongestTies(input.blocks, latchDependencies(context, input));
  const nodes = input.blocks.map(({ latches }) => ({ x: NaN, y: NaN, radius: 2 + 1.6 * Math.sqrt(latches.length) }));
  const links = ties.map(({ source, target }) => ({ source, target }));
  const simulation = forceSimulation(nodes)
    .force('ties', forceLink(links).distance(22))
    .force('apart', forceManyBody().strength(-22).distanceMax(150))
    .force('room', forceCollide<(typeof nodes)[number]>(({ radius }) => radius + 3).iterations(2))
    .force('x', forceX().strength(0.025))
    .force('y', forceY().strength(0.13))
    .stop();
  for (let tick = 0; tick < LAYOUT_TICKS; tick++) {
    context.budget.check();
    simulation.tick();
  }
  return { places: nodes.map(({ x, y, radius }) => ({ x, y, radius })), ties };
}

function strongestTies(blocks: readonly Block[], dependencies: Dependencies): Tie[] {
  const homes = dependencies.map((): number[] => []);
  for (const [block, { latches }] of blocks.entries()) for (const latch of latches) homes[latch].push(block);
  const kept = new Map<string, Tie>();
  for (const [source, { latches }] of blocks.entries()) {
    const ties = new Map<number, { shared: number; reads: number }>();
    const count = (latch: number, kind: 'shared' | 'reads'): void => {
      for (const target of homes[latch].filter((other) => other !== source)) {
        const tie = ties.get(target) ?? { shared: 0, reads: 0 };
        ties.set(target, { ...tie, [kind]: tie[kind] + 1 });
      }
    };
    for (const latch of latches) count(latch, 'shared');
    for (const latch of new Set(latches.flatMap((own) => [...dependencies[own]]))) count(latch, 'reads');
    const strongest = [...ties].sort(([, one], [, other]) => other.shared - one.shared || other.reads - one.reads);
    for (const [target, tie] of strongest.slice(0, TIES_PER_BLOCK))
      kept.set(`${Math.min(source, target)} ${Math.max(source, target)}`, { source, target, ...tie });
  }
  return [...kept.values()];
}

export const blockQueries = { latchDependencies, mapBlocks };
