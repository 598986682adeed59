import { type ReactNode, useState } from 'react';
import { range } from '../../support/numbers.ts';
import { Select } from '../design/choices.tsx';
import { Dialog } from '../design/dialog.tsx';
import { attempt } from '../stores/notices.ts';
import { EXAMPLE_GROUPS } from './catalogue.ts';
import type { Example } from './example.ts';
import styles from './gallery.module.css';
import { openExample } from './open-example.ts';

export default function Gallery({ onClose }: { onClose(): void }): ReactNode {
  return (
    <Dialog
      title="Gallery"
      description="Each circuit shows one thing, and opens with the strategy and the panes for it. Your present work stays among the recent workspaces."
      width={1120}
      onClose={onClose}
    >
      <div className={styles.columns}>
        {EXAMPLE_GROUPS.map(({ group, examples }) => (
          <section key={group}>
            <h3 className={styles.heading}>{group}</h3>
            {examples.map((example) => (
              <Card key={example.id} example={example} onOpen={onClose} />
            ))}
          </section>
        ))}
      </div>
    </Dialog>
  );
}

function Card({ example, onOpen }: { example: Example; onOpen(): void }): ReactNode {
  const { title, sentence, size } = example;
  const [chosen, setChosen] = useState(size?.default);
  const open = (): void => {
    onOpen();
    attempt(() => openExample(example, chosen));
  };
  return (
    <div className={styles.card}>
      <button type="button" onClick={open}>
        <strong>{title}</strong>
        <span>{sentence}</span>
      </button>
      {size && (
        <Select
          label={`Size of ${title}`}
          value={String(chosen)}
          options={range(size.max - size.min + 1).map((above) => ({
            value: String(size.min + above),
            label: `${size.min + above} ${size.label}`,
          }))}
          onChange={(value) => setChosen(Number(value))}
        />
      )}
    </div>
  );
}
