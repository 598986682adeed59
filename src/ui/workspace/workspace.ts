import { extensionOf } from '../../circuit/paths.ts';
import type { LoadOptions } from '../../circuit/sources.ts';
import type { Limits } from '../../engine/protocol.ts';
import type { Sweep } from '../../experiments/results.ts';
import type { OptionValues } from '../../framework/options.ts';
import type { Verb } from '../../framework/strategy.ts';
import { LAYOUTS, type Layout } from '../panes/layout.ts';
import type { KeptRun } from './kept-run.ts';

export interface WorkspaceFile {
  readonly name: string;
  readonly text: string;
}

export interface UserProperty {
  readonly kind: 'invariant' | 'ctl' | 'ltl';
  readonly text: string;
}

export interface NamedSweep extends Omit<Sweep, 'sources'> {
  readonly name: string;
}

/** All that the user has made. It is what is autosaved, saved as a file and shared as a link. */
export interface Workspace {
  readonly files: readonly WorkspaceFile[];
  /** The name of the file that is read; the others are there for it to name. */
  readonly main: string;
  readonly loadOptions: LoadOptions;
  readonly verb: Verb;
  readonly strategy: string;
  /** By strategy, the values that the user has set. */
  readonly options: Readonly<Record<string, OptionValues>>;
  readonly limits: Limits;
  /** As many as suit the machine, if absent. */
  readonly workers?: number;
  readonly seed: number;
  readonly properties: readonly UserProperty[];
  /** The Scratchpad's lines. */
  readonly scratchpad: readonly string[];
  /** The latches, by name, that Rings is projected onto. */
  readonly projection: readonly string[];
  readonly layout: Layout;
  /** Oldest first. */
  readonly runs: readonly KeptRun[];
  /** By pane, the number of the run that it is tied to. */
  readonly ties: Readonly<Record<string, number>>;
  /** The text of the Experiments view's plan, once the user has touched it. */
  readonly plan?: string;
  readonly sweeps: readonly NamedSweep[];
}

export type WorkspaceDraft = Partial<Workspace> & Pick<Workspace, 'files'>;

export const MOST_WORKERS = 16;
export const DEFAULT_STRATEGIES: Record<Verb, string> = { reach: 'bfs', check: 'auto' };

/** A `.sby` file is there to have its properties checked, so that is how it opens. */
export function defaultsFor(main: string): Partial<Workspace> {
  return extensionOf(main) === 'sby' ? { verb: 'check', layout: LAYOUTS.debug } : {};
}

export function completeWorkspace(draft: WorkspaceDraft): Workspace {
  const verb = draft.verb ?? 'reach';
  return {
    files: draft.files,
    main: draft.main ?? draft.files[0]?.name ?? '',
    loadOptions: draft.loadOptions ?? {},
    verb,
    strategy: draft.strategy ?? DEFAULT_STRATEGIES[verb],
    options: draft.options ?? {},
    limits: draft.limits ?? {},
    workers: draft.workers,
    seed: draft.seed ?? 0,
    properties: draft.properties ?? [],
    scratchpad: draft.scratchpad ?? [],
    projection: draft.projection ?? [],
    layout: draft.layout ?? LAYOUTS.explore,
    runs: draft.runs ?? [],
    ties: draft.ties ?? {},
    plan: draft.plan,
    sweeps: draft.sweeps ?? [],
  };
}
