import { ShieldAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { ISOLATION_HEADERS } from '../../support/isolation-headers.ts';
import { EmptyState } from '../design/pane-frame.tsx';

export function NotIsolated({ cause }: { cause: string }): ReactNode {
  const headers = Object.entries(ISOLATION_HEADERS).map(([name, value]) => `${name}: ${value}`);
  return (
    <EmptyState icon={ShieldAlert} title="Ringside cannot start here">
      <p role="alert">
        Its workers share memory, which browsers allow only on a cross-origin isolated page. <strong>{cause}</strong>
      </p>
      <br />
      <p>
        Or run <code>ringside serve</code> on your own computer. Whoever hosts this site can spare it the service worker
        by sending these headers over HTTPS:
      </p>
      <pre>{headers.join('\n')}</pre>
    </EmptyState>
  );
}
