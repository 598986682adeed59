/** LTL under any strategy that decides justice: each formula in its turn becomes a monitor beside the circuit. */

import { inTurns, renumbered } from '../checking/turns.ts';
import { type Circuit, LOW } from '../circuit/circuit.ts';
import type { LtlFormula } from '../circuit/properties/formula.ts';
import { withLtlMonitor } from '../circuit/properties/ltl-monitor.ts';
import type { Finding } from '../evidence/finding.ts';
import { foldLasso } from '../evidence/lasso.ts';
import { propertiesOf } from '../evidence/property.ts';
import type { Trace } from '../evidence/trace.ts';
import { NO_FAIR_PATH } from '../evidence/vacuity.ts';
import type { Conclusion, Steps } from '../framework/step.ts';
import { type CheckContext, createContext } from '../framework/strategy.ts';
import { LocalWorkers } from '../framework/worker-group.ts';
import { range } from '../support/numbers.ts';
import { Projector } from './queries/sets/project.ts';

type Check = (context: CheckContext) => Steps;

const NEVER: LtlFormula = { text: 'FALSE', op: 'atom', literal: LOW };

/** `check` gets the other properties as they are. */
export async function* checkWithLtl(check: Check, context: CheckContext): Steps {
  const isLtl = (index: number): boolean => context.properties[index].kind === 'ltl';
  const indices = range(context.properties.length);
  const only = (chosen: number[]): CheckContext => ({
    ...context,
    properties: chosen.map((index) => context.properties[index]),
  });
  const [ltl, others] = [indices.filter(isLtl), indices.filter((index) => !isLtl(index))];
  if (ltl.length === 0) return yield* check(context);
  if (others.length > 0) {
    const { says, findings, by } = yield* renumbered(check(only(others)), others);
    yield { says, findings: findings?.map((finding) => ({ by, ...finding })) };
  }

  const { circuit } = context;
  const mayBeUnfair =
    circuit.constraints.length + circuit.fairness.length + (circuit.model?.compassion.length ?? 0) > 0;
  let hasFairPath = mayBeUnfair ? undefined : true;
  async function* checkOne(turn: CheckContext): Steps {
    const [property] = turn.properties;
    if (property.kind !== 'ltl') throw new Error('only an LTL property has a monitor');
    // The rings of the other properties' search are the model's own, and so are the better ones to show.
    const showsStates = context.watched && others.length === 0;
    const finding = yield* refute(check, turn, property.name, property.formula, showsStates);
    if (finding.verdict === 'fails') hasFairPath = true;
    // FALSE holds just where no path is fair.
    if (finding.verdict === 'holds') hasFairPath ??= (yield* refute(check, turn, 'FALSE', NEVER)).verdict !== 'holds';
    const warnings = finding.verdict === 'holds' && !hasFairPath ? [NO_FAIR_PATH] : undefined;
    return {
      says: `${property.name} ${finding.verdict === 'unknown' ? 'is open' : finding.verdict}.`,
      findings: [{ ...finding, warnings }],
    };
  }
  return yield* renumbered(inTurns(only(ltl), checkOne), ltl);
}

/** With `showsStates`, each step gives the circuit's states that the search has met, whatever the monitor's latches hold. */
async function* refute(
  check: Check,
  context: CheckContext,
  name: string,
  formula: LtlFormula,
  showsStates = false,
): Steps<Finding> {
  const { arena, budget } = context;
  const environment = { circuit: withLtlMonitor(context.circuit, name, formula), arena, budget };
  const workers = new LocalWorkers(environment, context.workers.size);
  const inner = createContext(environment, { ...context, ...environment, workers, watched: false });
  const steps = check({ ...inner, properties: propertiesOf(environment.circuit), wantsCertificate: false });
  const [projector, ownLatches] = [new Projector(environment), range(context.circuit.latches.length)];
  let finding: Finding = { property: 0, verdict: 'unknown' };
  for (let next = await steps.next(); ; next = await steps.next()) {
    const { says, findings = [] }: Conclusion = next.value;
    finding = findings.find(({ verdict }) => verdict !== 'unknown') ?? finding;
    if (next.done) {
      const by = finding.by ?? next.value.by;
      if (finding.verdict !== 'fails' || !finding.trace) return { ...finding, by };
      return { property: 0, verdict: 'fails', by, trace: withoutMonitor(context.circuit, finding.trace) };
    }
    const { reached } = next.value;
    const met = showsStates && reached && reached.bound !== 'over' && projector.project(reached.set, ownLatches);
    yield { says: `With the monitor of ${name}: ${says}`, reached: met ? { set: met, bound: 'under' } : undefined };
  }
}

function withoutMonitor(circuit: Circuit, { initial, inputs, loop }: Trace): Trace {
  const own = inputs.map((frame) => frame.slice(0, circuit.inputs.length));
  return foldLasso(circuit, { initial: initial.slice(0, circuit.latches.length), inputs: own, loop });
}
