/**
 * Prioritized traversal (Fraer, Kamhi, Ziv, Vardi and Fix, "Prioritized Traversal: Efficient Reachability Analysis
 * for Verification and Falsification"). New states are split into balanced parts, which wait in a queue. The cheap
 * parts go first, so the search gets deep as a subsetting one does; but nothing is dropped, so it has no dead ends.
 */

import type { Bdd } from '../bdd/edge.ts';
import type { Held } from '../bdd/manager.ts';
import { fastRanking } from '../bdd/splitting/fast-ranking.ts';
import { splitBelow } from '../bdd/splitting/split.ts';
import { verbsOf } from '../checking/verbs.ts';
import { choice, number, type OptionValues } from '../framework/options.ts';
import { Pseudocode } from '../framework/pseudocode.ts';
import { type Context, defineStrategy } from '../framework/strategy.ts';
import type { ReducedMachine } from '../machine/reduce/reduced-machine.ts';
import { counted } from '../support/format-count.ts';
import { type ForwardModel, type ForwardSteps, forwardSearch } from '../traversal/forward-search.ts';
import { searchOptions } from '../traversal/options.ts';
import { Publisher } from '../traversal/publisher.ts';
import { Traversal } from '../traversal/traversal.ts';

const options = {
  priority: choice(['size', 'density', 'age'], 'Which part goes first: the smallest BDD, the densest, or the oldest.'),
  threshold: number({ default: 20_000, min: 1, max: 1e9, trials: [1, 4, 7], help: 'The most nodes in a part.' }),
  candidates: number({
    default: 15,
    min: 1,
    max: 1e6,
    help: 'How many of the most promising variables are measured before each split.',
  }),
  ...searchOptions,
};

const code = new Pseudocode({
  start: '`reached` = initial states; queue = their parts',
  repeat: 'while the queue is not empty:',
  pop: '  `part` = the first of the queue',
  image: '  `new states` = image(`part`) − `reached`',
  add: '  `reached` = `reached` ∪ `new states`',
  split: '  split `new states` below the threshold, and queue each part by its priority',
});

async function* search(context: Context<typeof options>, { machine, at }: ForwardModel<typeof code>): ForwardSteps {
  const traversal = Traversal.forward(machine, { frontier: 'ring' });
  const { frontier, ring, reached } = traversal;
  const [queue, publisher] = [new PartQueue(machine, context.options), new Publisher(machine)];
  let isBreadthFirst = true;
  for (queue.insert(ring.value); queue.length > 0; ) {
    at('repeat');
    isBreadthFirst &&= queue.length === 1;
    frontier.value = queue.pop();
    at('pop', { part: frontier });
    traversal.takeImage();
    traversal.subtractReached();
    at('image', { 'new states': ring });
    if (traversal.isRingEmpty) continue;
    traversal.addRing();
    at('add', { reached });
    const parts = queue.insert(ring.value);
    at('split');
    yield {
      ...publisher.step(traversal, isBreadthFirst),
      says: `The image of the first part held new states, which join the queue as ${counted(parts, 'part')}.`,
      mark: parts > 1 ? 'split' : undefined,
      metrics: { 'parts waiting': queue.length },
      sets: () => [
        { name: 'part', role: 'frontier', bound: 'exact', set: machine.publish(frontier.value) },
        { name: 'new states', role: 'ring', bound: 'exact', set: machine.publish(ring.value) },
      ],
    };
  }
  at('repeat');
  return {
    says: 'The queue is empty.',
    reached: machine.publish(reached.value),
    depth: isBreadthFirst ? traversal.distance : undefined,
  };
}

class PartQueue {
  /** The lowest key is last, and among equals the oldest part. */
  private readonly parts: { part: Held; key: number }[] = [];

  constructor(
    private readonly machine: ReducedMachine,
    private readonly settings: OptionValues<typeof options>,
  ) {}

  get length(): number {
    return this.parts.length;
  }

  /** Splits some states without their λ-latches, and gives the number of parts. */
  insert(states: Bdd): number {
    const { bdd, lambda } = this.machine;
    const { threshold, candidates } = this.settings;
    return bdd.scope(() => {
      const parts = splitBelow(bdd, bdd.exists(states, lambda), threshold, fastRanking(candidates));
      for (const part of parts) {
        const key = this.keyOf(part);
        this.parts.splice(this.parts.findLastIndex((waiting) => waiting.key > key) + 1, 0, {
          part: bdd.hold(part),
          key,
        });
      }
      return parts.length;
    });
  }

  /** The caller must root the part before the next operation. */
  pop(): Bdd {
    const [{ part }] = this.parts.splice(-1);
    part.release();
    return part.value;
  }

  private keyOf(part: Bdd): number {
    const { bdd, latches } = this.machine;
    if (this.settings.priority === 'density')
      return Math.log2(bdd.size(part) + 1) - bdd.log2Count(part, latches.length);
    return this.settings.priority === 'size' ? bdd.size(part) : 0;
  }
}

export const prioritized = defineStrategy({
  id: 'prioritized',
  title: 'Prioritized traversal',
  summary: 'Splits the new states into parts and takes the cheapest first, to find deep bugs early and still finish.',
  source:
    'Fraer, Kamhi, Ziv, Vardi and Fix, "Prioritized Traversal: Efficient Reachability Analysis for Verification and Falsification"',
  family: 'exact',
  options,
  pseudocode: code.lines,
  ...verbsOf<typeof options>(forwardSearch(code, search)),
});
