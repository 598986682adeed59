/**
 * Backward traversal (Ranjan, "Design and Implementation Verification of Finite State Systems", chapter 7).
 * Each preimage adds the states that are one transition farther from a bad one. The first ring that has an
 * initial state gives a shortest trace. If none does, the states outside all rings can never enter one,
 * so they are an invariant.
 */
import { FALSE, not } from '../bdd/edge.ts';
import { eachOnItsCone } from '../checking/on-cone.ts';
import type { SafetyProperty } from '../evidence/property.ts';
import { Rings, traceThrough } from '../evidence/rings.ts';
import type { Steps } from '../framework/step.ts';
import { type CheckContext, defineStrategy } from '../framework/strategy.ts';
import type { ImageRecord } from '../machine/images/image-record.ts';
import { ImageRecorder } from '../machine/images/recorder.ts';
import type { Machine } from '../machine/machine.ts';
import { buildRelation } from '../machine/relation.ts';
import { chooseFrontier } from '../traversal/frontier.ts';
import { imageDetail } from '../traversal/image-detail.ts';
import { bfsOptions, imageOptions, relationOptions } from '../traversal/options.ts';

const options = { ...imageOptions, frontier: bfsOptions.frontier };
type Context = CheckContext<typeof options>;

async function* search(context: Context, machine: Machine, { bad }: SafetyProperty): Steps {
  const { bdd, initial } = machine;
  const relation = buildRelation(machine, relationOptions(context.options));
  const rings = new Rings(machine, relation);
  const ring = bdd.scope(() => bdd.hold(machine.statesWhere(bad)));
  const reaching = bdd.hold(ring.value);
  let record: ImageRecord | undefined;
  for (let distance = 0; ring.value !== FALSE; distance++) {
    const set = rings.add(ring.value);
    const isMet = bdd.intersects(ring.value, initial);
    yield {
      says: distance === 0 ? 'The run begins with the bad states.' : `The preimage added backward ring ${distance}.`,
      findings: isMet ? undefined : [{ property: 0, verdict: 'unknown', depthCleared: distance }],
      line: distance === 0 ? 0 : 4,
      sets: () => [
        { name: `backward ring ${distance}`, role: 'backward-ring', bound: 'exact', set },
        { name: 'bad', role: 'bad', bound: 'exact', set: rings.sets[0] },
        { name: 'reaching', role: 'part', bound: 'exact', set: machine.publish(reaching.value) },
      ],
      details: () => (record ? [imageDetail.of(record)] : []),
    };
    if (isMet) {
      const start = bdd.scope(() => rings.mover.stateIn(bdd.and(ring.value, initial)));
      const trace = await traceThrough(start, bad, { backward: { rings } });
      return {
        says: `Backward ring ${distance} has an initial state.`,
        findings: [{ property: 0, verdict: 'fails', trace }],
      };
    }
    bdd.scope(() => {
      const recorder = context.watched ? new ImageRecorder() : undefined;
      const frontier = chooseFrontier(bdd, context.options.frontier, ring.value, reaching.value);
      const preimage = relation.preimage(frontier, undefined, recorder);
      ring.value = bdd.without(preimage, reaching.value);
      reaching.value = bdd.or(reaching.value, preimage);
      record = recorder?.finish(bdd, relation.method, relation.schedule, preimage);
    });
  }
  const invariant = { states: machine.publish(not(reaching.value)) };
  return { says: 'No initial state leads to a bad one.', findings: [{ property: 0, verdict: 'holds', invariant }] };
}

export const backward = defineStrategy({
  id: 'backward',
  title: 'Backward rings',
  summary: 'Takes one preimage after another from the bad states, until it meets an initial state or finds no more.',
  source: 'Ranjan, "Design and Implementation Verification of Finite State Systems"',
  family: 'hybrid',
  options,
  pseudocode: [
    '`reaching` = ring = `bad` states',
    'while ring is not empty:',
    '  if ring has an initial state: the property fails',
    '  ring = preimage(ring) − `reaching`',
    '  `reaching` = `reaching` ∪ ring',
    'the property holds',
  ],
  check: (context) => eachOnItsCone(context, search),
});
