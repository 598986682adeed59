/** Changes to an approximation that might exclude a core. */

import { AuxiliaryGates } from '../approximation/auxiliary.ts';
import { type Block, blockName, blockOf, membersOf, type Plan } from '../approximation/plan.ts';
import { PlanText } from '../approximation/plan-text.ts';
import { userNames } from '../circuit/bus-values.ts';
import type { Circuit, Literal } from '../circuit/circuit.ts';
import { combinationalCone } from '../circuit/cone.ts';
import { codedVariableOf } from '../circuit/variables.ts';
import type { Cube } from '../machine/clauses/cube.ts';
import { counted } from '../support/format-count.ts';
import type { Candidate } from './explanation.ts';
import { listed } from './sentences.ts';

/** How far a new block reaches out from the core, in latches. */
const WIDTHS = [12, 24];
const WIDEST_MERGE = 32;
const AUXILIARY_GATES = 2;
const MOST_NAMES = 5;

export interface BlockCandidate extends Pick<Candidate, 'kind' | 'says'> {
  readonly block: Block;
}

export class BlockCandidates {
  private readonly text: PlanText;

  constructor(
    private readonly circuit: Circuit,
    private readonly plan: Plan,
  ) {
    this.text = new PlanText(circuit);
  }

  /** The likeliest first. `lost` are the values whose correlation was lost where the state came in. */
  against(core: Cube, lost: Cube = []): BlockCandidate[] {
    const wanted = this.withWholeVariables(blockOf(this.circuit, [...core, ...lost]));
    const candidates = [
      this.overlap(wanted),
      this.merge(wanted),
      this.overlap(this.widened(wanted, WIDTHS[0])),
      this.auxiliary(wanted),
      this.overlap(this.widened(wanted, WIDTHS[1])),
    ].flatMap((candidate) => candidate ?? []);
    return [...new Map(candidates.map((candidate) => [this.text.printBlocks([candidate.block]), candidate])).values()];
  }

  private overlap(block: Block): BlockCandidate | undefined {
    return this.adding(block, 'overlap', `Add a block of ${this.names(membersOf(this.circuit, block))}`);
  }

  private merge(wanted: Block): BlockCandidate | undefined {
    const { blocks } = this.plan;
    const chosen = new Set<number>();
    for (const latch of wanted.latches) {
      const holders = [...blocks.keys()].filter((index) => blocks[index].latches.includes(latch));
      if (holders.length > 0 && !holders.some((index) => chosen.has(index))) chosen.add(holders[0]);
    }
    const indices = [...chosen].sort((one, other) => one - other);
    const merged = blockOf(
      this.circuit,
      [...indices.map((index) => blocks[index]), wanted].flatMap((block) => membersOf(this.circuit, block)),
    );
    if (indices.length < 2 || merged.latches.length > WIDEST_MERGE) return undefined;
    const names = indices.map(blockName);
    return this.adding(
      merged,
      'merge',
      `Add a block that joins ${listed(names)} (${counted(merged.latches.length, 'latch', 'latches')})`,
    );
  }

  private auxiliary(wanted: Block): BlockCandidate | undefined {
    const gates = new AuxiliaryGates(this.circuit).candidates(wanted).slice(0, AUXILIARY_GATES);
    if (gates.length === 0) return undefined;
    const says = `Add a block of ${this.names(membersOf(this.circuit, wanted))} with the auxiliary ${gates.length > 1 ? 'variables' : 'variable'} ${this.names(gates)}`;
    return this.adding({ ...wanted, auxiliary: gates }, 'auxiliary', says);
  }

  /** The latches, then those that they read, and so on. */
  private widened({ latches }: Block, width: number): Block {
    const { circuit } = this;
    const found = new Set(latches);
    for (const latch of found) {
      for (const read of combinationalCone(circuit, [circuit.latches[latch].next]).latches)
        if (found.size < width) found.add(read);
    }
    return this.withWholeVariables({ latches: [...found], auxiliary: [] });
  }

  /** A block with some bits of a model's variable could not be told in the user's names. */
  private withWholeVariables(block: Block): Block {
    const { latches } = this.circuit;
    const bits = new Set(block.latches.flatMap((at) => codedVariableOf(this.circuit, latches[at].name)?.bits ?? []));
    const others = [...latches.keys()].filter((at) => bits.has(latches[at].name));
    return { ...block, latches: [...new Set([...others, ...block.latches])] };
  }

  /** Nothing if a block contains it already. */
  private adding(block: Block, kind: Candidate['kind'], says: string): BlockCandidate | undefined {
    const isWithin = (inner: Block, outer: Block): boolean =>
      membersOf(this.circuit, inner).every((member) => membersOf(this.circuit, outer).includes(member));
    return this.plan.blocks.some((other) => isWithin(block, other)) ? undefined : { kind, says, block };
  }

  private names(literals: readonly Literal[]): string {
    return listed(
      userNames(
        this.circuit,
        literals.map((literal) => this.text.nameOf(literal)),
      ),
      MOST_NAMES,
    );
  }
}

/** For `implications`: a deeper induction, and a window that holds every net. */
export function strongerInduction(k: number, isInWindow: boolean, widestWindow: number): Candidate[] {
  const wider: Record<string, string> = isInWindow ? {} : { 'max-window': String(widestWindow) };
  return (isInWindow ? [k + 1, 2 * k + 2, 4 * k + 4] : [k, k + 1]).map((depth) => ({
    kind: 'induction',
    says: `${isInWindow ? 'Use' : 'Widen the window, and use'} induction over ${counted(depth, 'frame')}`,
    set: { ...wider, k: String(depth) },
  }));
}
