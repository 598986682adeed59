/** The steps of a traversal by modes, and what its result says if it never split or never squared. */
import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { Held } from '../../bdd/manager.ts';
import type { SearchContext } from '../../framework/search.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { variableName } from '../../machine/variables.ts';
import { counted } from '../../support/format-count.ts';
import type { Fixpoint, ForwardStep } from '../../traversal/forward-search.ts';
import { Publisher, publishParts } from '../../traversal/publisher.ts';
import type { Mode } from './mode.ts';
import type { Modes } from './modes.ts';
import type { options } from './options.ts';
import type { Squaring } from './squaring.ts';
import { TraceLog } from './trace-log.ts';

/** Most images change one small region, so the whole set is copied seldom. */
const WORK_PER_PUBLISHED_NODE = 100;

export class StepReporter {
  /** What the last image added, if anybody needs to know. */
  readonly newStates: Held;
  private readonly publisher: Publisher;
  private readonly log: TraceLog;
  private wasSquared = false;

  constructor(
    private readonly context: SearchContext<typeof options>,
    private readonly machine: ReducedMachine,
    private readonly modes: Modes,
    squaring: Squaring,
  ) {
    this.newStates = machine.bdd.hold(FALSE);
    this.publisher = new Publisher(machine, WORK_PER_PUBLISHED_NODE);
    this.log = new TraceLog(machine, squaring);
    const { patience, squarings } = context.options;
    if (squarings === 0) return;
    const because = `no mode took more than ${counted(patience, 'image')}`;
    context.techniques.unused('squaring', { because, option: 'patience', value: 1 });
  }

  readonly reached = (): StateSet => publishParts(this.machine, this.modes.reached);

  noteSquaring(hasFitted: boolean): void {
    const { techniques, options: chosen } = this.context;
    const limit = chosen['squaring-limit'];
    const because = `no square fitted in ${counted(limit, 'node')}`;
    if (hasFitted) techniques.used('squaring');
    else techniques.unused('squaring', { because, option: 'squaring-limit', value: Math.min(10 * limit, 1e9) });
    this.wasSquared ||= hasFitted;
  }

  /** Before the image is added. */
  noteImage(mode: Mode, image: Bdd): void {
    const { bad, watched } = this.context;
    if (!watched && bad.length === 0) return;
    this.newStates.value = this.modes.unreached(image);
    if (bad.length > 0 && this.newStates.value !== FALSE)
      this.log.record(this.modes.reachedIn(mode), this.newStates.value, mode.squared);
  }

  added({ squared, name }: Mode): ForwardStep {
    const { machine, newStates, log } = this;
    const mark = this.wasSquared ? 'squaring' : undefined;
    this.wasSquared = false;
    const across = squared ? `across up to ${counted(squared.length, 'transition')} ` : '';
    return {
      ...this.step(`An image ${across}in ${name} added new states.`, mark, squared?.pairs.value),
      sets: () => [{ name: 'new states', role: 'ring', bound: 'exact', set: machine.publish(newStates.value) }],
      traces: async (bad) => bad.map((literal) => log.traceInto(newStates.value, literal)),
    };
  }

  split({ name }: Mode, variable: number, why: 'deep' | 'costly'): ForwardStep {
    const on = variableName(this.machine.circuit, variable);
    return this.step(`Since ${name} is ${why}, it was split on ${on}.`, 'split');
  }

  fixpoint(): Fixpoint {
    const count = this.modes.all.length;
    const says = count > 1 ? `None of the ${count} modes adds a new state.` : 'The only mode adds no new state.';
    return { says, reached: this.reached() };
  }

  private step(says: string, mark?: string, squared: Bdd = FALSE): ForwardStep {
    const metrics = { modes: this.modes.all.length, 'nodes of the squared relation': this.machine.bdd.size(squared) };
    return { says, mark, metrics, reached: this.publisher.publish(...this.modes.reached) };
  }
}
