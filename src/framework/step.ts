/** What a strategy yields. Views read sets and kinds of detail, and know no strategy by name. */
import type { Finding } from '../evidence/finding.ts';
import type { StateSet } from '../machine/state-set.ts';

export type Bound = 'exact' | 'under' | 'over';

/** What a set is for, which decides how the views draw it. */
export type SetRole =
  /** The set so far. The runner publishes it from `Step.reached`. */
  | 'reached'
  /** The forward states that this step found; with bound `over`, an approximate ring. */
  | 'ring'
  /** The states that this step found on the way back from the bad states. */
  | 'backward-ring'
  /** The set whose image is taken next. */
  | 'frontier'
  | 'bad'
  /** The bad states or the initial states, enlarged. */
  | 'target'
  /** An over-approximation that the search stays inside. */
  | 'halo'
  /** What an approximation let the search leave out. */
  | 'pruned'
  /** A set before and after subsetting. */
  | 'before-subset'
  | 'subset'
  /** An over-approximation of the states within some number of steps, kept as clauses. */
  | 'frame'
  /** A window, a partition or a projection. */
  | 'part'
  /** A subformula's states, or an iterate of its fixpoint. */
  | 'formula';

export interface PublishedSet {
  readonly name: string;
  readonly role: SetRole;
  /** How `set` relates to what its name says. */
  readonly bound: Bound;
  readonly set: StateSet;
}

export interface Reached {
  readonly set: StateSet;
  /** How `set` relates to all the reachable states. A run that is cut short reports this, so it must be true. */
  readonly bound: Bound;
  /** The bound holds only of the steps so far, as for an approximate ring before the fixpoint. It is charted and never reported. */
  readonly provisional?: boolean;
}

export interface Step {
  /** One sentence on what just happened. */
  readonly says: string;
  /** The set so far. Every step of `reach` has one. */
  readonly reached?: Reached;
  /** This step's `reached` is exactly the states within so many transitions. */
  readonly distance?: number;
  /** A later finding on a property replaces an earlier `unknown`. */
  readonly findings?: readonly Finding[];
  /** An event to mark on the timeline and the rings, in a word or two, such as "dead end". */
  readonly mark?: string;
  /** Further series for the Steps view, by label. */
  readonly metrics?: Readonly<Record<string, number>>;
  /** The line of the pseudo-code that just ran, from 0. If absent, the last that a `Pseudocode` marked. */
  readonly line?: number;
  /** Called only if someone is watching, and then before the strategy resumes. */
  readonly sets?: () => readonly PublishedSet[];
  /** Likewise. Details are small; sets belong in `sets`. */
  readonly details?: () => readonly Detail[];
  /** The table's variables, top first. The last step's is called when the run ends, also at a limit. */
  readonly order?: () => readonly number[];
}

/** What a strategy returns when it has run to its end. */
export interface Conclusion {
  readonly says: string;
  /** The final set and its bound, where the last step's no longer says all that is known. */
  readonly reached?: Reached;
  /** The distance of the farthest state; only after breadth-first rings to a fixpoint. */
  readonly depth?: number;
  readonly findings?: readonly Finding[];
  /** The strategy that did the work, where that is not the one that was run. */
  readonly by?: string;
}

export type Steps<Result = Conclusion> = AsyncGenerator<Step, Result, undefined>;

/** Steps, with `undefined` between them wherever the work can be put aside for a while. */
export type PausingSteps<Result = Conclusion> = Generator<Step | undefined, Result, undefined>;

/** Plain data for a view: a schedule, a window tree, an implication graph. */
export interface Detail {
  readonly kind: string;
  readonly data: unknown;
}

/** Ties a kind of detail to its type. Declare each in a small file of its own, which its view can import. */
export class DetailKind<Data> {
  constructor(readonly kind: string) {}

  of(data: Data): Detail {
    return { kind: this.kind, data };
  }

  findIn(details: readonly Detail[] = []): Data | undefined {
    return details.find(({ kind }) => kind === this.kind)?.data as Data | undefined;
  }
}
