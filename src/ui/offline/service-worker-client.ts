/** The page's side of the service worker: isolation on a host that sends no headers, and use without a network. */
import { SERVED_META } from '../../support/served.ts';
import { recall, remember } from '../workspace/tab-memory.ts';

const SCRIPT = 'service-worker.js';
const ACTIVATION_MILLISECONDS = 4000;

/** For a page that is not isolated. Reloads it under the service worker, or resolves with why that cannot help. */
export async function reloadIsolated(): Promise<string | undefined> {
  if (!isSecureContext) return 'This page came over plain HTTP. Over HTTPS, or on localhost, it has them.';
  if (top !== self) return "This page is inside another site's frame. In a tab of its own it has them.";
  if (recall('reloaded')) {
    remember('reloaded', '');
    return 'This browser did not accept the headers that the service worker added. Try a current Chrome, Edge, Firefox or Safari.';
  }
  const refusal =
    'This browser did not let the service worker start, as happens in some private windows or with site data blocked. Allow site data for this address, or use an ordinary window.';
  try {
    await Promise.race([
      navigator.serviceWorker.register(SCRIPT).then(() => navigator.serviceWorker.ready),
      new Promise((_, reject) => setTimeout(reject, ACTIVATION_MILLISECONDS)),
    ]);
  } catch {
    return refusal;
  }
  if (!remember('reloaded', 'yes')) return refusal;
  location.reload();
  return undefined;
}

/** Marks the page with `data-offline` once every file is cached. A page of `ringside serve` is of no use without its server. */
export async function keepForOffline(): Promise<void> {
  if (import.meta.env.DEV || document.querySelector(`meta[name="${SERVED_META}"]`)) return;
  const { serviceWorker } = navigator;
  await serviceWorker.register(SCRIPT);
  serviceWorker.onmessage = () => document.documentElement.toggleAttribute('data-offline', true);
  (await serviceWorker.ready).active?.postMessage('keep the site');
}
