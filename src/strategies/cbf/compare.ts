/**
 * Sequential equivalence as combinational equivalence (Ranjan, "Design and Implementation Verification of Finite State
 * Systems", chapter 9). Equal functions are a proof. Unequal ones are none: they may differ only for values of the
 * exposed latches that never occur, or in the choice of enables, so only a trace from reset shows a difference.
 */
import {
  type Acyclic,
  breakFeedback,
  depthsOf,
  haveEqualClockedFunctions,
  haveEqualEventDrivenFunctions,
  startAlike,
} from '../../equivalence/clocked-functions.ts';
import { likelyPartners, ownName } from '../../equivalence/exposure.ts';
import { compareThreeValued } from '../../equivalence/three-valued.ts';
import type { Trace } from '../../evidence/trace.ts';
import type { Conclusion, Step, Steps } from '../../framework/step.ts';
import type { EquivContext } from '../../framework/strategy.ts';
import { Unrolling } from '../../machine/clauses/unrolling.ts';
import { Solver } from '../../sat/solver.ts';
import { counted } from '../../support/format-count.ts';
import { cbfCode, type cbfOptions } from './definition.ts';

type CbfContext = EquivContext<typeof cbfOptions>;

/** A mismatch is looked for until the latches have filled, and then for so many cycles more while that is easy. */
const FURTHER_CYCLES = 32;
const FURTHER_CONFLICTS = 5000;
const CONFLICTS_PER_CYCLE = 20_000;
const MOST_NAMES = 12;

export async function* compare(context: CbfContext): Steps {
  if (context.comparison.mode === 'three-valued') return yield* compareThreeValued(context, 'bounded');
  const at = cbfCode.marker(context);
  const { proof, depth } = yield* proveByFunctions(context);
  if (proof) return proof;
  at('replay');
  const trace = differingTrace(context, depth);
  at(trace ? 'fails' : 'unknown');
  if (trace)
    return { says: 'A trace from reset tells them apart.', findings: [{ property: 0, verdict: 'fails', trace }] };
  return { says: 'The functions do not prove them equal, and no short trace from reset tells them apart.' };
}

/** `depth` is the most latches on a path between the exposed ones, as far as that is known. */
export async function* proveByFunctions(context: CbfContext): Steps<{ proof?: Conclusion; depth: number }> {
  const { circuit, comparison, budget, random, options } = context;
  const at = cbfCode.marker(context);
  const partners = likelyPartners(circuit, comparison, random);
  at('match');
  yield { says: `${counted(partners.length, 'latch has', 'latches have')} a likely partner in the other circuit.` };

  let depth = 0;
  for (const functions of options.functions === 'either' ? ['clocked', 'event-driven'] : [options.functions]) {
    const isClocked = functions === 'clocked';
    if (!isClocked) at('enables');
    const acyclic = breakFeedback(circuit, comparison, partners, !isClocked, budget);
    at('expose');
    yield acyclic
      ? exposureStep(acyclic)
      : { says: `For ${functions} functions, some feedback has no latch with a partner.` };
    if (!acyclic) continue;
    if (isClocked) depth = depthsOf(acyclic).reduce((a, b) => Math.max(a, b), 0);
    const areEqual = (isClocked ? haveEqualClockedFunctions : haveEqualEventDrivenFunctions)(acyclic, budget, random);
    at('compare');
    yield { says: `The ${functions} functions ${areEqual ? 'are equal' : 'differ'}.` };
    if (!areEqual) continue;
    if (isClocked && !startAlike(acyclic, budget, random)) {
      yield { says: `The circuits differ, at least inside, within ${counted(depth, 'cycle')} of reset.` };
      continue;
    }
    at('holds');
    const says = `Their ${functions} functions are equal, with ${counted(acyclic.exposed.length, 'latch', 'latches')} exposed.`;
    return { proof: { says, findings: [{ property: 0, verdict: 'holds' }] }, depth };
  }
  return { depth };
}

function exposureStep({ circuit, exposed, enabled }: Acyclic): Step {
  const names = exposed.slice(0, MOST_NAMES).map(({ first }) => ownName(circuit, first));
  const listed = names.length > 0 ? `: ${names.join(', ')}${exposed.length > MOST_NAMES ? ', …' : ''}` : '';
  const enables = enabled.size > 0 ? `${counted(enabled.size, 'latch has', 'latches have')} an enable. ` : '';
  return {
    says: `${enables}No feedback is left with ${counted(exposed.length, 'latch', 'latches')} exposed${listed}.`,
    metrics: { 'exposed latches': exposed.length, 'enabled latches': enabled.size },
  };
}

function differingTrace({ circuit, budget }: CbfContext, depth: number): Trace | undefined {
  const unrolling = new Unrolling(circuit, new Solver(budget), 'initial');
  for (let cycle = 0; cycle <= depth + FURTHER_CYCLES; cycle++) {
    if (cycle > depth && unrolling.solver.conflicts > FURTHER_CONFLICTS) break;
    unrolling.constrain(cycle);
    const differs = unrolling.literal(circuit.bad[0].literal, cycle);
    if (unrolling.solver.solve([differs], { conflicts: CONFLICTS_PER_CYCLE }) === 'sat') return unrolling.path(cycle);
  }
  return undefined;
}
