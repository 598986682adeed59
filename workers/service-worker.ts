/**
 * A scope has one service worker, so this one does two jobs: it adds the isolation headers that a static host may
 * not send, and it keeps the site for use without a network. It holds no list of its own, so it never goes out of date.
 */
import { ISOLATION_HEADERS } from '../src/support/isolation-headers.ts';

interface LastingEvent {
  waitUntil(work: Promise<unknown>): void;
}

/** As much of the worker's scope as is used here; TypeScript's own types for it clash with the page's. */
interface Scope {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void>; matchAll(): Promise<readonly unknown[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: 'install' | 'activate', listener: (event: LastingEvent) => void): void;
  addEventListener(type: 'message', listener: (event: LastingEvent & MessageEvent) => void): void;
  addEventListener(
    type: 'fetch',
    listener: (event: LastingEvent & { request: Request; respondWith(response: Promise<Response>): void }) => void,
  ): void;
}

/** Written by the build, with paths relative to the site. */
export interface SiteFiles {
  readonly atOnce: readonly string[];
  readonly onFirstUse: readonly string[];
}

const scope = self as unknown as Scope;
const site = scope.registration.scope;
const cacheName = `ringside ${site}`;

/** These have their content's hash in their names. */
const neverChanges = (url: string): boolean => url.startsWith(`${site}assets/`);

scope.addEventListener('install', (event) => event.waitUntil(scope.skipWaiting()));
scope.addEventListener('activate', (event) => event.waitUntil(scope.clients.claim()));
scope.addEventListener('message', (event) => {
  // Without a network, what was kept before stays as it is.
  event.waitUntil(
    keepSite().then(
      () => event.source?.postMessage('kept'),
      () => {},
    ),
  );
});
scope.addEventListener('fetch', (event) => {
  const { request } = event;
  if (request.method === 'GET' && request.url.startsWith(site))
    event.respondWith(answer(request, event).then(isolated));
});

async function answer(request: Request, event: LastingEvent): Promise<Response> {
  if (!neverChanges(request.url))
    return fetch(request).catch(async () => (await kept(request.url)) ?? Response.error());
  const known = await kept(request.url);
  if (known) return known;
  const response = await fetch(request);
  const copy = response.status === 200 && response.clone();
  if (copy)
    event.waitUntil(
      caches
        .open(cacheName)
        .then((cache) => cache.put(request.url, copy))
        .catch(() => {}),
    );
  return response;
}

function kept(url: string): Promise<Response | undefined> {
  const path = url.replace(/[?#].*/s, '').replace(/index\.html$/, '');
  return caches.match(path, { cacheName, ignoreVary: true }).catch(() => undefined);
}

function isolated(response: Response): Response {
  if (response.status === 0) return response;
  const headers = new Headers(response.headers);
  for (const [name, value] of Object.entries(ISOLATION_HEADERS)) headers.set(name, value);
  return new Response(response.body, { status: response.status, statusText: response.statusText, headers });
}

async function keepSite(): Promise<void> {
  const { atOnce, onFirstUse }: SiteFiles = await (await fetch(`${site}site-files.json`, { cache: 'no-cache' })).json();
  const urlOf = (path: string): string => new URL(path, site).href;
  const cache = await caches.open(cacheName);
  const had = (await cache.keys()).map(({ url }) => url);
  await cache.addAll(atOnce.map(urlOf).filter((url) => !(neverChanges(url) && had.includes(url))));
  // The page comes last, so the one that is kept always has all of its scripts.
  await cache.add(new Request(site, { cache: 'no-cache' }));

  // Another tab may still be on an earlier release, and need its files.
  if ((await scope.clients.matchAll()).length > 1) return;
  const wanted = new Set([site, ...atOnce.map(urlOf), ...onFirstUse.map(urlOf)]);
  await Promise.all(had.filter((url) => !wanted.has(url)).map((url) => cache.delete(url)));
}
