/** Sizes past which a file is refused, before anything of that size is allocated. */
export const MAX_FILE_BYTES = 200_000_000;
export const MAX_GATES = 10_000_000;
/** Nets and instances together, since a hierarchy can be vast and have no gates. */
export const MAX_NAMES = 16_000_000;
export const MAX_HIERARCHY_DEPTH = 256;

export const FILE_LIMIT = 'the limit of 200 MB';
export const GATE_LIMIT = 'the limit of 10 million gates';
