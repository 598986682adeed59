import { notify, useNotices } from './notices.ts';
import { useWorkspace } from './workspace.ts';

/** Tells of something that the workspace has lost, and offers it back for as long as that workspace is open. */
export function offerUndo(message: string, undo: () => void): void {
  const action = { label: 'Undo', run: undo };
  notify(message, 'warning', action);
  const unsubscribe = useWorkspace.subscribe((now, before) => {
    if (now.id === before.id) return;
    useNotices.setState((notices) => notices.filter((notice) => notice.action !== action), true);
    unsubscribe();
  });
}
