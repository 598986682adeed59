/**
 * A strategy's pseudo-code, and the marks by which it says which line has just run. While somebody steps, each mark
 * records the sets of that moment. Otherwise it only notes the line's number.
 */
import type { Bdd } from '../bdd/edge.ts';
import type { Held } from '../bdd/manager.ts';
import type { Machine } from '../machine/machine.ts';
import type { StateSet } from '../machine/state-set.ts';
import type { Bound, PublishedSet, SetRole } from './step.ts';

/** Sets by their names in the pseudo-code. Give a function for one that takes work to make. */
export type LineSets = Readonly<Record<string, Bdd | Held | StateSet | (() => StateSet) | undefined>>;
export type Mark<Label extends string> = (label: Label, sets?: LineSets) => void;
export type MarkOf<Code> = Code extends Pseudocode<infer Label> ? Mark<Label> : never;

/** Where the runner collects the marks. */
export interface LineLog {
  /** The lines of the strategy that is run. Marks of a strategy that runs inside it are ignored. */
  readonly pseudocode: readonly string[];
  /** The number of the last line that was marked. */
  last?: number;
  readonly isRecording: boolean;
  record(line: number, sets: readonly PublishedSet[]): void;
}

const NAMES_WITH_ROLES: readonly SetRole[] = ['reached', 'ring', 'frontier', 'bad', 'halo', 'subset', 'frame'];

export class Pseudocode<Label extends string> {
  readonly lines: readonly string[];
  private readonly labels: readonly string[];

  /** A label for each line, in order. A line is indented by two spaces a level, and names sets in backticks. */
  constructor(lines: Readonly<Record<Label, string>>) {
    this.lines = Object.values(lines);
    this.labels = Object.keys(lines);
  }

  /** `bound` is how the marked sets relate to what their names say. BDDs are those of `machine`. */
  marker({ lineLog: log }: { readonly lineLog?: LineLog }, bound: Bound = 'exact', machine?: Machine): Mark<Label> {
    if (log?.pseudocode !== this.lines) return () => {};
    const publish = ([name, value]: [string, LineSets[string]]): PublishedSet[] => {
      const given =
        typeof value === 'function' ? value() : typeof value === 'object' && 'value' in value ? value.value : value;
      const set = typeof given === 'number' ? machine?.publish(given) : given;
      const role = NAMES_WITH_ROLES.find((known) => known === name) ?? 'part';
      return set ? [{ name, role, bound: role === 'reached' && bound === 'exact' ? 'under' : bound, set }] : [];
    };
    return (label, sets) => {
      log.last = this.labels.indexOf(label);
      if (log.isRecording) log.record(log.last, Object.entries(sets ?? {}).flatMap(publish));
    };
  }
}
