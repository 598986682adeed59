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
  readonly connections: Readonly<Record<string, readonly Bit[] | undefined>>;
}

export interface YosysModule {
  readonly attributes: Values;
  readonly ports: Readonly<Record<string, { readonly direction: string; readonly bits: readonly Bit[] }>>;
  readonly cells: Readonly<Record<string, YosysCell>>;
  readonly netnames: Readonly<Record<string, YosysWire>>;
}

export function topModuleOf(json: string): { name: string; module: YosysModule } | undefined {
  const { modules }: { modules: Record<string, YosysModule> } = JSON.parse(json);
  const top = Object.entries(modules).find(([, { attributes }]) => attributes.top !== undefined);
  return top && { name: top[0], module: top[1] };
}

export const isSet = (cell: YosysCell, parameter: string): boolean =>
  cell.parameters[parameter]?.includes('1') ?? false;

/** Bit `index` of a number written in binary. */
export const digitOf = (binary: string | undefined, index: number): Bit => (binary?.at(-1 - index) ?? 'x') as Bit;

/** The name of a wire's bit, with the index that the source gives it. */
export function bitName(name: string, { bits, offset = 0, upto }: YosysWire, index: number): string {
  return bits.length === 1 && offset === 0 ? name : `${name}[${offset + (upto ? bits.length - 1 - index : index)}]`;
}
