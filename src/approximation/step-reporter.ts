import type { Evidence } from '../framework/search.ts';
import type { Step } from '../framework/step.ts';
import { COUNTING } from '../machine/factoring/factoring.ts';
import type { CountedSet } from '../machine/state-set.ts';
import { counted } from '../support/format-count.ts';
import { mapYields } from '../support/generators.ts';
import { EVERYTHING } from './conjunction.ts';
import type { Decomposition } from './decomposition.ts';
import type { Event } from './pass.ts';
import { planDetail } from './plan.ts';
import { publishTimeline, type Timeline } from './timeline.ts';

/** Turns events into steps, and keeps the tightest bound. */
export class StepReporter {
  best: CountedSet;

  constructor(private readonly parts: Decomposition) {
    this.best = parts.publish(EVERYTHING);
  }

  follow(events: Generator<Event, Timeline>): Generator<Step, Timeline> {
    return mapYields(events, (event) => this.stepOf(event));
  }

  private stepOf(event: Event): Step {
    if (event.kind === 'sweep') return this.bound(event.says, event.bound);
    const { time, frame, isCumulative } = event;
    const set = this.parts.publishOnce(frame);
    return {
      says: `Frame ${time} bounds the states ${isCumulative ? 'within' : 'at exactly'} ${counted(time, 'transition')} from reset.`,
      reached: { set, bound: 'over', provisional: true },
      sets: () => [{ name: `ring ${time}`, role: 'ring', bound: 'over', set }],
      details: () => (time === 0 ? [planDetail.of(this.parts.plan)] : []),
    };
  }

  endOfPass(timeline: Timeline, pass: number): Step {
    const { machines } = this.parts;
    const gaveUp = machines.filter(({ hasGivenUp }) => hasGivenUp).length;
    const costly = gaveUp > 0 ? `; ${gaveUp} gave up as too costly` : '';
    const says = `Pass ${pass + 1} is at its fixpoint, with ${counted(machines.length, 'block')}${costly}.`;
    return { ...this.bound(says, timeline, COUNTING.thorough), mark: 'fixpoint' };
  }

  bound(says: string, timeline: Timeline, effort = COUNTING.quick): Step & Evidence {
    const { best, parts } = this;
    const set = publishTimeline(parts, timeline, effort);
    // A rough count may come out above an earlier one. Either set is a true bound, so the smaller count stands.
    if (set.size.states <= best.size.states) this.best = set;
    return {
      says,
      reached: { set: this.best, bound: 'over' },
      invariant: { states: this.best },
      details: () => [planDetail.of(parts.plan)],
    };
  }
}
