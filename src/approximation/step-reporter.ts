import type { Step } from '../framework/step.ts';
import { counted } from '../support/format-count.ts';
import { mapYields } from '../support/generators.ts';
import { EVERYTHING } from './conjunction.ts';
import { COUNTING, type CountedSet, type Decomposition } from './decomposition.ts';
import type { Event } from './pass.ts';
import { planDetail } from './plan.ts';
import { publishTimeline, type Timeline } from './timeline.ts';

/** The lines of a strategy's pseudo-code that make frames, sweeps and the result. */
export interface Lines {
  readonly frame?: number;
  readonly sweep?: number;
  readonly result: number;
}

/** Turns events into steps, and keeps the tightest bound. */
export class StepReporter {
  best: CountedSet;

  constructor(
    private readonly parts: Decomposition,
    private readonly lines: Lines,
  ) {
    this.best = parts.publish(EVERYTHING);
  }

  follow(events: Generator<Event, Timeline>): Generator<Step, Timeline> {
    return mapYields(events, (event) => this.tell(event));
  }

  private tell(event: Event): Step {
    if (event.kind === 'sweep') return this.bound(event.says, event.bound, COUNTING.quick, this.lines.sweep);
    const { time, frame, isCumulative } = event;
    const set = this.parts.publishOnce(frame);
    return {
      says: `Frame ${time} bounds the states ${isCumulative ? 'within' : 'at exactly'} ${counted(time, 'step')} from reset.`,
      reached: { set, bound: 'over', provisional: true },
      line: this.lines.frame,
      sets: () => [{ name: `ring ${time}`, role: 'ring', bound: 'over', set }],
      details: () => (time === 0 ? [planDetail.of(this.parts.plan)] : []),
    };
  }

  endOfPass(timeline: Timeline, pass: number): Step {
    const { machines } = this.parts;
    const quitters = machines.filter(({ hasGivenUp }) => hasGivenUp).length;
    const costly = quitters > 0 ? `; ${quitters} gave up as too costly` : '';
    const says = `Pass ${pass + 1} is at its fixpoint, with ${counted(machines.length, 'block')}${costly}.`;
    return { ...this.bound(says, timeline, COUNTING.thorough), mark: 'fixpoint' };
  }

  bound(says: string, timeline: Timeline, effort = COUNTING.quick, line = this.lines.result): Step {
    const { best, parts } = this;
    const set = publishTimeline(parts, timeline, effort);
    // A rough count may come out above an earlier one. Either set is a true bound, so the smaller count stands.
    if (set.size.states <= best.size.states) this.best = set;
    return { says, reached: { set: this.best, bound: 'over' }, line, details: () => [planDetail.of(parts.plan)] };
  }
}
