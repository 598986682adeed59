import { distance } from 'fastest-levenshtein';
import { counted } from '../support/format-count.ts';
import type { SourcePosition } from './circuit.ts';
import type { Diagnostic } from './diagnostic.ts';

/** Of each severity. A file that is wrong on every line should not bury its reader. */
const MAX_DIAGNOSTICS = 200;
/** How many names may be compared, over all the suggestions for one file, so that reading stays linear. */
const SUGGESTION_EFFORT = 2_000_000;
const MAX_QUOTED_LENGTH = 80;
const MAX_LISTED = 12;

export const startOf = (file: string): SourcePosition => ({ file, line: 1, column: 1 });

/** With nothing that would move a terminal's cursor. */
export const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\ufffd');

/** A user's word as it appears in a message. */
export function quoted(word: string): string {
  const short = word.length > MAX_QUOTED_LENGTH ? `${word.slice(0, MAX_QUOTED_LENGTH)}…` : word;
  return `'${printable(short)}'`;
}

export function quotedList(words: readonly string[], separator = ', '): string {
  const shown = words.slice(0, MAX_LISTED).map(quoted).join(separator);
  return words.length > MAX_LISTED ? `${shown} and ${words.length - MAX_LISTED} more` : shown;
}

/** Gathers all that is wrong with a file, so that it is reported together. */
export class Report {
  private readonly found: Diagnostic[] = [];
  private readonly counts = { error: 0, warning: 0 };
  private readonly firstOmitted = new Map<Diagnostic['severity'], SourcePosition>();
  private effortLeft = SUGGESTION_EFFORT;

  get errorCount(): number {
    return this.counts.error;
  }

  get failed(): boolean {
    return this.counts.error > 0;
  }

  error(position: SourcePosition, message: string, length?: number): void {
    this.add('error', position, message, length);
  }

  warning(position: SourcePosition, message: string, length?: number): void {
    this.add('warning', position, message, length);
  }

  /** Takes over what was found in a trial reading. */
  include(other: Report): void {
    for (const { severity, message, length, ...position } of other.found) this.add(severity, position, message, length);
    for (const [severity, position] of other.firstOmitted) {
      this.counts[severity] += other.counts[severity] - MAX_DIAGNOSTICS;
      if (!this.firstOmitted.has(severity)) this.firstOmitted.set(severity, position);
    }
  }

  /** The tail of a message, "; did you mean 'x'?", or nothing if no acceptable candidate is near. */
  suggest(word: string, candidates: readonly string[], accepts?: (index: number) => boolean): string {
    if (this.effortLeft <= 0 || word.length > MAX_QUOTED_LENGTH) return '';
    this.effortLeft -= candidates.length;
    const lower = word.toLowerCase();
    let best: string | undefined;
    let bestDistance = Math.min(word.length - 1, Math.max(1, Math.ceil(word.length / 3)), 3) + 1;
    candidates.forEach((candidate, index) => {
      if (Math.abs(candidate.length - word.length) >= bestDistance || accepts?.(index) === false) return;
      const apart = editsBetween(lower, candidate.toLowerCase());
      if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
    });
    return best === undefined ? '' : `; did you mean ${quoted(best)}?`;
  }

  /** In the order of the source. */
  diagnostics(): Diagnostic[] {
    const files = [...new Set(this.found.map(({ file }) => file))];
    const sorted = this.found.toSorted(
      (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line - b.line || a.column - b.column,
    );
    for (const [severity, position] of this.firstOmitted) {
      const message = `${counted(this.counts[severity] - MAX_DIAGNOSTICS, `more ${severity}`)} not shown`;
      sorted.push({ ...position, severity, message });
    }
    return sorted;
  }

  private add(severity: Diagnostic['severity'], position: SourcePosition, message: string, length?: number): void {
    const { file, line, column } = position;
    if (++this.counts[severity] <= MAX_DIAGNOSTICS) this.found.push({ file, line, column, severity, message, length });
    else if (!this.firstOmitted.has(severity)) this.firstOmitted.set(severity, { file, line, column });
  }
}

/** Two neighbouring letters swapped are one slip of the fingers, not two. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2 || a.length !== b.length) return edits;
  let at = 0;
  while (a[at] === b[at]) at++;
  return a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b ? 1 : 2;
}
