import { type ComponentType, lazy, type ReactNode, Suspense } from 'react';
import { Dialog } from '../design/dialog.tsx';
import { ErrorBoundary } from '../design/error-boundary.tsx';
import { closeDialog, type DialogName, useDialog } from '../stores/dialog.ts';

const DIALOGS: Record<DialogName, ComponentType> = {
  palette: lazy(() => import('./palette.tsx')),
  recent: lazy(() => import('./recent.tsx')),
  share: lazy(() => import('./share.tsx')),
  help: lazy(() => import('./help.tsx')),
};

export function Dialogs(): ReactNode {
  const { name } = useDialog();
  const Open = name && DIALOGS[name];
  return (
    <ErrorBoundary resetKey={name} fallback={failure}>
      <Suspense>{Open && <Open />}</Suspense>
    </ErrorBoundary>
  );
}

function failure({ message }: Error): ReactNode {
  return (
    <Dialog title="This could not be opened" description="Reloading the page may help." onClose={closeDialog}>
      {message}
    </Dialog>
  );
}
