/**
 * A proof that another tool can check with two SAT calls: the model itself, with one bad literal that is
 * "bad, or outside the invariant". No initial state has it, and no transition leads from a state without it to one with it.
 */
import { CircuitBuilder } from '../circuit/builder.ts';
import { type Circuit, negate } from '../circuit/circuit.ts';
import type { Invariant } from './finding.ts';
import type { SafetyProperty } from './property.ts';
import { setToLogic } from './set-to-logic.ts';

export interface Proof {
  readonly property: SafetyProperty;
  readonly invariant: Invariant;
}

/** `circuit` is the one that was checked, so it has the gates of a typed property. */
export function buildCertificate(circuit: Circuit, property: SafetyProperty, invariant: Invariant): Circuit {
  return buildJointCertificate(circuit, [{ property, invariant }]);
}

/** One certificate for several properties, since a conjunction of inductive sets is inductive. */
export function buildJointCertificate(circuit: Circuit, proofs: readonly Proof[]): Circuit {
  const builder = CircuitBuilder.extending({
    name: circuit.name,
    inputs: withPlainSymbols(circuit.inputs, 'i'),
    latches: withPlainSymbols(circuit.latches, 'l'),
    gates: circuit.gates,
    constraints: withPlainSymbols(circuit.constraints, 'c'),
    nets: [],
    outputs: [],
    bad: [],
    justice: [],
    fairness: withPlainSymbols(circuit.fairness, 'f'),
    covers: [],
  });
  const latches = circuit.latches.map(({ literal }) => literal);
  const invariants = proofs.map(({ invariant }) => invariant);
  const sets = new Set(invariants.map(({ states }) => states));
  const inside = builder.andAll([
    ...Array.from(sets, (set) => setToLogic(builder, circuit, set, latches)),
    ...invariants.flatMap(({ netClauses = [] }) => netClauses.map((clause) => builder.orAll(clause))),
  ]);
  const bad = builder.orAll(proofs.map(({ property }) => property.bad));
  const [{ name }] = withPlainSymbols([proofs.length === 1 ? proofs[0].property : { name: 'any' }], 'b');
  builder.bad(name, builder.or(bad, negate(inside)));
  const certificate = builder.finish();
  return { ...certificate, nets: [...certificate.inputs, ...certificate.latches] };
}

/** Certifaiger takes `=N` or `<N` in a symbol for a mapping to a literal. A name like `l3` is written as no symbol. */
function withPlainSymbols<Item extends { readonly name: string }>(items: readonly Item[], letter: string): Item[] {
  return items.map((item, at) => (/[=<]/.test(item.name) ? { ...item, name: letter + at } : item));
}
