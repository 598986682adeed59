/** Two ways to hand out variables, the most active first. */
import { grown } from './growth.ts';

export interface Activity {
  scores: Float64Array;
  /** What taking part in the current conflict adds to a score. */
  increment: number;
}

/** No queue holds variable 0, the constant. */
export const NO_VARIABLE = 0;

/** A binary heap, in exact order. */
export class Heap {
  /** From position 1. */
  private variables = new Int32Array(0);
  /** By variable; 0 when it is not in the heap. */
  private positions = new Int32Array(0);
  private size = 0;

  constructor(private readonly activity: Activity) {}

  reserve(variables: number): void {
    this.variables = grown(this.variables, variables + 1);
    this.positions = grown(this.positions, variables);
  }

  push(variable: number): void {
    if (this.positions[variable] === 0) this.siftUp(variable, ++this.size);
  }

  /** Restores the order after a variable's score has risen. */
  raise(variable: number): void {
    if (this.positions[variable] !== 0) this.siftUp(variable, this.positions[variable]);
  }

  pop(): number {
    if (this.size === 0) return NO_VARIABLE;
    const top = this.variables[1];
    this.siftDown(this.variables[this.size--]);
    this.positions[top] = 0;
    return top;
  }

  clear(): void {
    while (this.size > 0) this.positions[this.variables[this.size--]] = 0;
  }

  private siftUp(variable: number, from: number): void {
    const { variables, positions } = this;
    const { scores } = this.activity;
    let at = from;
    for (; at > 1 && scores[variables[at >> 1]] < scores[variable]; at >>= 1) {
      variables[at] = variables[at >> 1];
      positions[variables[at]] = at;
    }
    variables[at] = variable;
    positions[variable] = at;
  }

  private siftDown(variable: number): void {
    const { variables, positions, size } = this;
    const { scores } = this.activity;
    let at = 1;
    for (let child = 2; child <= size; at = child, child *= 2) {
      if (child < size && scores[variables[child + 1]] > scores[variables[child]]) child++;
      if (scores[variables[child]] <= scores[variable]) break;
      variables[at] = variables[child];
      positions[variables[at]] = at;
    }
    variables[at] = variable;
    positions[variable] = at;
  }
}

const BUCKET_COUNT = 33;
/** A score stays under 32 increments, so scaled by this it fits 31 bits. */
const SCALE = 2 ** 26;

/** Stacks of variables whose scores agree within a factor of two: a rough order, in constant time. */
export class Buckets {
  private readonly tops = new Int32Array(BUCKET_COUNT);
  private below = new Int32Array(0);
  private queued = new Uint8Array(0);
  private firstFilled = BUCKET_COUNT;

  constructor(private readonly activity: Activity) {}

  reserve(variables: number): void {
    this.below = grown(this.below, variables);
    this.queued = grown(this.queued, variables);
  }

  push(variable: number): void {
    if (this.queued[variable]) return;
    const bucket = Math.clz32((this.activity.scores[variable] / this.activity.increment) * SCALE);
    this.queued[variable] = 1;
    this.below[variable] = this.tops[bucket];
    this.tops[bucket] = variable;
    if (bucket < this.firstFilled) this.firstFilled = bucket;
  }

  pop(): number {
    for (; this.firstFilled < BUCKET_COUNT; this.firstFilled++) {
      const variable = this.tops[this.firstFilled];
      if (variable === NO_VARIABLE) continue;
      this.tops[this.firstFilled] = this.below[variable];
      this.queued[variable] = 0;
      return variable;
    }
    return NO_VARIABLE;
  }

  clear(): void {
    while (this.pop() !== NO_VARIABLE);
  }
}
