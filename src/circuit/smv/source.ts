/** An SMV file's text, and the reporting of what is wrong at a place in it. */
import type { SourcePosition } from '../circuit.ts';
import type { Report } from '../report.ts';
import type { Span } from './syntax.ts';

export class SmvError extends Error {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message);
  }
}

/** The place of what the reader declares by itself. */
export const NOWHERE: Span = { start: 0, end: 0 };

export class Source {
  private readonly lineStarts = [0];
  /** A module is read once for each instance, and its faults are told once. */
  private readonly told = new Set<string>();

  constructor(
    readonly file: string,
    readonly text: string,
    readonly report: Report,
  ) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.lineStarts.push(at + 1);
  }

  positionOf({ start }: Pick<Span, 'start'>): SourcePosition {
    let [low, high] = [0, this.lineStarts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lineStarts[middle] <= start) low = middle;
      else high = middle - 1;
    }
    return { file: this.file, line: low + 1, column: start - this.lineStarts[low] + 1 };
  }

  declaredAt(span: Span): SourcePosition | undefined {
    return span === NOWHERE ? undefined : this.positionOf(span);
  }

  /** On one line, without comments. */
  textOf({ start, end }: Span): string {
    return this.text
      .slice(start, end)
      .replace(/\/--[\s\S]*?--\/|(?<![\w$#-])--.*/g, ' ')
      .replace(/\s+/g, ' ');
  }

  error(span: Span, message: string): void {
    this.tell('error', span, message);
  }

  warning(span: Span, message: string): void {
    this.tell('warning', span, message);
  }

  hasError({ start, end }: Span): boolean {
    return this.told.has(`error ${start} ${end}`);
  }

  /** Reports an `SmvError` that the work throws, and gives undefined in its place. */
  attempt<Result>(work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof SmvError)) throw error;
      this.error(error.span, error.message);
      return undefined;
    }
  }

  private tell(severity: 'error' | 'warning', span: Span, message: string): void {
    const key = `${severity} ${span.start} ${span.end}`;
    if (this.told.has(key)) return;
    this.told.add(key);
    const position = this.positionOf(span);
    const lineEnd = (this.lineStarts[position.line] ?? this.text.length + 1) - 1;
    this.report[severity](position, message, Math.max(1, Math.min(span.end, lineEnd) - span.start));
  }
}
