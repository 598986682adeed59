/** Twice a variable's number, plus one if negated. Variable 0 is the constant. */
export type SatLiteral = number;

export const NEVER: SatLiteral = 0;
export const ALWAYS: SatLiteral = 1;

export const not = (literal: SatLiteral): SatLiteral => literal ^ 1;
export const variableOf = (literal: SatLiteral): number => literal >> 1;
