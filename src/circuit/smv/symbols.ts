/** What each full name of a flattened model, such as `p1.buffer[2]`, stands for. */
import type { VariableType } from '../variables.ts';
import type { Expression, Module, Span, VariableSection } from './syntax.ts';

export interface Instance {
  readonly kind: 'instance';
  /** Empty for `main`. */
  readonly name: string;
  readonly module: Module;
  /** The process that its assignments belong to, as an index into `SymbolTable.processes`. */
  readonly process: number;
}

export interface ModelVariable {
  readonly kind: 'variable';
  readonly name: string;
  readonly section: VariableSection;
  readonly type: VariableType;
  readonly width: number;
  readonly span: Span;
}

/** A `DEFINE` or a parameter: an expression, and the instance that its names are read in. */
export interface Definition {
  readonly kind: 'define' | 'parameter';
  readonly name: string;
  readonly expression: Expression;
  readonly scope: Instance;
  readonly span: Span;
}

export type Entity =
  | Instance
  | ModelVariable
  | Definition
  | { readonly kind: 'array'; readonly first: number; readonly last: number }
  | { readonly kind: 'running'; readonly process: number }
  /** Its declaration has an error. */
  | { readonly kind: 'wrong' };

export const PROCESS_SELECTOR = '_process_selector_';

export const qualified = (owner: string, name: string): string => (owner === '' ? name : `${owner}.${name}`);

export class SymbolTable {
  readonly entities = new Map<string, Entity>();
  readonly constants = new Set<string>();
  /** `main`, then each `process` instance. */
  readonly processes: string[] = ['main'];

  constructor(readonly doubtful: ReadonlySet<string>) {}

  /** The names that can follow `owner.` */
  membersOf(owner: string): string[] {
    const prefix = qualified(owner, '');
    const inside = [...this.entities.keys()].filter((name) => name.startsWith(prefix));
    return inside.map((name) => name.slice(prefix.length)).filter((name) => /^[^.[]+$/.test(name));
  }
}
