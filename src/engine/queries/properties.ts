import type { Circuit } from '../../circuit/circuit.ts';
import { type PreparedProperties, type PropertyText, prepareProperties } from '../../evidence/prepare.ts';
import type { Desk } from './desk.ts';

export const propertyQueries = {
  prepareProperties: (_desk: Desk, input: { circuit: Circuit; texts: readonly PropertyText[] }): PreparedProperties =>
    prepareProperties(input),
};
