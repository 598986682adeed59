import { ListTree } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import type { SourcePosition } from '../../../circuit/circuit.ts';
import { IconButton } from '../../design/button.tsx';
import { Banner, PaneFrame } from '../../design/pane-frame.tsx';
import { useCircuit } from '../../stores/circuit.ts';
import { revealSource } from '../../stores/selection.ts';
import { CodeEditor } from './code-editor.tsx';
import styles from './editor.module.css';
import { FileMenu, FileTabs } from './file-tabs.tsx';
import { LoadOptionControls, ResetOffer } from './load-options.tsx';
import type { editor } from './monaco.ts';
import { Problems } from './problems.tsx';

const MEGABYTE = 1_000_000;

export default function EditorView(): ReactNode {
  const viewRef = useRef<editor.IStandaloneCodeEditor>(null);
  const hasOutline = useCircuit(({ reading }) => reading?.format !== 'verilog');
  const showOutline = (): void => {
    viewRef.current?.focus();
    viewRef.current?.trigger('toolbar', 'editor.action.quickOutline', undefined);
  };
  const goTo = (position: SourcePosition): void => {
    revealSource(position);
    viewRef.current?.focus();
  };
  const toolbar = (
    <>
      <FileTabs />
      {hasOutline && <IconButton icon={ListTree} label="Outline" onClick={showOutline} />}
      <FileMenu />
    </>
  );
  return (
    <PaneFrame toolbar={toolbar}>
      <div className={styles.column}>
        <YosysProgress />
        <ResetOffer />
        <CodeEditor viewRef={viewRef} />
        <Problems onPick={goTo} />
        <LoadOptionControls />
      </div>
    </PaneFrame>
  );
}

function YosysProgress(): ReactNode {
  const progress = useCircuit(({ progress, isLoading }) => (isLoading ? progress : undefined));
  if (!progress) return null;
  const { done, total } = progress;
  return (
    <Banner>
      <label className={styles.progress}>
        {done < total
          ? `Fetching Yosys, which reads Verilog: ${Math.round(done / MEGABYTE)} of ${Math.round(total / MEGABYTE)} MB`
          : 'Yosys is reading the design'}
        <progress value={done} max={total} />
      </label>
    </Banner>
  );
}
