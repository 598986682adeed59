/** The attempt of a concurrent assertion that a trace refutes: where it began, what matched, and what was due. */
import { type Assertion, assertionOf, watchedBy } from '../circuit/assertions/assertion.ts';
import { type Automaton, automatonOf, type Demand } from '../circuit/assertions/automaton.ts';
import { type Circuit, HIGH, type Literal, LOW } from '../circuit/circuit.ts';
import { range } from '../support/numbers.ts';
import type { Property } from './property.ts';
import { Replay } from './replay.ts';
import type { Trace } from './trace.ts';

/** A condition of the assertion, as it is written, and some cycles in ascending order. */
export interface Mark {
  readonly condition: string;
  readonly cycles: readonly number[];
}

export interface Attempt {
  readonly began: number;
  /** The conditions that were true, and led it on. */
  readonly matched: readonly Mark[];
  /** Those that it waited for in vain. Empty where what matched must not have. */
  readonly due: readonly Mark[];
}

/** The earliest, or for a cover the earliest that is met. Undefined for any other property, or if none fails. */
export function failedAttempt(circuit: Circuit, property: Property | undefined, trace: Trace): Attempt | undefined {
  const assertion = property && assertionOf(circuit, property);
  return assertion && new Evaluation(assertion, new Replay(circuit, trace)).attempt();
}

/** "The attempt that began in cycle 0 fails: req matched in cycle 0; ack was due in cycles 1 to 2" */
export function attemptSentence({ began, matched, due }: Attempt, isCover: boolean, loop: number | undefined): string {
  const clauses = [
    ...matched.map(({ condition, cycles }) => `${condition} matched in ${cyclesText(cycles)}`),
    ...due.map(({ condition, cycles }) =>
      loop === undefined
        ? `${condition} was due in ${cyclesText(cycles)}`
        : `${condition} was due in ${cyclesText(cycles)}, and never came`,
    ),
  ];
  return `The attempt that began in cycle ${began} ${isCover ? 'is met' : 'fails'}${clauses.length > 0 ? ': ' : ''}${clauses.join('; ')}`;
}

const MOST_STRETCHES = 6;

function cyclesText(cycles: readonly number[]): string {
  const starts = cycles.filter((cycle, at) => cycles[at - 1] !== cycle - 1);
  const ends = cycles.filter((cycle, at) => cycles[at + 1] !== cycle + 1);
  const stretches = starts.map((start, at) => (start === ends[at] ? `${start}` : `${start} to ${ends[at]}`));
  const shown =
    stretches.length > MOST_STRETCHES
      ? [...stretches.slice(0, MOST_STRETCHES - 1), '…', ...stretches.slice(-1)]
      : stretches;
  return `${cycles.length > 1 ? 'cycles' : 'cycle'} ${shown.join(', ')}`;
}

class Evaluation {
  private readonly automaton: Automaton;
  private readonly frames: number;
  private readonly loop: number | undefined;
  private readonly values = new Map<Literal, number[]>();
  /** By state and frame, whether the obligation is met from there on. At the end of a finite trace, all are. */
  private readonly isMet: Uint8Array[];

  constructor(
    private readonly assertion: Assertion<Literal>,
    replay: Replay,
  ) {
    const { conditions, tick = HIGH, enable = HIGH, disable = LOW } = assertion;
    this.automaton = automatonOf(watchedBy(assertion), assertion.ranges);
    this.frames = replay.frameCount;
    this.loop = replay.trace.loop;
    for (const literal of [...conditions.map(({ signal }) => signal), tick, enable, disable])
      this.values.set(literal, []);
    for (const frame of range(this.frames))
      for (const [literal, values] of this.values) values.push(replay.valueOf(literal, frame));
    const { states } = this.automaton;
    this.isMet = states.map(({ isStrong }) =>
      new Uint8Array(this.frames + 1).fill(Number(!isStrong || this.loop === undefined)),
    );
    const levels = [...new Set(states.map(({ level }) => level))].sort((a, b) => a - b);
    for (const level of levels) this.settle(range(states.length).filter((state) => states[state].level === level));
  }

