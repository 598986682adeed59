/** What `check` and `reach` tell of a model beside their results: its review, and its `COMPUTE` statements. */
import type { Delay } from '../../checking/delays.ts';
import type { Remark } from '../../checking/review.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { printable, startOf } from '../../circuit/report.ts';
import type { Property } from '../../evidence/property.ts';
import { traceLength } from '../../evidence/trace.ts';
import { printDiagnostic, warn } from '../output.ts';
import type { Session } from '../session.ts';
import { traceTable } from './trace-table.ts';

/** Prints the remarks as warnings, and gives them for JSON. Of those on premises, only the ones in `properties`. */
export async function tellReview(
  session: Session,
  file: string,
  circuit: Circuit,
  properties: readonly Property[] = [],
): Promise<object[] | undefined> {
  if (!circuit.model || session.interrupted.aborted) return undefined;
  const review = await session.engine.query('reviewModel', { circuit, seconds: session.secondsLeft });
  const isWanted = ({ property }: Remark): boolean =>
    property === undefined || properties.some(({ name }) => name === property);
  const remarks = review.remarks.filter(isWanted);
  for (const { position = startOf(file), message, trace } of remarks) {
    printDiagnostic({ ...position, severity: 'warning', message });
    for (const line of trace ? traceTable(circuit, undefined, trace) : []) process.stderr.write(`${line}\n`);
  }
  if (!review.isComplete) warn('the search for dead ends and for conditions that are never true was cut short');
  return remarks.map(({ kind, message, position, property, trace }) => ({
    kind,
    message,
    line: position?.line,
    property,
    traceLength: trace && traceLength(trace),
  }));
}

export async function computations(session: Session, circuit: Circuit): Promise<{ name: string; value: Delay }[]> {
  const asked = circuit.model?.computations ?? [];
  if (asked.length === 0) return [];
  const { engine, interrupted: signal, secondsLeft: seconds } = session;
  const delays = await engine.query('computeDelays', { circuit, seconds }, { signal }).catch((error) => {
    if (!signal.aborted) throw error;
  });
  return asked.map(({ name }, at) => ({ name, value: delays?.[at] ?? 'unknown' }));
}

export const computationLine = ({ name, value }: { name: string; value: Delay }): string =>
  `${printable(name)} is ${value}`;
