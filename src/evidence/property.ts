import type { Circuit, Literal, SourcePosition } from '../circuit/circuit.ts';
import { coneOfInfluence } from '../circuit/cone.ts';
import { atomsOf, type Formula, type LtlFormula } from '../circuit/properties/formula.ts';

export type { Formula };

interface Named {
  readonly name: string;
  readonly position?: SourcePosition;
}

/** Fails when `bad` and the constraints hold at the end of some path. For a cover goal that is the good news. */
export interface SafetyProperty extends Named {
  readonly kind: 'safety';
  readonly bad: Literal;
  readonly isCover?: boolean;
}

export interface JusticeProperty extends Named {
  readonly kind: 'justice';
  readonly literals: readonly Literal[];
}

export interface CtlProperty extends Named {
  readonly kind: 'ctl';
  readonly formula: Formula;
}

/** The engine turns it into a justice property, so no strategy is given one. */
export interface LtlProperty extends Named {
  readonly kind: 'ltl';
  readonly formula: LtlFormula;
}

export type Property = SafetyProperty | JusticeProperty | CtlProperty | LtlProperty;

/** The file's own: its bad states, its justice properties, its CTL and LTL formulas, then its cover goals. */
export function propertiesOf({ bad, justice, covers, model }: Circuit): Property[] {
  return [
    ...bad.map(({ name, literal, position }): Property => ({ kind: 'safety', name, position, bad: literal })),
    ...justice.map(({ name, literals, position }): Property => ({ kind: 'justice', name, position, literals })),
    ...(model?.specifications ?? []),
    ...covers.map(
      ({ name, literal, position }): Property => ({ kind: 'safety', name, position, bad: literal, isCover: true }),
    ),
  ];
}

export const isCover = (property: Property): boolean => property.kind === 'safety' && property.isCover === true;

/** The cone of influence: no other latch can affect the properties' verdicts. */
export function coneLatches(circuit: Circuit, properties: readonly Property[]): number[] {
  return coneOfInfluence(
    circuit,
    properties.flatMap((property) => literalsOf(circuit, property)),
  ).latches;
}

/** The literals that its verdict depends on, beside the constraints. */
export function literalsOf(circuit: Circuit, property: Property): Literal[] {
  if (property.kind === 'safety') return [property.bad];
  const own = property.kind === 'justice' ? property.literals : atomsOf(property.formula);
  return [...own, ...circuit.fairness.map(({ literal }) => literal)];
}
