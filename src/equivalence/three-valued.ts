/** Exact three-valued equivalence (the thesis's Definition 9), which needs no reset. */
import { combinationalCone } from '../circuit/cone.ts';
import { feedbackSet } from '../circuit/feedback.ts';
import { quoted } from '../circuit/report.ts';
import type { Conclusion, Steps } from '../framework/step.ts';
import type { EquivContext } from '../framework/strategy.ts';
import { type Budget, withinWork } from '../support/budget.ts';
import { counted } from '../support/format-count.ts';
import { observedLatches } from './exposure.ts';
import { distinguishingInputs } from './possible-states.ts';
import { isSameMachine, PowerUpCheck, type ThreeValuedMismatch } from './power-up.ts';
import { latchDepths } from './unfolding.ts';

/** The first round of the complete method, in checks of the budget and in cycles. Each round has four times the last's. */
const FIRST_WORK = 1000;
const FIRST_CYCLES = 4;
/** Of a circuit with feedback, the bounded method looks at so many. */
const BOUNDED_CYCLES = 16;

const holds = (says: string): Conclusion => ({ says, findings: [{ property: 0, verdict: 'holds' }] });

/**
 * Without feedback, the cycles until the latches have filled decide it, as all later ones are like the last of those.
 * The `complete` method takes turns between checking cycles and the subset construction, which also decides circuits
 * with feedback, and goes on until one of them ends.
 */
export async function* compareThreeValued(context: EquivContext, method: 'bounded' | 'complete'): Steps {
  const { circuit, comparison, budget, random } = context;
  yield { says: 'Every latch starts at any value.' };
  if (isSameMachine(circuit, comparison, budget, random)) {
    return holds('They have the same latches, with the same outputs and next states.');
  }
  const lastCycle = latchDepth(context) ?? Infinity;
  let cleared = -1;
  const checkCycles = (until: number, ration: Budget): Conclusion | undefined => {
    const check = new PowerUpCheck(circuit, comparison, ration, random);
    for (; cleared < Math.min(until, lastCycle); cleared++) {
      const mismatch = check.mismatchIn(cleared + 1);
      if (mismatch) return fails(context, mismatch);
    }
    const filled = `They have no feedback, and agree in every cycle up to ${lastCycle}, when the latches have filled.`;
    return cleared === lastCycle ? holds(filled) : undefined;
  };
  const progress = (): Conclusion => ({
    says: `They agree in the first ${counted(cleared + 1, 'cycle')}.`,
    findings: cleared < 0 ? [] : [{ property: 0, verdict: 'unknown', depthCleared: cleared }],
  });
  if (method === 'bounded') return checkCycles(lastCycle < Infinity ? lastCycle : BOUNDED_CYCLES, budget) ?? progress();

  for (let scale = 1; ; scale *= 4) {
    const conclusion =
      withinWork(budget, scale * FIRST_WORK, (ration) => checkCycles(scale * FIRST_CYCLES, ration)) ??
      withinWork(budget, scale * FIRST_WORK, (ration) => bySubsets(context, ration));
    if (conclusion) return conclusion;
    yield progress();
  }
}

/** The most latches between an input and an output; undefined if there is feedback. */
function latchDepth({ circuit, comparison }: EquivContext): number | undefined {
  const latches = observedLatches(circuit, comparison);
  const reads = circuit.latches.map((): number[] => []);
  for (const latch of latches) reads[latch] = combinationalCone(circuit, [circuit.latches[latch].next]).latches;
  if (!feedbackSet(reads, () => false)) return undefined;
  const depths = latchDepths(circuit, latches, () => false);
  return comparison.outputs.flat().reduce((most, literal) => Math.max(most, depths[literal >> 1]), 0);
}

function bySubsets(context: EquivContext, ration: Budget): Conclusion {
  const { circuit, comparison, budget, random } = context;
  const { inputs, pairs } = distinguishingInputs({ ...context, budget: ration }, comparison, random);
  if (!inputs)
    return holds(`They agree in ${counted(pairs, 'pair')} of sets of possible states, which are all there are.`);
  const mismatch = new PowerUpCheck(circuit, comparison, budget, random).mismatchIn(inputs.length - 1, inputs);
  return mismatch ? fails(context, mismatch) : { says: 'A mismatch between sets of states did not replay.' };
}

function fails({ circuit }: EquivContext, { trace, output, side, value }: ThreeValuedMismatch): Conclusion {
  const [one, other] = side === 0 ? ['first', 'second'] : ['second', 'first'];
  const name = quoted(circuit.outputs[output].name);
  return {
    says: `In cycle ${trace.inputs.length - 1}, ${name} is ${value} from every power-up state of the ${one} circuit, and not from every one of the ${other}.`,
    findings: [{ property: 0, verdict: 'fails', trace, differingOutputs: [output] }],
  };
}
