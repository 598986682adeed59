import type { OptionValues } from '../../framework/options.ts';
import type { Verb } from '../../framework/strategy.ts';
import { LAYOUTS, type Layout, type LayoutName } from '../panes/layout.ts';
import type { UserProperty, WorkspaceDraft } from '../workspace/workspace.ts';

export interface Example {
  /** Lessons name it by this. */
  readonly id: string;
  readonly title: string;
  readonly group: 'Rings and orders' | 'Properties' | 'SMV models' | 'Beyond breadth-first' | 'Larger circuits';
  /** What it is there to show. */
  readonly sentence: string;
  /** A file in `public/examples`, or what writes its .bench text for a size. */
  readonly source: string | ((size: number) => Promise<string>);
  readonly size?: { readonly label: string; readonly min: number; readonly default: number; readonly max: number };
  readonly verb?: Verb;
  readonly strategy: string;
  options?(size: number): OptionValues;
  readonly properties?: readonly UserProperty[];
  readonly layout: LayoutName | Layout;
}

export type ReadExampleFile = (name: string) => Promise<string>;

export async function workspaceOf(
  example: Example,
  read: ReadExampleFile,
  size = example.size?.default ?? 0,
): Promise<WorkspaceDraft> {
  const { id, source, verb, strategy, properties, layout } = example;
  const file =
    typeof source === 'string'
      ? { name: source, text: await read(source) }
      : { name: `${id}.bench`, text: await source(size) };
  const options = { [strategy]: example.options?.(size) ?? {} };
  return {
    files: [file],
    verb,
    strategy,
    options,
    properties,
    layout: typeof layout === 'string' ? LAYOUTS[layout] : layout,
  };
}