  attempt(): Attempt | undefined {
    const { start, states } = this.automaton;
    const { conditions, enable = HIGH, isInitial } = this.assertion;
    const ticks = range(this.frames).filter((frame) => this.ticks(frame));
    const began = ticks
      .slice(0, isInitial ? 1 : undefined)
      .find((frame) => this.is(enable, frame) && !this.isDisabled(frame) && !this.holds(start, frame));
    if (began === undefined) return undefined;

    const [matched, missed] = [0, 1].map(() => conditions.map(() => new Set<number>()));
    const open = new Map([['', { demand: start, frame: began }]]);
    /** Of a demand that does not hold. */
    const blame = (demand: Demand, frame: number): void => {
      if (typeof demand === 'boolean') return;
      if (demand.op === 'test') {
        if (!demand.isWait) (demand.isNegated ? matched : missed)[demand.index].add(frame);
      } else if (demand.op === 'next') {
        const next = ticks.find((tick) => tick > frame) ?? ticks.find((tick) => tick >= (this.loop ?? Infinity));
        if (next !== undefined)
          open.set(`${demand.state} ${next}`, { demand: states[demand.state].demand, frame: next });
      } else if (demand.op === 'or') for (const part of demand.parts) blame(part, frame);
      else {
        const at = demand.parts.findIndex((part) => !this.holds(part, frame));
        for (const part of demand.parts.slice(0, at))
          if (typeof part === 'object' && part.op === 'test' && !part.isNegated && !part.isWait)
            matched[part.index].add(frame);
        blame(demand.parts[at], frame);
      }
    };
    for (const { demand, frame } of open.values()) blame(demand, frame);

    // A condition was due only if it was still awaited when the attempt ended.
    const last = Math.max(began, ...Array.from(open.values(), ({ frame }) => frame));
    const marks = (sets: readonly Set<number>[], counts: (cycles: Set<number>) => boolean): Mark[] =>
      sets
        .flatMap((cycles, at) =>
          counts(cycles) ? { condition: conditions[at].text, cycles: [...cycles].sort((a, b) => a - b) } : [],
        )
        .sort((a, b) => a.cycles[0] - b.cycles[0]);
    const isAwaited = (cycles: Set<number>): boolean =>
      [...cycles].some((cycle) => cycle >= Math.min(last, this.loop ?? last));
    return { began, matched: marks(matched, ({ size }) => size > 0), due: marks(missed, isAwaited) };
  }

  /** A least fixpoint for strong obligations, and a greatest for weak ones. */
  private settle(states: readonly number[]): void {
    const { frames, loop, isMet } = this;
    for (let hasChanged = true; hasChanged; ) {
      hasChanged = false;
      for (let frame = frames - 1; frame >= 0; frame--) {
        for (const state of states) {
          const { demand } = this.automaton.states[state];
          const now = this.ticks(frame) ? this.holds(demand, frame) : isMet[state][frame + 1] === 1;
          const value = Number(now || this.isDisabled(frame));
          hasChanged ||= loop !== undefined && value !== isMet[state][frame];
          isMet[state][frame] = value;
        }
      }
      if (loop !== undefined) for (const state of states) isMet[state][frames] = isMet[state][loop];
    }
  }

  private holds(demand: Demand, frame: number): boolean {
    if (typeof demand === 'boolean') return demand;
    if (demand.op === 'test')
      return this.is(this.assertion.conditions[demand.index].signal, frame) !== demand.isNegated;
    if (demand.op === 'next') return this.isMet[demand.state][frame + 1] === 1;
    return demand.parts[demand.op === 'and' ? 'every' : 'some']((part) => this.holds(part, frame));
  }

  private ticks(frame: number): boolean {
    return this.is(this.assertion.tick ?? HIGH, frame);
  }

  private isDisabled(frame: number): boolean {
    return this.is(this.assertion.disable ?? LOW, frame);
  }

  private is(literal: Literal, frame: number): boolean {
    return this.values.get(literal)?.[frame] === 1;
  }
}
