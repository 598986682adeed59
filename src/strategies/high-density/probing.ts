/**
 * Our addition to the paper, for a reached set that has grown large. Subsets that mix the modes of a circuit stay
 * sparse, and the reached set then grows only slowly. So the search goes on in probes, each of which keeps to one
 * value of a few control latches, and starts from the successors of the probe before.
 */

import { type Bdd, FALSE } from '../../bdd/edge.ts';
import type { Held } from '../../bdd/manager.ts';
import type { Mark } from '../../framework/pseudocode.ts';
import type { SearchContext } from '../../framework/search.ts';
import type { ReducedMachine } from '../../machine/reduce/reduced-machine.ts';
import type { StateSet } from '../../machine/state-set.ts';
import { counted } from '../../support/format-count.ts';
import { DenseProbe, ProbingGain } from '../../traversal/dense-probe.ts';
import type { ForwardStep } from '../../traversal/forward-search.ts';
import { Publisher } from '../../traversal/publisher.ts';
import { rankSplitVariables } from '../../traversal/split-variables.ts';
import { cubeOf, describeSplits, everyAssignment } from '../../traversal/splits.ts';
import type { Subsetter } from './subsetter.ts';

const CONTROL_LATCHES = 2;
/** What probes must add whenever the nodes of the reached set double. */
const LEAST_BITS_PER_DOUBLING = 0.5;

export class Probing {
  private hasRun = false;

  constructor(
    private readonly context: SearchContext,
    private readonly machine: ReducedMachine,
    private readonly subsetter: Subsetter,
  ) {}

  /** Probes once in a run, until a probe leads to nothing new or they no longer pay. */
  *whenDue(reached: Held, at: Mark<'probe'>): Generator<ForwardStep> {
    const { machine, subsetter } = this;
    const { bdd, circuit, presentVariables, relation } = machine;
    const mostNodes = subsetter.settings['probe-size'];
    if (this.hasRun || !subsetter.deadEnds.hasLostAny || bdd.size(reached.value) <= mostNodes) return;
    this.hasRun = true;
    // Probes leave successors of `reached` behind.
    subsetter.deadEnds.noteLoss();
    const control = rankSplitVariables(bdd, relation.clusters, presentVariables).slice(0, CONTROL_LATCHES);
    const modes = everyAssignment(control).map((splits) => ({ splits, cube: cubeOf(bdd, splits) }));
    const [probe, publisher, seeds] = [new DenseProbe(bdd, mostNodes), new Publisher(machine), bdd.hold(FALSE)];
    const bits = (): number => bdd.log2Count(reached.value, presentVariables.length);
    const doublings = (): number => Math.log2(bdd.size(reached.value));
    const gain = new ProbingGain(LEAST_BITS_PER_DOUBLING, bits(), doublings());
    probe.run(reached.value, () => FALSE);
    for (let mode = 0; ; mode = (mode + 1) % modes.length) {
      seeds.value = bdd.scope(() => bdd.without(subsetter.image(probe.core()), reached.value));
      if (seeds.value === FALSE) return;
      while (!bdd.intersects(seeds.value, modes[mode].cube)) mode = (mode + 1) % modes.length;
      const { splits, cube } = modes[mode];
      const layers: StateSet[] = [];
      const keepLayer = (layer: Bdd): unknown => this.context.bad.length > 0 && layers.push(machine.publish(layer));
      const imageInMode = (frontier: Bdd): Bdd => bdd.and(subsetter.image(frontier), cube);
      const images = bdd.scope(() =>
        probe.run(bdd.and(seeds.value, cube), imageInMode, keepLayer, (ring) => subsetter.denseSubset(ring)),
      );
      reached.value = bdd.scope(() => bdd.or(reached.value, probe.states.value));
      at('probe', { probe: probe.states, reached });
      yield {
        says: `A probe from a dense seed took ${counted(images, 'image')} within ${describeSplits(circuit, splits)}.`,
        reached: publisher.publish(reached.value),
        layers: () => layers,
        sets: () => [{ name: 'probe', role: 'ring', bound: 'exact', set: machine.publish(probe.states.value) }],
      };
      if (!gain.stillPays(bits(), doublings())) return;
    }
  }
}
