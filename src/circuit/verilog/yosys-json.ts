/** The part of Yosys's `write_json` that we read. */

/** A wire's bit by number, or a constant. */
export type Bit = number | '0' | '1' | 'x' | 'z';

/** Numbers are written in binary, and text as it is. */
type Values = Readonly<Record<string, string | undefined>>;

export interface YosysWire {
  /** Least significant first. */
  readonly bits: readonly Bit[];
  readonly offset?: number;
  /** Set for a range that ascends, such as `[0:7]`. */
  readonly upto?: number;
  readonly hide_name: number;
  readonly attributes: Values;
}

export interface YosysCell {
  readonly type: string;
  readonly hide_name: number;
  readonly parameters: Values;
  readonly attributes: Values;
  readonly connections: Readonly<Record<string, Bit[] | undefined>>;
}

export interface YosysMemory {
  readonly attributes: Values;
  readonly width: number;
  /** The address of its first word. */
  readonly start_offset: number;
  readonly size: number;
}

export interface YosysModule {
  readonly attributes: Values;
  readonly ports: Readonly<Record<string, { readonly direction: string; readonly bits: readonly Bit[] }>>;
  readonly cells: Readonly<Record<string, YosysCell>>;
  readonly memories?: Readonly<Record<string, YosysMemory>>;
  readonly netnames: Readonly<Record<string, YosysWire>>;
}

export function modulesOf(json: string): Map<string, YosysModule> {
  const { modules = {} }: { modules?: Record<string, YosysModule> } = JSON.parse(json);
  return new Map(Object.entries(modules));
}

export const numberOf = (cell: YosysCell, parameter: string): number =>
  Number.parseInt(cell.parameters[parameter] ?? '0', 2);

export const isSet = (cell: YosysCell, parameter: string): boolean =>
  cell.parameters[parameter]?.includes('1') ?? false;

/** Bit `index` of a number written in binary. */
export const digitOf = (binary: string | undefined, index: number): Bit => (binary?.at(-1 - index) ?? 'x') as Bit;
