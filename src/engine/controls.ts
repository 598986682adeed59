import type { StopFlag } from '../support/budget.ts';
import { sharedBuffer } from '../support/shared-memory.ts';

const STOP = 0;
const STEPS_ALLOWED = 1;
const STEPS_TAKEN = 2;
const PEAK_NODES = 3;
const WORDS = 4;
const NO_PAUSE = 2 ** 31 - 1;

/**
 * The words of shared memory by which a run is steered and watched, also in the middle of an operation. Where memory
 * is not shared, the owner and the worker each have a copy, and messages keep them alike between steps.
 */
export class Controls {
  private readonly words: Int32Array<SharedArrayBuffer>;
  readonly stopFlag: StopFlag;

  constructor(readonly buffer = sharedBuffer(WORDS * Int32Array.BYTES_PER_ELEMENT)) {
    this.words = new Int32Array(buffer);
    this.stopFlag = this.words.subarray(STOP, STOP + 1);
  }

  get stepsTaken(): number {
    return Atomics.load(this.words, STEPS_TAKEN);
  }

  set stepsTaken(count: number) {
    Atomics.store(this.words, STEPS_TAKEN, count);
  }

  get peakNodes(): number {
    return Atomics.load(this.words, PEAK_NODES);
  }

  set peakNodes(count: number) {
    Atomics.store(this.words, PEAK_NODES, count);
  }

  /** Zero, as in new memory, means no pause. */
  get stepsAllowed(): number {
    return Atomics.load(this.words, STEPS_ALLOWED) || NO_PAUSE;
  }

  /** The run waits once it has taken this many steps, the one where it begins included. */
  pauseAfter(steps: number): void {
    Atomics.store(this.words, STEPS_ALLOWED, steps);
  }

  /** Takes over the stop and the pause of the owner's copy. */
  obey(owners: Controls): void {
    for (const word of [STOP, STEPS_ALLOWED]) this.words[word] = owners.words[word];
  }

  /** Takes over the progress of the worker's copy. */
  track(workers: Controls): void {
    for (const word of [STEPS_TAKEN, PEAK_NODES]) this.words[word] = workers.words[word];
  }

  release(): void {
    this.pauseAfter(NO_PAUSE);
  }

  get isStepping(): boolean {
    return this.stepsAllowed !== NO_PAUSE;
  }
}
