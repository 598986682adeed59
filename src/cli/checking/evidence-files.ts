/** The files by which another tool can check a verdict. */
import type { Command } from 'commander';
import type { Circuit } from '../../circuit/circuit.ts';
import { formatOfExtension, writeCircuit } from '../../circuit/save.ts';
import { buildJointCertificate } from '../../evidence/certificate.ts';
import type { Finding } from '../../evidence/finding.ts';
import { proofIn, traceIn } from '../../evidence/outcome.ts';
import { isCover, type Property } from '../../evidence/property.ts';
import { writeVcd } from '../../evidence/vcd.ts';
import { writeWitness } from '../../evidence/witness.ts';
import { requireWritable, writeOutput } from '../files.ts';
import { warn } from '../output.ts';

export interface EvidenceFlags {
  readonly witness?: string;
  readonly vcd?: string;
  readonly certificate?: string;
}

export interface Checked {
  readonly circuit: Circuit;
  readonly properties: readonly Property[];
  readonly findings: readonly Finding[];
}

export function addEvidenceFlags(command: Command): Command {
  return command
    .option('--witness <FILE>', 'write the first counterexample as an AIGER witness, or a BTOR2 one for that format')
    .option('--vcd <FILE>', 'write the first counterexample as a waveform')
    .option('--certificate <FILE>', 'write an AIGER certificate (.aig or .aag) of the safety properties that hold');
}

export function requireEvidenceWritable({ witness, vcd, certificate }: EvidenceFlags): void {
  for (const path of [witness, vcd, certificate]) if (path !== undefined) requireWritable(path);
}

export function writeEvidence(flags: EvidenceFlags, checked: Checked): void {
  const { circuit, properties, findings } = checked;
  const coversLast = findings.toSorted(
    (a, b) => Number(isCover(properties[a.property])) - Number(isCover(properties[b.property])),
  );
  const first = coversLast.find(traceIn);
  const trace = first && traceIn(first);
  for (const path of trace ? [] : [flags.witness, flags.vcd]) {
    if (path !== undefined) warn(`${path} was not written, as there is no trace`);
  }
  if (trace && flags.witness !== undefined)
    writeOutput(flags.witness, writeWitness(circuit, properties[first.property], trace));
  if (trace && flags.vcd !== undefined) writeOutput(flags.vcd, writeVcd(circuit, trace));
  if (flags.certificate !== undefined) writeCertificate(flags.certificate, checked);
}

function writeCertificate(path: string, { circuit, properties, findings }: Checked): void {
  const holding = findings.filter(({ verdict, property }) => verdict === 'holds' && !isCover(properties[property]));
  const proofs = holding.flatMap((finding) => {
    const property = properties[finding.property];
    const proof = proofIn(property, finding);
    if (!proof) warn(`"${property.name}" holds by a proof that has no certificate`);
    return proof ?? [];
  });
  if (proofs.length === 0) warn(`${path} was not written, as no safety property was proved by an invariant`);
  else
    writeOutput(
      path,
      writeCircuit(buildJointCertificate(circuit, proofs), formatOfExtension(path) === 'aag' ? 'aag' : 'aig').bytes,
    );
}
