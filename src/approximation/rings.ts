/** Approximate rings for a method that builds on them. They are not counted, which saves most of the time of `fbf`. */

import { TRUE } from '../bdd/edge.ts';
import type { PackedBdd } from '../bdd/packed.ts';
import { type OptionValues, resolveOptions } from '../framework/options.ts';
import type { Context } from '../framework/strategy.ts';
import { allStates, type StateSet } from '../machine/state-set.ts';
import { Interrupted, Meter, rationed } from '../support/budget.ts';
import { EVERYTHING, UNCONSTRAINED } from './conjunction.ts';
import { Decomposition } from './decomposition.ts';
import { Frames } from './frames.ts';
import { allowanceOf, projectionOptions } from './options.ts';
import { PlanText, splitAtRepairs } from './plan-text.ts';
import { blocksForPass } from './planner.ts';

/** Small operations never check the budget, so each block of a frame counts as this part of a check. */
const CHECKS_PER_BLOCK = 0.5;

/**
 * From ring 0. With `within`, ring i contains the states within i transitions, and the last is closed under them. With
 * `exactly`, it contains those at exactly i transitions, and the rings never end. Call `return` on the generator to stop
 * early. `given` are options of the projections.
 *
 * After so many `checks` of the budget, a block that still grows jumps to its own fixpoint under free inputs. After
 * twice as many it is given up, and after three times as many the last ring is all states.
 */
export function* forwardRings(
  context: Context,
  latches: readonly number[],
  kind: 'within' | 'exactly',
  given: OptionValues,
  checks = Infinity,
): Generator<StateSet, void> {
  const settings = resolveOptions(projectionOptions, given);
  const text = settings.blocks ? new PlanText(context.circuit) : undefined;
  const [named, further] = splitAtRepairs(settings.blocks).map((part) => text?.parseBlocks(part) ?? []);
  const meter = new Meter(rationed(context.budget, 3 * checks));
  const parts = new Decomposition({ ...context, budget: meter.budget }, latches);
  try {
    const plan = { blocks: named.length > 0 ? named : undefined, auxiliary: [] };
    // Choosing blocks checks the budget often and costs little, so it is not metered.
    const blocks = blocksForPass(new Decomposition(context, latches), settings, plan, 0);
    parts.add([...blocks, ...further], settings.horizon, allowanceOf(settings, named.length > 0));
    const frames = new Frames({ parts, settings, random: context.random });
    if (kind === 'within') frames.accumulate();
    for (let isOpen = true; isOpen; ) {
      yield frames.set;
      const before = frames.current.projections;
      meter.checks += CHECKS_PER_BLOCK * before.filter(({ root }) => root !== TRUE).length;
      const after = frames.project();
      const closed = (grown: PackedBdd, block: number): PackedBdd => {
        if (grown === before[block] || meter.checks <= checks) return grown;
        return meter.checks > 2 * checks
          ? UNCONSTRAINED
          : parts.machines[block].traverse(grown, UNCONSTRAINED, EVERYTHING);
      };
      isOpen = frames.advance(after.map(closed));
    }
  } catch (error) {
    if (!(error instanceof Interrupted) || context.budget.spent) throw error;
    yield allStates();
  } finally {
    parts.close();
  }
}
