/** The loop around every strategy's generator: steps, pauses, limits and the ending. */

import type { Arena } from '../bdd/arena.ts';
import type { Property } from '../evidence/property.ts';
import { kindsDecidedBy } from '../framework/description.ts';
import { resolveOptions } from '../framework/options.ts';
import type { Conclusion, Steps } from '../framework/step.ts';
import { type Context, createContext, type Strategy } from '../framework/strategy.ts';
import type { WorkerGroup } from '../framework/worker-group.ts';
import type { Environment } from '../machine/environment.ts';
import { allStates, initialStates } from '../machine/state-set.ts';
import { strategies } from '../strategies/registry.ts';
import { Budget, Interrupted } from '../support/budget.ts';
import { Random } from '../support/random.ts';
import { canShareMemory } from '../support/shared-memory.ts';
import type { Controls } from './controls.ts';
import { checkWithLtl } from './ltl-check.ts';
import { withPremisesChecked } from './premises.ts';
import { DEFAULT_MEGABYTES, type Ending, type Report, type RunRequest, STOP_SENTENCES } from './protocol.ts';
import { Recorder } from './recorder.ts';

/** The thread that a run takes place on. */
export interface RunHost {
  readonly arena: Arena;
  readonly controls: Controls;
  /** Only where no other thread keeps the time. */
  readonly deadline?: number;
  /** Called at each check of the budget. */
  poll?(): void;
  workers(environment: Environment): WorkerGroup;
  send(report: Report): void;
}

/** The first steps are each sent at once, as a slow one may follow; later ones go in batches. */
const UNBATCHED_STEPS = 64;
const BATCH_MILLISECONDS = 25;
const PAUSE_POLL_MILLISECONDS = 5;

export async function execute(strategy: Strategy, request: RunRequest, host: RunHost): Promise<Ending> {
  const { arena, controls } = host;
  arena.reset();
  arena.limitBytes = (request.limits?.megabytes ?? DEFAULT_MEGABYTES) * 2 ** 20;
  const budget = new Budget({ flags: [controls.stopFlag], deadline: host.deadline ?? Infinity }, () => {
    controls.peakNodes = arena.peakNodes;
    host.poll?.();
  });
  const environment: Environment = { circuit: request.circuit, arena, budget };
  const properties = request.properties ?? [];
  const decidable = properties.filter(({ kind }) => kindsDecidedBy(strategy).includes(kind));
  const indices = decidable.map((property) => properties.indexOf(property));
  const recorder = new Recorder(request, environment, indices, strategy.pseudocode);
  const keepsLines = (): boolean => Boolean(request.history && (request.keepsLines || controls.isStepping));
  const context = createContext(environment, {
    strategies,
    lineLog: recorder.lines,
    options: resolveOptions(strategy.options, request.options),
    random: new Random(request.seed ?? 0),
    workers: host.workers(environment),
    watched: request.history ?? false,
    warn: (message) => recorder.warn(message),
  });
  for (const { name, kind } of properties.filter((property) => !decidable.includes(property))) {
    recorder.warn(
      `${strategy.id} does not decide ${kind.endsWith('tl') ? kind.toUpperCase() : kind} properties, so "${name}" stays unknown`,
    );
  }
  if (request.verb === 'reach') {
    const isOver = strategy.family === 'over';
    recorder.recordReached(
      isOver ? { set: allStates(), bound: 'over' } : { set: initialStates(request.circuit), bound: 'under' },
    );
  }
  host.send({ ...recorder.takeReport(), options: context.options });

  const clock = new RunClock();
  const ending = (stopped: Ending['stopped'], { says, depth, by }: Conclusion): Ending => {
    host.send(recorder.takeReport(true));
    const [order, lastLines] = [recorder.order?.(), recorder.lines.take()];
    const { neverUsed } = context.techniques;
    return {
      stopped,
      says,
      depth: depth ?? null,
      by,
      unused: neverUsed.length > 0 ? neverUsed : undefined,
      order,
      lastLines,
      peakNodes: arena.peakNodes,
      seconds: clock.seconds,
    };
  };
  try {
    const steps = begin(strategy, request, context, decidable);
    let lastSent = 0;
    for (;;) {
      recorder.lines.isOn = keepsLines();
      const next = await steps.next();
      if (next.done) {
        recorder.recordFindings(next.value.findings);
        if (next.value.reached) recorder.recordReached(next.value.reached);
        return ending('done', next.value);
      }
      const { isStepping } = controls;
      recorder.recordStep(next.value, clock.seconds, isStepping);
      controls.stepsTaken = recorder.stepCount;
      const now = performance.now();
      if (recorder.stepCount <= UNBATCHED_STEPS || now - lastSent >= BATCH_MILLISECONDS || isStepping) {
        host.send(recorder.takeReport());
        lastSent = now;
        if (!canShareMemory) await messagesHeard();
      }
      if (recorder.stepCount > (request.limits?.steps ?? Infinity)) throw new Interrupted('step-limit');
      if (controls.isStepping) {
        // A pause that came only just now must not leave a batch of steps unsent.
        if (!isStepping) host.send(recorder.takeReport());
        await clock.leaveOut(() => waitForTurn(controls, budget));
      }
      budget.check();
    }
  } catch (error) {
    if (!(error instanceof Interrupted)) throw error;
    return ending(error.reason, { says: STOP_SENTENCES[error.reason] });
  }
}

async function* begin(strategy: Strategy, request: RunRequest, context: Context, properties: Property[]): Steps {
  if (request.verb === 'reach' && strategy.reach) return yield* strategy.reach(context);
  const { comparison, wantsCertificate = false } = request;
  if (comparison && strategy.equiv)
    return yield* strategy.equiv({ ...context, properties, wantsCertificate, comparison });
  if (!strategy.check || properties.length === 0) return { says: 'There is nothing that this strategy can decide.' };
  const checking = { ...context, properties, wantsCertificate };
  return yield* withPremisesChecked(checkWithLtl(strategy.check.bind(strategy), checking), checking);
}

/** Gives the event loop a turn, without the delay of a timer. */
function messagesHeard(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}

async function waitForTurn(controls: Controls, budget: Budget): Promise<void> {
  while (controls.stepsTaken >= controls.stepsAllowed && !budget.spent) {
    await new Promise((resolve) => setTimeout(resolve, PAUSE_POLL_MILLISECONDS));
  }
}

class RunClock {
  private began = performance.now();

  get seconds(): number {
    return (performance.now() - this.began) / 1000;
  }

  async leaveOut(pause: () => Promise<void>): Promise<void> {
    const paused = performance.now();
    await pause();
    this.began += performance.now() - paused;
  }
}
