import { Play } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../design/button.tsx';
import { startRun } from '../../stores/start-run.ts';
import { updateWorkspace } from '../../stores/workspace.ts';

/** For an empty pane: puts a strategy that fills it in the bar, and runs that. */
export function RunButton({ strategy, children }: { strategy: string; children: ReactNode }): ReactNode {
  const run = (): void => {
    updateWorkspace({ verb: 'reach', strategy });
    void startRun();
  };
  return (
    <Button icon={Play} onClick={run}>
      {children}
    </Button>
  );
}
