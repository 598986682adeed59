/** Latches outside a property's cone of influence cannot affect its verdict, so checking leaves them out. */
import type { Circuit } from '../../circuit/circuit.ts';
import { coneOfInfluence } from '../../circuit/cone.ts';
import { literalsOf, type Property } from '../../evidence/property.ts';
import { Machine, type MachineOptions } from '../../machine/machine.ts';
import type { Workplace } from '../../machine/workplace.ts';

export function coneLatches(circuit: Circuit, properties: readonly Property[]): number[] {
  return coneOfInfluence(
    circuit,
    properties.flatMap((property) => literalsOf(circuit, property)),
  ).latches;
}

export function coneMachine(
  workplace: Workplace,
  properties: readonly Property[],
  options: Omit<MachineOptions, 'latches'> = {},
): Machine {
  return new Machine(workplace, { ...options, latches: coneLatches(workplace.circuit, properties) });
}
