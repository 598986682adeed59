/**
 * A simulated virtual memory under the tables of an arena. It evicts the page that was used least recently, so a
 * touch is a fault just in the memories too small for the pages used since that page's last touch. One pass thus
 * counts the faults for every size (Mattson, Gecsei, Slutz and Traiger, "Evaluation Techniques for Storage Hierarchies").
 */
import type { Arena } from './arena.ts';

export const PAGE_WORDS = 1024;

export class PageCounter {
  /** Of single words, and of a page at a time where a stretch is filled or copied. */
  touches = 0;
  onTouch?: (word: number, isWholeStretch: boolean) => void;
  /** The pages in use, the latest first. */
  private readonly recent: number[] = [];
  /** By how many other pages were used in between: how often a page was touched again. */
  private readonly returns: number[] = [];

  get pages(): number {
    return this.recent.length;
  }

  /** For each size of memory in pages, from 0 up to all. A page's first touch reads no disk, and is no fault. */
  faultsBySize(): number[] {
    const faults = new Array<number>(this.pages + 1).fill(0);
    for (let size = this.pages - 1; size >= 0; size--) faults[size] = faults[size + 1] + this.returns[size];
    return faults;
  }

  /** Counts the touches of every table that the body makes, which slows it some fifty times. */
  watch<Value>(arena: Arena, body: () => Value): Value {
    arena.wrapWords = (words, start) => this.watched(words, start / 4);
    try {
      return body();
    } finally {
      arena.wrapWords = undefined;
    }
  }

  private touch(word: number, isWholeStretch: boolean): void {
    const { recent, returns } = this;
    const page = Math.floor(word / PAGE_WORDS);
    this.touches++;
    this.onTouch?.(word, isWholeStretch);
    let depth = 0;
    for (let pushed = page; ; depth++) {
      const next = recent[depth];
      recent[depth] = pushed;
      if (next === page) break;
      if (next === undefined) return void returns.push(0);
      pushed = next;
    }
    returns[depth]++;
  }

  private touchAll(first: number, end: number): void {
    for (let word = first; word < end; word += PAGE_WORDS - (word % PAGE_WORDS)) this.touch(word, true);
  }

  /** The kernels run unchanged, on a proxy with the methods of an array that they use. */
  private watched(words: Int32Array, first: number): Int32Array {
    const methods: Record<string, unknown> = {
      length: words.length,
      byteLength: words.byteLength,
      subarray: (start: number, end?: number) => this.watched(words.subarray(start, end), first + start),
      fill: (value: number, start = 0, end = words.length) => {
        this.touchAll(first + start, first + end);
        words.fill(value, start, end);
      },
      copyWithin: (target: number, start: number, end: number) => {
        this.touchAll(first + start, first + end);
        this.touchAll(first + target, first + target + end - start);
        words.copyWithin(target, start, end);
      },
    };
    const proxy = new Proxy(methods, {
      get: (_, key: string) => {
        const at = Number(key);
        if (Number.isNaN(at)) return methods[key];
        this.touch(first + at, false);
        return words[at];
      },
      set: (_, key: string, value: number) => {
        const at = Number(key);
        this.touch(first + at, false);
        words[at] = value;
        return true;
      },
    });
    return proxy as unknown as Int32Array;
  }
}
