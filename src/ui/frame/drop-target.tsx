import { FolderOpen } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { EmptyState } from '../design/pane-frame.tsx';
import { attempt } from '../stores/notices.ts';
import { droppedFiles } from '../workspace/dropped-files.ts';
import { openFiles } from '../workspace/open-files.ts';
import styles from './app.module.css';

/** The whole page takes files, before the editor can take them as text. */
export function DropTarget(): ReactNode {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const onFiles = (
      type: 'dragover' | 'dragleave' | 'drop',
      handle: (event: DragEvent, data: DataTransfer) => void,
    ): void => {
      const listener = (event: DragEvent): void => {
        if (!event.dataTransfer?.types.includes('Files')) return;
        event.preventDefault();
        event.stopPropagation();
        handle(event, event.dataTransfer);
      };
      addEventListener(type, listener, { capture: true, signal: listening.signal });
    };
    onFiles('dragover', () => setOver(true));
    onFiles('dragleave', ({ relatedTarget }) => setOver(relatedTarget !== null));
    onFiles('drop', (_, data) => {
      setOver(false);
      attempt(() => droppedFiles(data).then(openFiles));
    });
    return () => listening.abort();
  }, []);
  return (
    isOver && (
      <div className={styles.dropTarget}>
        <EmptyState icon={FolderOpen} title="Drop to open">
          Netlists in .bench, BLIF, AIGER or Verilog, a folder of them, or a Ringside workspace. Your present work is
          kept.
        </EmptyState>
      </div>
    )
  );
}
