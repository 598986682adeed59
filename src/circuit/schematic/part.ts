import type { Literal, Reset, SourcePosition } from '../circuit.ts';

export interface Pin {
  /** The key of the part that it reads. */
  readonly part: number;
  /** Drawn as a bubble. */
  readonly inverted: boolean;
}

/** One symbol of a schematic. */
export interface Part {
  readonly key: number;
  /** A gate's type, `INPUT` or `DFF`; a role such as `output` or `bad`; or `stub`, for a part that is not drawn out. */
  readonly type: string;
  readonly label?: string;
  /** The nets that it stands for, the one that it is named after first. */
  readonly nets: readonly string[];
  /** The value that it gives out or, for an output or property, takes in. */
  readonly literal: Literal;
  readonly pins: readonly Pin[];
  readonly reset?: Reset;
  readonly position?: SourcePosition;
}

/** A circuit as parts, made as they are asked for. Keys run from 0 to below `size`, though not all need be used. */
export interface Parts {
  readonly size: number;
  has(key: number): boolean;
  part(key: number): Part;
  /** The pin that reads a net or a property. */
  pinFor(name: string, literal: Literal): Pin | undefined;
}
