/** Latches outside a property's cone of influence cannot affect its verdict, so checking leaves them out. */
import type { Circuit } from '../circuit/circuit.ts';
import { coneOfInfluence } from '../circuit/cone.ts';
import { literalsOf, type Property } from '../evidence/property.ts';

export function coneLatches(circuit: Circuit, properties: readonly Property[]): number[] {
  return coneOfInfluence(
    circuit,
    properties.flatMap((property) => literalsOf(circuit, property)),
  ).latches;
}
