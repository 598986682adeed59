/** The WebAssembly memories that an arena places its tables in. */
import { canShareMemory } from '../support/shared-memory.ts';

export const PAGE_BYTES = 65_536;
export const MOST_BYTES = 2 ** 32;
const FIRST_PAGES = 64;

export interface Reservation {
  readonly memory: WebAssembly.Memory;
  /** The size that it can grow to. */
  readonly bytes: number;
}

/**
 * A memory claims address space for its greatest size at once, and small devices refuse much, so this asks for half
 * as much after each refusal. Growing an unshared memory would detach every table's view of it, so that kind has its
 * full size from the start; its pages cost nothing until they are touched.
 */
export function reserveMemory(wantedBytes: number, leastBytes: number): Reservation | undefined {
  const least = Math.max(FIRST_PAGES, Math.ceil(leastBytes / PAGE_BYTES));
  const wanted = Math.ceil(Math.min(wantedBytes, MOST_BYTES) / PAGE_BYTES);
  for (let maximum = Math.max(wanted, least); ; maximum = Math.max(least, Math.floor(maximum / 2))) {
    try {
      const initial = canShareMemory ? FIRST_PAGES : maximum;
      return {
        memory: new WebAssembly.Memory({ initial, maximum, shared: canShareMemory }),
        bytes: maximum * PAGE_BYTES,
      };
    } catch {
      if (maximum === least) return undefined;
    }
  }
}
