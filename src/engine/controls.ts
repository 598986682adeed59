import type { StopFlag } from '../support/budget.ts';

const STOP = 0;
const STEPS_ALLOWED = 1;
const STEPS_TAKEN = 2;
const PEAK_NODES = 3;
const WORDS = 4;
const NO_PAUSE = 2 ** 31 - 1;

/** The words of shared memory by which a run is steered and watched, also in the middle of an operation. */
export class Controls {
  private readonly words: Int32Array<SharedArrayBuffer>;
  readonly stopFlag: StopFlag;

  constructor(readonly buffer = new SharedArrayBuffer(WORDS * Int32Array.BYTES_PER_ELEMENT)) {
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

  release(): void {
    this.pauseAfter(NO_PAUSE);
  }

  get isStepping(): boolean {
    return this.stepsAllowed !== NO_PAUSE;
  }
}
