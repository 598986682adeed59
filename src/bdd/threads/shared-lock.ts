/** Waiting for other threads, never for ever: a thread that dies holds its locks. */

/** A wait is mostly over sooner than the system could wake a thread, so it begins by looking this often. */
const SPINS = 2000;
const WAIT_MILLISECONDS = 20;
/** A thread that does nothing through so many waits is taken for dead. Waits are counted, as the clock runs on while a computer sleeps. */
export const MOST_WAITS = 1500;

/** Tells whether the word changed within one short wait. */
export function waitForChange(words: Int32Array, at: number, value: number): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(words, at) !== value) return true;
  return Atomics.wait(words, at, value, WAIT_MILLISECONDS) !== 'timed-out';
}

const OPEN = 0;
const HELD = 1;
const WANTED = 2;

/** Takes the mutex in one word of shared memory. False if the holder seems to have died. */
export function acquire(words: Int32Array, at: number): boolean {
  if (Atomics.compareExchange(words, at, OPEN, HELD) === OPEN) return true;
  for (let waits = 0; Atomics.exchange(words, at, WANTED) !== OPEN; ) {
    if (!waitForChange(words, at, WANTED) && ++waits > MOST_WAITS) return false;
  }
  return true;
}

export function release(words: Int32Array, at: number): void {
  if (Atomics.exchange(words, at, OPEN) === WANTED) Atomics.notify(words, at, 1);
}
