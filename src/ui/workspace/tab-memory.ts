/** What one tab remembers through a reload. Where the browser denies storage, it remembers nothing. */

type Key = 'workspace' | 'served' | 'reloaded';

export function recall(key: Key): string | undefined {
  try {
    return sessionStorage.getItem(`ringside.${key}`) || undefined;
  } catch {
    return undefined;
  }
}

/** Returns whether it could. */
export function remember(key: Key, value: string): boolean {
  try {
    sessionStorage.setItem(`ringside.${key}`, value);
    return true;
  } catch {
    return false;
  }
}
