/** A new run, for a change that the fixpoint at hand cannot tell the result of: another method, or other settings. */
import { type OptionValues, resolveOptions } from '../framework/options.ts';
import type { Context } from '../framework/strategy.ts';
import { modelStatesOf } from '../machine/model-states.ts';
import { countStates } from '../machine/set-measures.ts';
import { findStrategy } from '../strategies/registry.ts';
import { Random } from '../support/random.ts';
import type { Subject } from './explanation.ts';
import { type Publication, subjectFrom } from './subject.ts';

/** The very run that `reach` would make. It yields each bound, with options that end a run just there, and then the result. */
export async function* rerun(context: Context, id: string, given: OptionValues, seed: number): AsyncGenerator<Subject> {
  const strategy = findStrategy(id, 'reach');
  const options = resolveOptions(strategy.options, given);
  const steps = strategy.reach?.({ ...context, options, random: new Random(seed), watched: false });
  if (!steps) return;
  const publications: Publication[] = [];
  for (let step = 0, isDone = false; !isDone; step++) {
    const next = await steps.next();
    const { reached } = next.value;
    isDone = next.done === true;
    if (!next.done) publications.push({ step, sets: [], details: next.value.details?.() });
    if (!reached || reached.provisional || !(isDone || (step > 0 && 'steps' in options))) continue;
    const set = modelStatesOf(context, reached.set);
    const run = { strategy: id, options: isDone ? options : { ...options, steps: step }, seed };
    yield subjectFrom(run, { ...reached, set, size: countStates(context, set) }, publications);
  }
}
