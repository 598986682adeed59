/** The directives that carry meaning, each with a line of help. */
export const BLIF_DIRECTIVES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    '.model': '.model NAME begins a circuit.',
    '.inputs': '.inputs A B … lists inputs.',
    '.outputs': '.outputs Y Z … lists outputs.',
    '.clock': '.clock C … lists clocks.',
    '.names': '.names A B … Y gives Y as a cover: each row below is a product of the inputs, then the value of Y.',
    '.latch': '.latch NEXT STATE [TYPE CLOCK] [RESET] is a latch. A reset of 2 or 3, or none, is free.',
    '.subckt': '.subckt MODEL FORMAL=ACTUAL … is a copy of another model.',
    '.search': '.search FILE reads the models of another file.',
    '.conn': '.conn A Y makes Y a copy of A.',
    '.exdc': ".exdc begins the external don't-cares, which are skipped.",
    '.end': '.end ends a model.',
  }),
);

/** Timing, attributes and state encodings: nothing that changes what the logic computes. */
export const SKIPPED_DIRECTIVES: ReadonlySet<string> = new Set(
  `area delay wire wire_load_slope and_gate_delay cycle clock_event
   input_arrival input_required input_drive output_arrival output_required output_load max_input_load
   default_input_arrival default_input_required default_input_drive default_output_arrival
   default_output_required default_output_load default_max_input_load
   latch_order code attr attrib param no_merge`
    .split(/\s+/)
    .map((name) => `.${name}`),
);

const UNMAP =
  'needs a cell library, which BLIF does not hold; write plain logic with Yosys: read_liberty LIB; read_blif FILE; hierarchy -auto-top; flatten; techmap; async2sync; dffunmap; opt_clean; write_blif OUT.blif';

export const REFUSED_DIRECTIVES: ReadonlyMap<string, string> = new Map([
  ['.gate', `.gate ${UNMAP}`],
  ['.mlatch', `.mlatch ${UNMAP}`],
]);

export const KISS_REFUSAL =
  'a KISS2 state table is read only where it is the whole design; put it in a file of its own';
