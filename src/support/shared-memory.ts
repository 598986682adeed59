/** Browsers share memory between threads only on a cross-origin isolated page. Elsewhere a run has one worker. */
export const canShareMemory: boolean =
  typeof SharedArrayBuffer !== 'undefined' && globalThis.crossOriginIsolated !== false;

/**
 * Use this in place of `new SharedArrayBuffer`. Where nothing can be shared the buffer is a plain one, on which
 * `Atomics` work too, except for waiting; another thread then gets a copy.
 */
export function sharedBuffer(bytes: number): SharedArrayBuffer {
  return canShareMemory ? new SharedArrayBuffer(bytes) : (new ArrayBuffer(bytes) as unknown as SharedArrayBuffer);
}
