import { type LucideIcon, Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { EmptyState } from '../../design/pane-frame.tsx';
import { isActive, useCurrentRun } from '../../stores/runs.ts';
import { startRun } from '../../stores/start-run.ts';

/** For a view that has no step to show. `children` says what it will show. */
export function NoRun({ icon, children }: { icon: LucideIcon; children: ReactNode }): ReactNode {
  const entry = useCurrentRun();
  const isStarting = entry !== undefined && isActive(entry);
  const run = (
    <Button icon={Play} onClick={() => void startRun()}>
      Run the circuit
    </Button>
  );
  const title = isStarting ? 'Waiting for the first step' : entry ? 'This run took no steps' : 'Nothing has run yet';
  return (
    <EmptyState icon={icon} title={title} actions={!isStarting && run}>
      {children}
    </EmptyState>
  );
}
