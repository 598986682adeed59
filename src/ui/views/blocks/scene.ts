/** Which latches, auxiliary variables and blocks the chart shows, and in what order. */

import { group, rollup, sort } from 'd3';
import { type Block, isGate, membersOf } from '../../../approximation/plan.ts';
import { type Circuit, type Literal, latchOf } from '../../../circuit/circuit.ts';
import { combinationalCone } from '../../../circuit/cone.ts';
import { ownLatchCount } from '../../../circuit/variables.ts';
import type { Dependencies } from '../../../engine/queries/blocks.ts';
import { blocksHolding } from '../../../explain/sentences.ts';

/** One member reads another. */
export interface Arc {
  /** Places among the columns. */
  readonly from: number;
  readonly to: number;
  /** No block has both, so what relates them is lost. */
  readonly isCut: boolean;
}

export interface Scene {
  readonly columns: readonly Literal[];
  /** Indices of blocks. */
  readonly rows: readonly number[];
  readonly arcs: readonly Arc[];
}

export interface Material {
  readonly circuit: Circuit;
  readonly dependencies: Dependencies;
  /** The run's, which decide the places, so that nothing moves under the hand that edits. */
  readonly blocks: readonly Block[];
  readonly edited: readonly Block[];
}

/** A neighbourhood: some latches, and the block that they were picked by. */
export interface Focus {
  readonly latches: readonly number[];
  readonly block?: number;
}

const MOST_ARCS = 160;
const ARCS_PER_MEMBER = 2;
const MOST_WHOLE = { latches: 80, blocks: 40 };
const MOST_IN_FOCUS = { latches: 64, withNeighbours: 36, blocks: 8 };

export function fitsWhole(circuit: Circuit, blocks: readonly Block[]): boolean {
  return circuit.latches.length <= MOST_WHOLE.latches && blocks.length <= MOST_WHOLE.blocks;
}

/** A dense graph is a blur. This keeps for each member the few that it reads which the fewest others do. */
export function tellingArcs(arcs: readonly Arc[]): readonly Arc[] {
  if (arcs.length <= MOST_ARCS) return arcs;
  const readers = rollup(
    arcs,
    ({ length }) => length,
    ({ from }) => from,
  );
  return [...group(arcs, ({ to }) => to).values()].flatMap((own) =>
    sort(own, ({ from }) => readers.get(from)).slice(0, ARCS_PER_MEMBER),
  );
}

export function sceneOf(material: Material, focus?: Focus): Scene {
  const { circuit, blocks, edited } = material;
  const latches = focus ? neighbourhood(material, focus.latches) : [...circuit.latches.keys()];
  const old = focus ? blocksNear(blocks, focus) : [...blocks.keys()];
  const rows = [...old, ...[...edited.keys()].slice(blocks.length)];
  const firstRow = (latch: number): number =>
    (old.findIndex((row) => blocks[row].latches.includes(latch)) + 1 || Infinity) - 1;
  const placed = latches.map((latch) => ({ latch, row: firstRow(latch) }));
  placed.sort((one, other) => (one.row === other.row ? one.latch - other.latch : one.row - other.row));
  const added = rows.flatMap((row) => {
    const before = blocks[row] ? membersOf(circuit, blocks[row]) : [];
    return membersOf(circuit, edited[row]).filter((member) => !before.includes(member));
  });
  const auxiliary = old.flatMap((row) => blocks[row].auxiliary);
  const own = placed.filter(({ latch }) => latch < ownLatchCount(circuit));
  const columns = [...new Set([...own.map(({ latch }) => circuit.latches[latch].literal), ...auxiliary, ...added])];
  return { columns, rows, arcs: arcsAmong(material, columns) };
}

/** The latches, and those with the most dependencies to and from them. */
function neighbourhood({ dependencies }: Material, seeds: readonly number[]): number[] {
  const own = new Set(seeds.slice(0, MOST_IN_FOCUS.latches));
  const ties = new Map<number, number>();
  const tie = (latch: number): void => void (own.has(latch) || ties.set(latch, (ties.get(latch) ?? 0) + 1));
  for (const [reader, read] of dependencies.entries()) {
    if (own.has(reader)) read.forEach(tie);
    else for (const latch of read) if (own.has(latch)) tie(reader);
  }
  const nearest = [...ties].sort(([, one], [, other]) => other - one).map(([latch]) => latch);
  return [...own, ...nearest.slice(0, Math.max(0, MOST_IN_FOCUS.withNeighbours - own.size))];
}

function blocksNear(blocks: readonly Block[], { latches, block: picked }: Focus): number[] {
  const own = new Set(latches);
  const shares = blocks.map((block, at) =>
    at === picked ? Infinity : block.latches.filter((one) => own.has(one)).length,
  );
  const nearest = [...blocks.keys()].filter((at) => shares[at] > 0).sort((one, other) => shares[other] - shares[one]);
  // The blocks that Explain and Looseness name must be among them.
  const named = picked === undefined ? blocksHolding(blocks, latches) : [];
  return [...new Set([...named, ...nearest])].slice(0, MOST_IN_FOCUS.blocks);
}

function arcsAmong({ circuit, dependencies, edited }: Material, columns: readonly Literal[]): Arc[] {
  const places = new Map(columns.map((member, at) => [member, at]));
  const homes = columns.map((): number[] => []);
  for (const [index, block] of edited.entries())
    for (const member of membersOf(circuit, block)) homes[places.get(member) ?? -1]?.push(index);
  return columns.flatMap((member, to) => {
    const read = isGate(circuit, member)
      ? combinationalCone(circuit, [member]).latches
      : dependencies[latchOf(circuit, member)];
    return Array.from(read, (latch) => places.get(circuit.latches[latch].literal) ?? to)
      .filter((from) => from !== to)
      .map((from) => ({ from, to, isCut: !homes[from].some((home) => homes[to].includes(home)) }));
  });
}
