import { type ComponentType, lazy, type ReactNode, Suspense } from 'react';
import { type DialogName, useDialog } from '../stores/dialog.ts';

const DIALOGS: Record<DialogName, ComponentType> = {
  palette: lazy(() => import('./palette.tsx')),
  recent: lazy(() => import('./recent.tsx')),
  share: lazy(() => import('./share.tsx')),
  help: lazy(() => import('./help.tsx')),
};

export function Dialogs(): ReactNode {
  const { name } = useDialog();
  const Open = name && DIALOGS[name];
  return <Suspense>{Open && <Open />}</Suspense>;
}
