/** A `state` or `input` line of a BTOR2 file. A witness names them by their order in the file. */
export interface Btor2Port {
  readonly name: string;
  readonly width: number;
  /** Only an array has it. */
  readonly indexWidth?: number;
  /** The names of its latches or inputs, least significant first, and element after element. */
  readonly bits: readonly string[];
  readonly hasInit?: boolean;
  /** For a state with no `next`: the inputs that give its next value. */
  readonly free?: readonly string[];
}

export interface Btor2Ports {
  readonly states: readonly Btor2Port[];
  readonly inputs: readonly Btor2Port[];
}
