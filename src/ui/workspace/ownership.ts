/** A stored workspace is written by one tab at a time: the one that holds its lock, which the browser frees when the tab ends. */

const PREFIX = 'ringside.workspace.';

let held: { readonly id: string; release(): void } | undefined;

/** Gives up the last one if it succeeds. Fails if another tab has the workspace, or if there is no telling. */
export function claim(id: string): Promise<boolean> {
  if (held?.id === id) return Promise.resolve(true);
  return new Promise<boolean>((resolve, reject) => {
    const hold = (lock: Lock | null): Promise<void> | undefined => {
      resolve(lock !== null);
      if (!lock) return undefined;
      held?.release();
      return new Promise((release) => {
        held = { id, release };
      });
    };
    navigator.locks.request(PREFIX + id, { ifAvailable: true }, hold).catch(reject);
  }).catch(() => false);
}

/** The workspaces that any tab has open. */
export async function claimed(): Promise<string[]> {
  const { held: locks = [] } = (await navigator.locks?.query()) ?? {};
  return locks.flatMap(({ name }) => (name?.startsWith(PREFIX) ? name.slice(PREFIX.length) : []));
}
