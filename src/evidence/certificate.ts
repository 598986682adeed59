/**
 * A proof that another tool can check with two SAT calls: the model itself, with one bad literal that is
 * "bad, or outside the invariant". No initial state has it, and no transition leads from a state without it to one with it.
 */
import { CircuitBuilder } from '../circuit/builder.ts';
import { type Circuit, negate } from '../circuit/circuit.ts';
import type { Invariant } from './finding.ts';
import type { SafetyProperty } from './property.ts';
import { setToLogic } from './set-to-logic.ts';

/** `circuit` is the one that was checked, so it has the gates of a typed property. */
export function buildCertificate(circuit: Circuit, property: SafetyProperty, invariant: Invariant): Circuit {
  const builder = CircuitBuilder.extending({
    name: circuit.name,
    inputs: circuit.inputs,
    latches: circuit.latches,
    gates: circuit.gates,
    constraints: circuit.constraints,
    nets: [...circuit.inputs, ...circuit.latches],
    outputs: [],
    bad: [],
    justice: [],
    fairness: [],
    covers: [],
  });
  const latches = circuit.latches.map(({ literal }) => literal);
  const inside = builder.andAll([
    setToLogic(builder, circuit, invariant.states, latches),
    ...(invariant.netClauses ?? []).map((clause) => builder.orAll(clause)),
  ]);
  builder.bad(property.name, builder.or(property.bad, negate(inside)));
  return builder.finish();
}
