/** Each is also the extension of its files. */
export const SET_FORMATS = ['aag', 'aig', 'blif', 'cnf', 'dot'] as const;

/** `exdc` is the whole circuit as BLIF, with the states outside the set as its don't cares. */
export type ExportFormat = (typeof SET_FORMATS)[number] | 'exdc';
