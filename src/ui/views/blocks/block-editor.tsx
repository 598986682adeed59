import { Network, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { type Block, blockName, blockOf, membersOf } from '../../../approximation/plan.ts';
import type { PlanText } from '../../../approximation/plan-text.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { UsageError } from '../../../support/usage-error.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { TextField } from '../../design/fields.tsx';
import styles from './blocks.module.css';

interface BlockEditorProps {
  readonly circuit: Circuit;
  readonly text: PlanText;
  readonly index: number;
  readonly block: Block;
  onChange(block: Block): void;
  onRun(): void;
  /** Absent while the block has no projection. */
  onOpen?(): void;
}

/** A block's members as text. What is typed stands until the block changes in another way. */
export function BlockEditor({ circuit, text, index, block, onChange, onRun, onOpen }: BlockEditorProps): ReactNode {
  const [typed, setTyped] = useState<{ text: string; block: Block; error?: string }>();
  const draft = typed?.block === block ? typed : undefined;
  const type = (value: string): void => {
    try {
      const members = text.parseBlocks(value).flatMap((one) => membersOf(circuit, one));
      const parsed = blockOf(circuit, members);
      setTyped({ text: value, block: parsed });
      onChange(parsed);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      setTyped({ text: value, block, error: error.message.replace('option "blocks"', 'This') });
    }
  };
  return (
    <section className={styles.editor} aria-label={`Edit ${blockName(index)}`}>
      <strong>{blockName(index)}</strong>
      <TextField
        className={styles.members}
        label="Members"
        placeholder="Names of latches, buses and auxiliary nets"
        value={draft?.text ?? text.printMembers(membersOf(circuit, block))}
        aria-invalid={draft?.error !== undefined}
        onChange={type}
        onKeyDown={({ key }) => key === 'Enter' && !draft?.error && onRun()}
      />
      <Button icon={Network} disabled={!onOpen} hint="Open its projection in the BDD view" onClick={onOpen}>
        Projection
      </Button>
      <IconButton icon={Trash2} label="Remove the block" onClick={() => onChange(blockOf(circuit, []))} />
      {draft?.error && (
        <p className={styles.error} role="alert">
          {draft.error}
        </p>
      )}
    </section>
  );
}
