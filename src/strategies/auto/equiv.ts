/**
 * Equivalence with no choice of method. A pair that was retimed and resynthesised is mostly proved by its structure,
 * by clocked Boolean functions, or by signal correspondence once the latches have moved. What is left of the
 * product after those goes to the portfolio.
 */
import { type Circuit, LOW, resetState } from '../../circuit/circuit.ts';
import { WordSimulator } from '../../circuit/word-simulator.ts';
import { compareThreeValued } from '../../equivalence/three-valued.ts';
import type { Finding } from '../../evidence/finding.ts';
import { propertiesOf } from '../../evidence/property.ts';
import type { Conclusion, Steps } from '../../framework/step.ts';
import { type EquivContext, withOptions } from '../../framework/strategy.ts';
import { Correspondence } from '../../machine/reduce/correspondence.ts';
import { dropDeadLogic, withLeaders } from '../../machine/reduce/resynthesis/latch-moves.ts';
import { RetimingGraph } from '../../machine/retiming/graph.ts';
import { isRetiming } from '../../machine/retiming/recognise.ts';
import { retime, retimeForward } from '../../machine/retiming/retime.ts';
import { type Budget, Interrupted, rationed, withinWork } from '../../support/budget.ts';
import { counted } from '../../support/format-count.ts';
import { finalValueOf, resultOf } from '../../support/generators.ts';
import type { Random } from '../../support/random.ts';
import { proveByFunctions } from '../cbf/compare.ts';
import { cbfOptions } from '../cbf/definition.ts';
import { check } from './check.ts';

const SIMULATED_CYCLES = 256;
/** In checks of the budget, of which there are about 2,000 a second. */
const FUNCTIONS_WORK = 4000;
const STAGE_WORK = 30_000;

const FORWARD_CYCLES = 4;

interface Stage {
  readonly retiming?: 'forward' | 'for the fewest latches';
  readonly among: 'latches' | 'signals';
  readonly frames: number;
}

/** Each may retime the product, which brings two retimings of one circuit into line, and then merges by induction. */
const STAGES: readonly Stage[] = [
  { among: 'latches', frames: 1 },
  { among: 'signals', frames: 1 },
  { retiming: 'for the fewest latches', among: 'signals', frames: 2 },
  { retiming: 'forward', among: 'signals', frames: 1 },
  { among: 'signals', frames: 2 },
  { retiming: 'for the fewest latches', among: 'signals', frames: 4 },
  { retiming: 'for the fewest latches', among: 'signals', frames: 8 },
];

const provedBy = (by: string, says: string): Conclusion => ({
  says,
  by,
  findings: [{ property: 0, verdict: 'holds', by }],
});

export async function* equiv(context: EquivContext): Steps {
  const { circuit, comparison, budget, random } = context;
  if (comparison.mode === 'three-valued') return yield* compareThreeValued(context, 'complete');
  // Only the portfolio gives an invariant, or a short trace.
  if (context.wantsCertificate || differInSimulation(context)) return yield* check(context);

  yield { says: 'Random simulation does not tell the circuits apart.' };
  if (isRetiming(circuit, circuit, comparison.outputs, budget)) {
    return provedBy('structure', 'They have the same gates, and differ at most by a retiming.');
  }
  const proof = await byFunctions(context);
  if (proof) return provedBy('cbf', proof.says);

  let product = resultOf(dropDeadLogic({ ...circuit, outputs: [], nets: [] }));
  let smallest = product;
  for (const stage of STAGES) {
    const reduced = withinWork(budget, STAGE_WORK, (ration) => afterStage(product, stage, ration, random));
    if (!reduced) break;
    product = reduced;
    const begins = stage.retiming ? `Retiming ${stage.retiming} and merging` : 'Merging';
    const method = `${begins} equal ${stage.among}, by induction over ${counted(stage.frames, 'frame')},`;
    if (product.bad[0].literal === LOW) return provedBy('correspondence', `${method} made the outputs equal.`);
    yield { says: `${method} left ${counted(product.latches.length, 'latch', 'latches')}.` };
    if (product.latches.length <= smallest.latches.length) smallest = product;
  }
  return yield* checkReduced(context, smallest);
}

function afterStage(product: Circuit, { retiming, among, frames }: Stage, budget: Budget, random: Random): Circuit {
  const graph = retiming && new RetimingGraph(product);
  const retimed =
    graph &&
    (retiming === 'forward' ? retimeForward(graph, FORWARD_CYCLES, budget) : retime(graph, 'latches', budget).retimed);
  const moved = retimed?.after ?? product;
  const leaders = resultOf(new Correspondence(moved, among, budget, random).prove(frames));
  return resultOf(dropDeadLogic(withLeaders(moved, leaders)));
}

function differInSimulation({ circuit, random, budget }: EquivContext): boolean {
  const simulator = new WordSimulator(circuit, random);
  simulator.reset();
  for (let cycle = 0; cycle < SIMULATED_CYCLES; cycle++) {
    budget.check();
    simulator.evaluate();
    if (simulator.wordOf(circuit.bad[0].literal) & simulator.constrained) return true;
    simulator.advance();
  }
  return false;
}

async function byFunctions(context: EquivContext): Promise<Conclusion | undefined> {
  try {
    const budget = rationed(context.budget, FUNCTIONS_WORK);
    return (await finalValueOf(proveByFunctions({ ...withOptions(context, cbfOptions), budget }))).proof;
  } catch (error) {
    if (!(error instanceof Interrupted) || context.budget.spent) throw error;
    return undefined;
  }
}

/** The reduced product has the same inputs, and its latches with free reset values have kept their names. */
async function* checkReduced(context: EquivContext, reduced: Circuit): Steps {
  const { circuit } = context;
  const restore = (finding: Finding): Finding => {
    if (finding.verdict === 'holds') return { ...finding, invariant: undefined };
    if (finding.verdict === 'unknown' || !finding.trace) return finding;
    const starts = new Map(reduced.latches.map(({ name }, latch) => [name, finding.trace?.initial[latch]]));
    const initial = resetState(circuit).map((value, latch) => {
      const { name, reset } = circuit.latches[latch];
      return reset === 'free' ? (starts.get(name) ?? 0) : value;
    });
    return { ...finding, trace: { ...finding.trace, initial } };
  };
  const steps = check({ ...context, circuit: reduced, properties: propertiesOf(reduced), watched: false });
  for (let next = await steps.next(); ; next = await steps.next()) {
    const { says, findings } = next.value;
    if (next.done) return { says, by: next.value.by, findings: findings?.map(restore) };
    yield { says, findings: findings?.map(restore) };
  }
}
