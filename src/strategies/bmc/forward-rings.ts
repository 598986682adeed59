/**
 * Rings from above around reset: ring i contains every state at exactly i transitions. The blocks follow the traversal
 * (6.3 of the paper): two whose projections stay small are merged, and one whose projection grows too large is split.
 */
import type { Conjunction } from '../../approximation/conjunction.ts';
import { Decomposition } from '../../approximation/decomposition.ts';
import { projectionOptions } from '../../approximation/options.ts';
import { blockName } from '../../approximation/plan.ts';
import { blocksForPass } from '../../approximation/planner.ts';
import { Submachine } from '../../approximation/submachine.ts';
import { type PackedBdd, packedSize } from '../../bdd/packed.ts';
import { resolveOptions } from '../../framework/options.ts';
import type { Environment } from '../../machine/environment.ts';
import { bddSet, type StateSet } from '../../machine/state-set.ts';
import { presentVariable } from '../../machine/variables.ts';
import type { Budget } from '../../support/budget.ts';

/** In steps of BDD operations. A block whose image takes more is split. */
const IMAGE_WORK = 100_000;
/** A block is easy when its projections have stayed under this share of `ring-size` for so many rings. */
const EASY = { share: 0.15, rings: 3 };
/** Merging stops at so many times `block-size`. */
const MOST_GROWTH = 4;

export interface ForwardSettings {
  readonly 'block-size': number;
  readonly 'ring-size': number;
  readonly 'adapt-blocks': boolean;
}

interface Block {
  readonly latches: readonly number[];
  readonly machine: Submachine;
  /** Fewer than any block had that it was split from. */
  readonly mostLatches: number;
  easyRings: number;
}

export class ForwardRings {
  readonly sets: StateSet[] = [];
  private blocks: Block[] = [];
  /** Resume it for as long as there is work to spare. It pauses after each block. */
  readonly computation: Generator<undefined, never>;

  constructor(
    private readonly environment: Environment,
    latches: readonly number[],
    private readonly settings: ForwardSettings,
    /** For the images. */
    private readonly budget: Budget,
  ) {
    this.computation = this.compute(latches);
  }

  get blockCount(): number {
    return this.blocks.length;
  }

  dispose(): void {
    for (const { machine } of this.blocks) machine.close();
  }

  private *compute(latches: readonly number[]): Generator<undefined, never> {
    const size = this.settings['block-size'];
    this.blocks = this.divide(latches, size, MOST_GROWTH * size);
    let last: Conjunction | undefined;
    for (;;) {
      const projections: PackedBdd[] = [];
      while (projections.length < this.blocks.length) {
        const projection = this.projectOrSplit(projections.length, last);
        if (projection) projections.push(projection);
        yield;
      }
      last = { projections, clauses: [] };
      const parts = projections.map((projection, at) => ({ name: blockName(at), set: bddSet(projection) }));
      this.sets.push({ kind: 'conjunction', parts });
      if (this.settings['adapt-blocks']) this.mergeEasyBlocks();
      yield;
    }
  }

  private projectOrSplit(at: number, last?: Conjunction): PackedBdd | undefined {
    const { 'ring-size': mostNodes, 'adapt-blocks': adapts } = this.settings;
    const block = this.blocks[at];
    const { latches, machine } = block;
    const projection = last ? machine.image(last) : machine.initial();
    const nodes = machine.hasGivenUp ? Infinity : packedSize(projection);
    block.easyRings = nodes <= EASY.share * mostNodes ? block.easyRings + 1 : 0;
    if (nodes <= mostNodes || latches.length === 1 || !adapts) return projection;
    machine.close();
    this.blocks.splice(at, 1, ...this.divide(latches, Math.ceil(latches.length / 2), latches.length - 1));
    return undefined;
  }

  /** Each easy block joins the easy one of which it reads the most latches. */
  private mergeEasyBlocks(): void {
    const easy = new Set(this.blocks.filter(({ easyRings }) => easyRings >= EASY.rings));
    for (const block of easy) {
      const room = (other: Block): number => Math.min(block.mostLatches, other.mostLatches);
      let [partner, mostRead]: [Block | undefined, number] = [undefined, 0];
      for (const other of easy) {
        if (other === block || block.latches.length + other.latches.length > room(other)) continue;
        const read = other.latches.filter((latch) => block.machine.sees.has(presentVariable(latch))).length;
        if (read > mostRead) [partner, mostRead] = [other, read];
      }
      // One that finds no partner waits before it looks again.
      block.easyRings = 0;
      if (!partner) continue;
      for (const one of [block, partner]) {
        one.machine.close();
        easy.delete(one);
        this.blocks.splice(this.blocks.indexOf(one), 1);
      }
      this.blocks.push(this.blockOf([...block.latches, ...partner.latches], room(partner)));
    }
  }

  private divide(latches: readonly number[], size: number, mostLatches: number): Block[] {
    const settings = resolveOptions(projectionOptions, { 'block-size': size, overlap: 0 });
    const chosen = blocksForPass(new Decomposition(this.environment, latches), settings, { auxiliary: [] }, 0);
    return chosen.map((block) => this.blockOf(block.latches, mostLatches));
  }

  private blockOf(latches: readonly number[], mostLatches: number): Block {
    const machine = new Submachine(
      { ...this.environment, budget: this.budget },
      { latches, auxiliary: [] },
      IMAGE_WORK,
    );
    return { latches, machine, mostLatches, easyRings: 0 };
  }
}
