import { useState } from 'react';
import { type Block, blockOf, membersOf } from '../../../approximation/plan.ts';
import type { Circuit, Literal } from '../../../circuit/circuit.ts';

export interface Edits {
  /** A removed block stays as an empty one, so the others keep their numbers. */
  readonly edited: readonly Block[];
  readonly isDirty: boolean;
  set(index: number, block: Block): void;
  toggle(index: number, member: Literal): void;
  revert(): void;
}

/** Changes to a run's blocks that have not been run yet. They end with the run that they were made on. */
export function useEdits(circuit: Circuit, runId: number, blocks: readonly Block[]): Edits {
  const [draft, setDraft] = useState<{ runId: number; edited: readonly Block[] }>();
  const isDirty = draft?.runId === runId && draft.edited.length >= blocks.length;
  const edited = isDirty ? draft.edited : blocks;
  const set = (index: number, block: Block): void => setDraft({ runId, edited: edited.toSpliced(index, 1, block) });
  const toggle = (index: number, member: Literal): void => {
    const members = membersOf(circuit, edited[index]);
    const changed = members.includes(member) ? members.filter((other) => other !== member) : [...members, member];
    set(index, blockOf(circuit, changed));
  };
  return { edited, isDirty, set, toggle, revert: () => setDraft(undefined) };
}
