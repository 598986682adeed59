/** Sizes past which a file is refused, before anything of that size is allocated. */
export const MAX_FILE_BYTES = 200_000_000;
export const MAX_GATES = 10_000_000;
export const MAX_INPUTS = 1_000_000;
export const MAX_LATCHES = 1_000_000;
/** Nets and instances together, since a hierarchy can be vast and have no gates. */
export const MAX_NAMES = 16_000_000;
/** The same for Verilog, where each costs far more. It bounds an array's bits and a loop's rounds as well. */
export const MAX_VERILOG_NAMES = 1_000_000;
export const MAX_MACRO_TEXT = 10_000_000;
/** The operands of one concurrent assertion. */
export const MAX_ASSERTION_PARTS = 1000;
export const MAX_HIERARCHY_DEPTH = 256;

export const FILE_LIMIT = 'the limit of 200 MB';
export const GATE_LIMIT = 'the limit of 10 million gates';
export const MACRO_LIMIT = 'the limit of 10 MB';
export const VERILOG_NAME_LIMIT = 'the limit of 1 million';

/** The limit that so many inputs and latches pass, if any. */
export function leafLimitPassed(inputs: number, latches: number): string | undefined {
  if (inputs > MAX_INPUTS) return 'the limit of 1 million inputs';
  return latches > MAX_LATCHES ? 'the limit of 1 million latches' : undefined;
}
