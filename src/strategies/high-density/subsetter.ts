/** Everything that drops states: dense subsets of the new states, and of the products within an image. */

import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { Held } from '../../bdd/manager.ts';
import { saturate } from '../../bdd/subsetting/saturation.ts';
import { subset } from '../../bdd/subsetting/subset.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import { latchVariablesNamed } from '../../traversal/split-variables.ts';
import { controlVariables } from './control-latches.ts';
import { DeadEnds } from './dead-ends.ts';
import type { HighDensitySettings } from './options.ts';

export class Subsetter {
  readonly deadEnds: DeadEnds;
  /** The new states that the last subset was taken from. */
  readonly whole: Held;
  private readonly dataVariables: number[];

  constructor(
    private readonly machine: ReducedMachine,
    readonly settings: HighDensitySettings,
  ) {
    const { bdd, circuit, relation } = machine;
    this.deadEnds = new DeadEnds(bdd, relation, settings['dead-ends'] === 'whole' ? Infinity : settings['image-limit']);
    this.whole = bdd.hold(FALSE);
    const named = machine.ownVariables(latchVariablesNamed(circuit, 'control', settings.control));
    const control = new Set(named.length > 0 || settings.subset !== 'saturation' ? named : controlVariables(machine));
    this.dataVariables = machine.presentVariables.filter((variable) => !control.has(variable));
  }

  /**
   * A dense part of an image (Ravi, McMillan, Shiple and Somenzi, "Approximation and Decomposition of Binary Decision
   * Diagrams"). A small frontier can have a huge image, most of which a subset would then drop. A subset of a product
   * on the way only leaves out transitions, so it may be taken there, before the work is spent.
   */
  image(states: Bdd): Bdd {
    const { bdd, relation } = this.machine;
    const mostNodes = this.settings['product-threshold'];
    const product = bdd.fold(relation.stages, states, (before, { cluster, cube }) => {
      const kept = bdd.size(before) > mostNodes ? subset(bdd, before, 'remap', { threshold: mostNodes / 2 }) : before;
      if (kept !== before) this.deadEnds.noteLoss();
      return bdd.andExists(kept, cluster, cube);
    });
    return bdd.rename(product, relation.toPresent);
  }

  /** The set itself if it is within the threshold. */
  denseSubset(states: Bdd): Bdd {
    const { bdd, latches } = this.machine;
    const { subset: method, threshold, alpha } = this.settings;
    if (bdd.size(states) <= threshold) return states;
    if (method === 'saturation') return saturate(bdd, states, this.dataVariables);
    return subset(bdd, states, method, { threshold, alpha, variableCount: latches.length });
  }

  /** Replaces the new states by a dense subset. The rest of recovered ones is not lost, as `deadEnds` still has it. */
  cutDown(states: Held, areRecovered: boolean): void {
    this.whole.value = states.value;
    states.value = this.machine.bdd.scope(() => this.denseSubset(states.value));
    if (states.value !== this.whole.value && !areRecovered) this.deadEnds.noteLoss();
  }
}
