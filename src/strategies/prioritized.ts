/**
 * Prioritized traversal (Fraer, Kamhi, Ziv, Vardi and Fix, "Prioritized Traversal: Efficient Reachability Analysis
 * for Verification and Falsification"). New states are split into balanced parts, which wait in a queue. The cheap
 * parts go first, so the search gets deep as a subsetting one does; but nothing is dropped, so it has no dead ends.
 */
import { type Bdd, FALSE } from '../bdd/edge.ts';
import type { Held } from '../bdd/manager.ts';
import { fastRanking } from '../bdd/splitting/fast-ranking.ts';
import { splitBelow } from '../bdd/splitting/split.ts';
import { bothVerbs, type Ground, type SearchSteps, searchOptions } from '../checking/search.ts';
import { choice, number } from '../framework/options.ts';
import { type Context, defineStrategy } from '../framework/strategy.ts';
import { counted } from '../support/format-count.ts';
import { Publisher } from '../traversal/publisher.ts';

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

async function* search({ options: chosen }: Context<typeof options>, { machine, relation }: Ground): SearchSteps {
  const { bdd } = machine;
  const reached = bdd.hold(machine.initial);
  const fresh = bdd.hold(machine.initial);
  const publisher = new Publisher(machine);
  /** The lowest key is last, and among equals the oldest part. */
  const queue: { part: Held; key: number }[] = [];
  const keyOf = {
    size: (part: Bdd): number => bdd.size(part),
    density: (part: Bdd): number => Math.log2(bdd.size(part) + 1) - bdd.log2Count(part, machine.latches.length),
    age: (): number => 0,
  }[chosen.priority];
  const insert = (states: Bdd): number => {
    const parts = splitBelow(bdd, states, chosen.threshold, fastRanking(chosen.candidates));
    for (const part of parts) {
      const key = keyOf(part);
      queue.splice(queue.findLastIndex((waiting) => waiting.key > key) + 1, 0, { part: bdd.hold(part), key });
    }
    return parts.length;
  };

  bdd.scope(() => insert(machine.initial));
  let distance: number | undefined = 0;
  for (let part = queue.pop()?.part; part; part.release(), part = queue.pop()?.part) {
    const frontier = part.value;
    if (queue.length > 0) distance = undefined;
    fresh.value = bdd.scope(() => bdd.without(relation.image(frontier), reached.value));
    if (fresh.value === FALSE) continue;
    reached.value = bdd.scope(() => bdd.or(reached.value, fresh.value));
    const parts = bdd.scope(() => insert(fresh.value));
    if (distance !== undefined) distance++;
    yield {
      says: `The image of the first part held new states, which join the queue as ${counted(parts, 'part')}.`,
      reached: distance === undefined ? publisher.publish(reached.value) : machine.publish(reached.value),
      distance,
      mark: parts > 1 ? 'split' : undefined,
      metrics: { 'parts waiting': queue.length },
      line: 5,
      layers: () => [fresh.value],
      sets: () => [
        { name: 'part', role: 'frontier', bound: 'exact', set: machine.publish(frontier) },
        { name: 'new states', role: 'ring', bound: 'exact', set: machine.publish(fresh.value) },
      ],
    };
  }
  return { says: 'The queue is empty.', reached: machine.publish(reached.value), depth: distance };
}

export const prioritized = defineStrategy({
  id: 'prioritized',
  title: 'Prioritized traversal',
  summary: 'Splits the new states into parts and takes the cheapest first, to find deep bugs early and still finish.',
  source:
    'Fraer, Kamhi, Ziv, Vardi and Fix, "Prioritized Traversal: Efficient Reachability Analysis for Verification and Falsification"',
  family: 'exact',
  options,
  pseudocode: [
    '`reached` = initial states; queue = their parts',
    'while the queue is not empty:',
    '  `part` = the first of the queue',
    '  `new states` = image(`part`) − `reached`',
    '  `reached` = `reached` ∪ `new states`',
    '  split `new states` below the threshold, and queue each part by its priority',
  ],
  ...bothVerbs(search),
});
