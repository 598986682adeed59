import { dismiss, notify } from './notices.ts';
import { useWorkspace } from './workspace.ts';

/** Tells of something that the workspace has lost, and offers it back for as long as that workspace is open. */
export function offerUndo(message: string, undo: () => void): void {
  const notice = notify(message, 'warning', { label: 'Undo', run: undo });
  const unsubscribe = useWorkspace.subscribe((now, before) => {
    if (now.id === before.id) return;
    dismiss(notice);
    unsubscribe();
  });
}
