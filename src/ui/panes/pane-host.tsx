import type { IDockviewPanelProps } from 'dockview-react';
import { CircleAlert } from 'lucide-react';
import { Activity, type ReactNode, Suspense, useEffect, useState } from 'react';
import { Button } from '../design/button.tsx';
import { ErrorBoundary } from '../design/error-boundary.tsx';
import { EmptyState } from '../design/pane-frame.tsx';
import { useRuns } from '../stores/runs.ts';
import { awaitView, STAGE, useStage } from '../stores/start-up.ts';
import { useWorkspace } from '../stores/workspace.ts';
import styles from './dock.module.css';
import type { Pane } from './pane.ts';
import { findPane } from './registry.ts';
import { TiedPane } from './tied-pane.tsx';
import { useTie } from './ties.ts';

export function PaneHost({ api }: IDockviewPanelProps): ReactNode {
  const [isVisible, setVisible] = useState(api.isVisible);
  useEffect(() => {
    setVisible(api.isVisible);
    const listener = api.onDidVisibilityChange((event) => setVisible(event.isVisible));
    return () => listener.dispose();
  }, [api]);
  return <PaneView id={api.id} isVisible={isVisible} />;
}

/** A view is first rendered when it is first seen. Behind another tab it keeps its state, and its effects are ended. */
export function PaneView({ id, isVisible }: { id: string; isVisible: boolean }): ReactNode {
  const [wasSeen, setSeen] = useState(false);
  const pane = findPane(id);
  const mayLoad = useStage((stage) => stage >= (pane?.isHeavy ? STAGE.heavyViews : STAGE.views));
  const runId = useRuns(({ currentId }) => currentId);
  const workspaceId = useWorkspace((workspace) => workspace.id);
  const tied = useTie(id);
  if (isVisible && !wasSeen) setSeen(true);

  if (!pane || !wasSeen) return null;
  const placeholder = <Placeholder pane={pane} />;
  const view = <Suspense fallback={placeholder}>{mayLoad ? <pane.component /> : placeholder}</Suspense>;
  return (
    <Activity mode={isVisible ? 'visible' : 'hidden'}>
      <section
        className={styles.pane}
        aria-label={id.replace(pane.id, pane.title).replace('~', ' ')}
        data-pane={id}
        data-stop
        tabIndex={-1}
      >
        <ErrorBoundary resetKey={`${workspaceId} ${runId} ${tied}`} fallback={failure}>
          {tied === undefined ? (
            view
          ) : (
            <TiedPane id={id} number={tied}>
              {view}
            </TiedPane>
          )}
        </ErrorBoundary>
      </section>
    </Activity>
  );
}

function Placeholder({ pane }: { pane: Pane }): ReactNode {
  useEffect(() => (pane.isHeavy ? undefined : awaitView()), [pane]);
  return (
    <div className={styles.pane} data-loading>
      {pane.id === 'editor' && <PlainNetlist />}
    </div>
  );
}

const PLAIN_CHARACTERS = 5000;

/** Stands in for the editor while that loads. */
function PlainNetlist(): ReactNode {
  const text = useWorkspace(({ files, main }) => files.find(({ name }) => name === main)?.text);
  return <pre className={styles.plainNetlist}>{text?.slice(0, PLAIN_CHARACTERS)}</pre>;
}

function failure(error: Error, retry: () => void): ReactNode {
  const actions = (
    <>
      <Button onClick={retry}>Try again</Button>
      <Button onClick={() => location.reload()}>Reload the page</Button>
    </>
  );
  return (
    <EmptyState icon={CircleAlert} title="This view failed" actions={actions}>
      Your work and the other views are unharmed. The cause: {error.message}
    </EmptyState>
  );
}
