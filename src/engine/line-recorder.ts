/** Keeps the lines of pseudo-code that run between two steps, for somebody who steps line by line. */
import type { LineLog } from '../framework/pseudocode.ts';
import type { PublishedSet } from '../framework/step.ts';
import type { LineRecord, MeasuredSet } from './protocol.ts';

/** One step of PDR may run millions of lines, and nobody steps through more than these. */
const MOST_LINES = 500;

export class LineRecorder implements LineLog {
  last?: number;
  isOn = false;
  private lines: LineRecord[] = [];

  constructor(
    readonly pseudocode: readonly string[],
    private readonly measure: (set: PublishedSet) => MeasuredSet,
  ) {}

  get isRecording(): boolean {
    return this.isOn && this.lines.length < MOST_LINES;
  }

  record(line: number, sets: readonly PublishedSet[]): void {
    this.lines.push({ line, sets: sets.map(this.measure) });
  }

  /** The lines since the last call. Where some were left out, the one that ran last still ends the list. */
  take(): LineRecord[] | undefined {
    if (this.lines.length === 0) return undefined;
    if (this.last !== undefined && this.lines.at(-1)?.line !== this.last) this.record(this.last, []);
    return this.lines.splice(0);
  }
}
