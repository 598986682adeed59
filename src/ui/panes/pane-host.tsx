import type { IDockviewPanelProps } from 'dockview-react';
import { CircleAlert } from 'lucide-react';
import { Activity, Component, type ReactNode, Suspense, useEffect, useState } from 'react';
import { Button } from '../design/button.tsx';
import { EmptyState } from '../design/pane-frame.tsx';
import { useHasSettled } from '../stores/start-up.ts';
import { useWorkspace } from '../stores/workspace.ts';
import styles from './dock.module.css';
import { findPane } from './registry.ts';

/** A view is first rendered when it is first seen. Behind another tab it keeps its state, and its effects are ended. */
export function PaneHost({ api }: IDockviewPanelProps): ReactNode {
  const [isVisible, setVisible] = useState(api.isVisible);
  const [wasSeen, setSeen] = useState(false);
  const hasSettled = useHasSettled();
  const workspaceId = useWorkspace(({ id }) => id);
  useEffect(() => {
    setVisible(api.isVisible);
    const listener = api.onDidVisibilityChange((event) => setVisible(event.isVisible));
    return () => listener.dispose();
  }, [api]);
  if (isVisible && !wasSeen) setSeen(true);

  const pane = findPane(api.id);
  if (!pane || !wasSeen) return null;
  const placeholder = (
    <div className={styles.pane} data-loading>
      {pane.id === 'editor' && <PlainNetlist />}
    </div>
  );
  return (
    <Activity mode={isVisible ? 'visible' : 'hidden'}>
      <section className={styles.pane} aria-label={pane.title} data-pane={pane.id} data-stop tabIndex={-1}>
        <PaneBoundary resetKey={workspaceId}>
          <Suspense fallback={placeholder}>{pane.isHeavy && !hasSettled ? placeholder : <pane.component />}</Suspense>
        </PaneBoundary>
      </section>
    </Activity>
  );
}

const PLAIN_CHARACTERS = 5000;

/** Stands in for the editor while that loads. */
function PlainNetlist(): ReactNode {
  const text = useWorkspace(({ files, main }) => files.find(({ name }) => name === main)?.text);
  return <pre className={styles.plainNetlist}>{text?.slice(0, PLAIN_CHARACTERS)}</pre>;
}

interface BoundaryProps {
  readonly resetKey: string;
  readonly children: ReactNode;
}

class PaneBoundary extends Component<BoundaryProps, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override componentDidUpdate({ resetKey }: BoundaryProps): void {
    if (this.state.error && resetKey !== this.props.resetKey) this.setState({ error: undefined });
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    const retry = <Button onClick={() => this.setState({ error: undefined })}>Try again</Button>;
    return (
      <EmptyState icon={CircleAlert} title="This view failed" actions={retry}>
        Your work and the other views are unharmed. The cause: {this.state.error.message}
      </EmptyState>
    );
  }
}
