import type { PausingSteps } from '../framework/step.ts';
import { type Budget, Meter } from '../support/budget.ts';

/** A turn that never checks its budget counts as this part of a check. */
const LEAST_TURN = 0.02;

/** Searches that pause often, as one: that which has worked least for its share goes next. Ends when all have. */
export function* interleaved(
  budget: Budget,
  searches: readonly { readonly share: number; start(budget: Budget): PausingSteps<unknown> }[],
): PausingSteps<void> {
  const running = searches.map(({ share, start }) => {
    const meter = new Meter(budget);
    return { share, meter, steps: start(meter.budget) };
  });
  while (running.length > 0) {
    const turn = running.reduce((best, one) =>
      one.meter.checks / one.share < best.meter.checks / best.share ? one : best,
    );
    turn.meter.checks += LEAST_TURN;
    const next = turn.steps.next();
    if (next.done) running.splice(running.indexOf(turn), 1);
    else yield next.value;
  }
}
