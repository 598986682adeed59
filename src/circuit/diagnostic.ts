import type { SourcePosition } from './circuit.ts';

export interface Diagnostic extends SourcePosition {
  readonly severity: 'error' | 'warning';
  readonly message: string;
  /** How many characters to underline. */
  readonly length?: number;
}

export function formatDiagnostic({ file, line, column, severity, message }: Diagnostic): string {
  return `${file}:${line}:${column}: ${severity}: ${message}`;
}
