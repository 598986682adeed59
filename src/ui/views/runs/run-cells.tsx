/** What every table of runs has. */
import { Pin, RotateCw, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '../../design/badge.tsx';
import { IconButton } from '../../design/button.tsx';
import { GLOSSARY } from '../../design/glossary.ts';
import { changeRun, deleteRun, type ListedRun } from '../../stores/kept-runs.ts';
import { rerun } from '../../stores/open-job.ts';
import { useWorkspace } from '../../stores/workspace.ts';

export function StaleBadge({ run: { isStale, job } }: { run: ListedRun }): ReactNode {
  const main = useWorkspace((workspace) => workspace.main);
  if (job && job.circuit !== main) return <Badge hint="It is a run of this other circuit.">{job.circuit}</Badge>;
  return isStale && <Badge hint={GLOSSARY.stale}>stale</Badge>;
}

/** `label` tells it from its namesakes. */
export function RunActions({ run, label }: { run: ListedRun; label: string }): ReactNode {
  const { number, isPinned, job } = run;
  return (
    <>
      <IconButton
        icon={Pin}
        label={`Pin ${label}`}
        hint="A pinned run never makes room for others, and is always charted"
        aria-pressed={isPinned}
        onClick={() => changeRun(number, { isPinned: !isPinned })}
      />
      <IconButton
        icon={RotateCw}
        label={`Rerun ${label}`}
        hint="Run it again, on the netlist as it is now"
        disabled={!job}
        onClick={() => rerun(run)}
      />
      <IconButton icon={X} label={`Remove ${label}`} hint="Remove this run" onClick={() => deleteRun(number)} />
    </>
  );
}
