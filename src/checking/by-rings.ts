/**
 * Checking under `bfs`, on the cone of influence. A safety property fails in the first ring that has a bad
 * state, so its trace is a shortest one, and holds if no ring has. CTL and justice wait for the last ring, as
 * their fixpoints take the unreachable states as don't cares.
 */
import type { Finding } from '../evidence/finding.ts';
import type { Step, Steps } from '../framework/step.ts';
import type { CheckContext } from '../framework/strategy.ts';
import { range } from '../support/numbers.ts';
import type { bfsOptions } from '../traversal/options.ts';
import { Traversal } from '../traversal/traversal.ts';
import { coneLatches } from './cone.ts';
import { SafetyWatch } from './safety-watch.ts';
import { TemporalChecker } from './temporal/decide.ts';
import { TableAlgebra } from './temporal/table-algebra.ts';
import { inTurns, renumbered } from './turns.ts';

type Context = CheckContext<typeof bfsOptions>;

export function checkByRings(context: Context): Steps {
  return inTurns(context, (turn) => checkOn(turn, coneLatches(turn.circuit, turn.properties)), { together: true });
}

async function* checkOn(context: Context, latches: readonly number[]): Steps {
  const open = yield* traverse(context, latches);
  if (open.length === 0) return { says: 'Every property is decided.' };
  const rest = { ...context, properties: open.map((index) => context.properties[index]) };
  return yield* renumbered(checkOn(rest, range(context.circuit.latches.length)), open);
}

/** Returns the justice properties whose loops close on these latches and not on all. */
async function* traverse(context: Context, latches: readonly number[]): Steps<number[]> {
  const traversal = new Traversal(context, latches);
  try {
    const isWhole = latches.length === context.circuit.latches.length;
    const temporal = range(context.properties.length).filter((index) => context.properties[index].kind !== 'safety');
    const watch = new SafetyWatch(traversal.machine, traversal.relation, context.properties);
    const bad = context.watched && !watch.isDone ? [watch.published()] : [];
    do {
      const failures = watch.isDone ? [] : await watch.add(traversal.ring.value);
      const findings: Finding[] = [...failures, ...watch.cleared(traversal.distance)];
      const step = isWhole ? traversal.step() : onCone(traversal.step());
      yield { ...step, findings, sets: () => [...(step.sets?.() ?? []), ...bad] };
      if (watch.isDone && temporal.length === 0) return [];
    } while (traversal.advance());

    const reached = traversal.publish(traversal.reached.value);
    yield {
      says: 'The image held no new state.',
      reached: { set: reached, bound: isWhole ? 'exact' : 'over' },
      findings: watch.proved(reached),
      sets: () => bad,
    };
    return temporal.length === 0 ? [] : yield* checkTemporal(context, traversal, temporal);
  } finally {
    traversal.dispose();
  }
}

async function* checkTemporal(
  context: Context,
  { machine, relation, reached }: Traversal,
  indices: number[],
): Steps<number[]> {
  const checker = new TemporalChecker(context, new TableAlgebra(machine, relation, reached));
  const open: number[] = [];
  async function* decideOne({ properties: [property], budget }: Context): Steps {
    machine.bdd.budget = budget;
    if (property.kind !== 'safety' && (yield* checker.decide(property, 0)).verdict === 'unknown') {
      open.push(context.properties.indexOf(property));
    }
    return { says: `${property.name} has had its turn.` };
  }
  yield* checker.findFairStates();
  const properties = indices.map((index) => context.properties[index]);
  yield* renumbered(inTurns({ ...context, properties }, decideOne), indices);
  return open;
}

/** A ring of the cone leaves the other latches free, so it only contains the circuit's ring. */
function onCone({ distance, reached, sets, ...step }: Step): Step {
  return {
    ...step,
    reached: reached && { set: reached.set, bound: 'over', provisional: true },
    sets: () => (sets?.() ?? []).map((set) => ({ ...set, bound: 'over' })),
  };
}
