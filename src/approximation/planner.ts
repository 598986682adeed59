/**
 * The blocks of each pass: the user's, or automatic ones. Once they have their full size, the next-state functions are
 * first simplified with the states that are known to be unreachable as don't cares. They then read fewer
 * latches, so the dependency graph is truer and gives better blocks (Hong and Beerel, "Symbolic Reachability
 * Analysis of Large Finite State Machines Using Don't Cares").
 */
import type { Literal } from '../circuit/circuit.ts';
import { combinationalCone } from '../circuit/cone.ts';
import { inputVariable, presentVariable } from '../machine/variables.ts';
import { AuxiliaryGates, FAN_INS } from './auxiliary.ts';
import { chooseBlocks, type Reads } from './choose-blocks.ts';
import type { Conjunction } from './conjunction.ts';
import type { Decomposition } from './decomposition.ts';
import type { ProjectionSettings } from './options.ts';
import type { Block } from './plan.ts';
import { Submachine } from './submachine.ts';

/** What the user has named. */
export interface UserPlan {
  readonly blocks?: readonly Block[];
  readonly auxiliary: readonly Literal[] | 'auto';
}

const FIRST_BLOCK_SIZE = 12;
const SIMPLIFYING_WORK = 100_000;

/** The blocks that a pass adds, counted from 0. `known` is closed under steps. */
export function blocksForPass(
  parts: Decomposition,
  settings: ProjectionSettings,
  given: UserPlan,
  pass: number,
  known?: Conjunction,
): Block[] {
  if (given.blocks && pass > 0) return [];
  const blocks = given.blocks ?? automaticBlocks(parts, settings, pass, known);
  const { auxiliary } = given;
  if (auxiliary === 'auto' || auxiliary.length === 0) return [...blocks];
  const { circuit } = parts.original;
  const gates = new AuxiliaryGates(circuit);
  const unplaced = auxiliary.filter((net) => !blocks.some((block) => block.auxiliary.includes(net)));
  return blocks.map((block) => gates.withNamed(block, unplaced));
}

/**
 * The last passes under `auxiliary=auto`: some blocks again, with narrow gates and then with wide ones. They run inside
 * the bound that the others leave, so a block that its gates make too costly gives up and loses nothing.
 */
export function auxiliaryPasses({ original }: Decomposition, blocks: readonly Block[]): Block[][] {
  const [narrow, wide] = Object.values(FAN_INS).map((fanIn) => {
    const gates = new AuxiliaryGates(original.circuit, fanIn);
    return blocks.map((block) => gates.withBest(block));
  });
  return [
    narrow.filter(({ auxiliary }) => auxiliary.length > 0),
    wide.filter(({ auxiliary }, at) => auxiliary.some((gate) => !narrow[at].auxiliary.includes(gate))),
  ];
}

/** Small blocks give a first bound soon, and don't cares for the larger. */
export function blockSizeInPass({ 'block-size': full, refine }: ProjectionSettings, pass: number): number {
  return pass === refine ? full : Math.min(full, FIRST_BLOCK_SIZE * 2 ** pass);
}

function automaticBlocks(
  parts: Decomposition,
  settings: ProjectionSettings,
  pass: number,
  known?: Conjunction,
): Block[] {
  const sizeIn = (one: number): number => Math.min(blockSizeInPass(settings, one), parts.latches.length);
  const size = sizeIn(pass);
  // Each size begins with the blocks that it would have without the smaller ones, so that iterating never loses.
  const isRepeat = known !== undefined && size === sizeIn(pass - 1);
  const reads = isRepeat ? readsWithin(parts, parts.withLemmas(known)) : structuralReads(parts);
  const earlier = isRepeat ? parts.blocks.map(({ latches }) => latches) : [];
  const chosen = chooseBlocks(reads, { size, overlap: settings.overlap }, earlier, parts.reduced.budget);
  return chosen.map((latches) => ({ latches, auxiliary: [] }));
}

function structuralReads({ reduced: { circuit, budget }, latches }: Decomposition): Reads {
  return new Map(
    latches.map((latch) => {
      budget.check();
      const cone = combinationalCone(circuit, [circuit.latches[latch].next]);
      return [latch, [...cone.latches.map(presentVariable), ...cone.inputs.map((one) => inputVariable(circuit, one))]];
    }),
  );
}

function readsWithin({ reduced, latches }: Decomposition, known: Conjunction): Reads {
  const unconstrained = { ...reduced, circuit: { ...reduced.circuit, constraints: [] } };
  return new Map(
    latches.map((latch) => {
      const machine = new Submachine(unconstrained, { latches: [latch], auxiliary: [] }, SIMPLIFYING_WORK);
      try {
        return [latch, machine.reads(known).filter((variable) => variable !== presentVariable(latch) + 1)];
      } finally {
        machine.close();
      }
    }),
  );
}
