/** When each thread was at work, in memory that they all write. */
import { sharedBuffer } from '../../support/shared-memory.ts';

export interface SpanLog {
  readonly count: Int32Array;
  /** (thread, start, end) for each span. */
  readonly spans: Float64Array;
}

/** In milliseconds since 1970. */
export interface Span {
  readonly thread: number;
  readonly start: number;
  readonly end: number;
}

const MOST_SPANS = 1 << 14;

export function newSpanLog(): SpanLog {
  return { count: new Int32Array(sharedBuffer(4)), spans: new Float64Array(sharedBuffer(8 * 3 * MOST_SPANS)) };
}

/** A clock that all threads agree on. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}

/** A full log takes no more. */
export function recordSpan<Value>({ count, spans }: SpanLog, thread: number, work: () => Value): Value {
  if (Atomics.load(count, 0) >= MOST_SPANS) return work();
  const start = now();
  try {
    return work();
  } finally {
    const place = Atomics.add(count, 0, 1);
    if (place < MOST_SPANS) spans.set([thread, start, now()], 3 * place);
  }
}

/** Empties the log, while no other thread is at work. */
export function takeSpans({ count, spans }: SpanLog): { spans: Span[]; isComplete: boolean } {
  const length = Math.min(Atomics.exchange(count, 0, 0), MOST_SPANS);
  return {
    spans: Array.from({ length }, (_, at) => ({
      thread: spans[3 * at],
      start: spans[3 * at + 1],
      end: spans[3 * at + 2],
    })),
    isComplete: length < MOST_SPANS,
  };
}
