import type { Span } from '../bdd/threads/timeline.ts';
import { DetailKind } from '../framework/step.ts';
import { range, sum } from '../support/numbers.ts';

export interface BandRecord {
  /** The levels that it owns. */
  readonly levels: number;
  readonly bytes: number;
  /** The batches that it sent to each other band. */
  readonly messages: readonly number[];
}

/** What the workers did during one step. */
export interface KernelRecord {
  readonly seconds: number;
  /** For each worker: its seconds of shared work, and when that was, as pairs of a start and an end in seconds. */
  readonly lanes: readonly { readonly busy: number; readonly spans: readonly number[] }[];
  /** False if there were too many spans to keep the later ones. */
  readonly isComplete: boolean;
  /** Of the step's largest breadth-first table. */
  readonly bands: readonly BandRecord[];
  readonly sweeps: number;
}

export const kernelDetail = new DetailKind<KernelRecord>('kernel');

/** Spans closer together than the step over this number are joined, as no picture could tell them apart. */
const RESOLUTION = 1000;

/** `start` and `end` are the step's, on the clock of the spans. */
export function lanesOf(spans: readonly Span[], workers: number, start: number, end: number): KernelRecord['lanes'] {
  return range(workers).map((worker) => {
    const own = spans.filter(({ thread }) => thread === worker);
    const joined: number[] = [];
    for (const span of own) {
      const isClose = span.start - joined[joined.length - 1] < (end - start) / RESOLUTION;
      if (isClose) joined[joined.length - 1] = span.end;
      else joined.push(span.start, span.end);
    }
    const busy = sum(own.map((span) => span.end - span.start)) / 1000;
    return { busy, spans: joined.map((time) => Math.max(0, time - start) / 1000) };
  });
}
