/** Results go to stdout, and all else to stderr. */
import { type Diagnostic, formatDiagnostic } from '../circuit/diagnostic.ts';

export function print(...lines: string[]): void {
  process.stdout.write(`${lines.join('\n')}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value));
}

export function warn(message: string): void {
  process.stderr.write(`ringside: warning: ${message}\n`);
}

export function printDiagnostic(diagnostic: Diagnostic): void {
  process.stderr.write(`${formatDiagnostic(diagnostic)}\n`);
}
