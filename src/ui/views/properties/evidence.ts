/** Evidence on its way to other tools, and from them. */
import type { Circuit } from '../../../circuit/circuit.ts';
import { FILE_LIMIT, MAX_FILE_BYTES } from '../../../circuit/limits.ts';
import type { TraceOf } from '../../../engine/queries/traces.ts';
import type { Finding } from '../../../evidence/finding.ts';
import { proofIn } from '../../../evidence/outcome.ts';
import type { Property } from '../../../evidence/property.ts';
import { UsageError } from '../../../support/usage-error.ts';
import { chooseFiles, download } from '../../design/download.ts';
import { engine } from '../../engine/engine.ts';
import { showPane } from '../../panes/show-pane.ts';
import { currentCircuit, withItsMonitors } from '../../stores/circuit.ts';
import { attempt, notify } from '../../stores/notices.ts';
import { useRuns } from '../../stores/runs.ts';
import { startRun } from '../../stores/start-run.ts';
import { showTrace } from '../../stores/trace.ts';
import { useWorkspace } from '../../stores/workspace.ts';

const fileName = (extension: string): string => `${useWorkspace.getState().main.replace(/\.\w*$/, '')}.${extension}`;

export function downloadTrace({ circuit, property, trace }: TraceOf, format: 'witness' | 'vcd'): void {
  attempt(async () => {
    const text = await engine.query('traceFile', { circuit, property, trace, format }, { lane: 'slow' });
    download(fileName(format === 'vcd' ? 'vcd' : circuit.btor2 ? 'wit' : 'aiw'), text, 'text/plain');
  });
}

/** A proof that came without an invariant is made again by a run that must give one. */
export function downloadCertificate(circuit: Circuit, property: Property, finding: Finding): void {
  attempt(async () => {
    const proof = proofIn(property, finding) ?? (await proveAgain(circuit, property));
    if (!proof) throw new UsageError('No proof with a certificate was found.');
    download(
      fileName('certificate.aig'),
      await engine.query('certificateFile', { circuit, ...proof }, { lane: 'slow' }),
    );
  });
}

async function proveAgain(circuit: Circuit, property: Property): Promise<ReturnType<typeof proofIn>> {
  const { runs } = useRuns.getState();
  if (runs.some(({ run: { request } }) => request.circuit === circuit && request.comparison?.mode === 'three-valued')) {
    throw new UsageError('Three-valued equivalence is no safety property, and has no certificate.');
  }
  notify('This proof has no invariant to write down. Looking for one that has.');
  const entry = await startRun({
    circuit,
    verb: 'check',
    strategy: 'auto',
    properties: [property],
    wantsCertificate: true,
    label: 'certificate',
  });
  return entry && proofIn(property, (await entry.run.done).findings[0]);
}

export async function loadedCircuit(): Promise<Circuit> {
  const circuit = await currentCircuit();
  if (!circuit) throw new UsageError('The netlist has errors. Mend them first.');
  return circuit;
}

export function importWitness(): void {
  attempt(async () => {
    const [file] = await chooseFiles();
    if (!file) return;
    if (file.size > MAX_FILE_BYTES) throw new UsageError(`${file.name} is larger than ${FILE_LIMIT}.`);
    const typed = { circuit: withItsMonitors(await loadedCircuit()), texts: useWorkspace.getState().properties };
    const { circuit, properties } = await engine.query('prepareProperties', typed);
    const bytes = new Uint8Array(await file.arrayBuffer());
    const replayed = await engine.query('importWitness', { circuit, properties, name: file.name, bytes });
    const property = properties[replayed.property ?? -1];
    await showTrace({
      circuit,
      property,
      trace: replayed.trace,
      label: property ? `${file.name} on ${property.name}` : file.name,
    });
    showPane('trace', { beside: 'properties' });
  });
}
