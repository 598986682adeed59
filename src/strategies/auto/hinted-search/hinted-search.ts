/**
 * Reachability without rings. A ring records exactly what fits into k steps, which ties together registers that have
 * nothing else in common; the final set is often far simpler than the rings on the way. And an image is costly mostly
 * because multiplexers make each function depend on everything that it might select.
 *
 * So an image that runs past an allowance is dropped, and its case is split on the variable that cuts the most
 * dependencies: the halves fall into small, independent groups. Cheap cases go first, from the regions with the most
 * states, so the dense sets are there before any costly image is needed. A reset waits until last, since all it does is
 * restart some registers at every possible moment. This is guided search (Ravi and Somenzi, "Hints to Accelerate
 * Symbolic Traversal") that finds its own hints. It is exact because every case is run to its fixpoint in the end.
 */

import { type Bdd, FALSE } from '../../../bdd/edge.ts';
import type { PausingSteps } from '../../../framework/step.ts';
import type { Environment } from '../../../machine/environment.ts';
import { conjoinAndQuantify } from '../../../machine/images/product.ts';
import { conjunctsOf } from '../../../machine/images/transition-logic.ts';
import type { Machine } from '../../../machine/machine.ts';
import { ReducedMachine } from '../../../machine/reduce/reduced-machine.ts';
import { nodesOf, type StateSet } from '../../../machine/state-set.ts';
import { firstSpareVariable, latchOfVariable, nextVariable } from '../../../machine/variables.ts';
import { counted } from '../../../support/format-count.ts';
import { range } from '../../../support/numbers.ts';
import { chooseFrontier } from '../../../traversal/frontier.ts';
import { planMachine } from '../../../traversal/plan-machine.ts';
import { cubeOf } from '../../../traversal/splits.ts';
import { Agenda, type Task } from './agenda.ts';
import { controlVariable, findEnables, findReset } from './control.ts';
import { followHint } from './hint.ts';

/** A case that no variable simplifies gets this much more work the next time. */
const EFFORT_GROWTH = 4;
/** The share of its dependencies that a split must cut. */
const LEAST_GAIN = 0.1;
const MOST_CASES = 512;
/** From this share of the latches on, it pays to leave the λ-latches out and take every image once more at the end. */
const MANY_LAMBDA_LATCHES = 0.1;
/** The work between two reports, for each node of the last. */
const WORK_PER_REPORTED_NODE = 200;

interface Pace {
  readonly allowance: number;
  /** How often a case's allowance is raised before the case may be split. */
  readonly effortBeforeSplits: number;
}

/** A pipeline is split on its enables. Splits on data would scatter its stages, so its images are given more room. */
const pipelinePace = (allowance: number): Pace => ({ allowance: 16 * allowance, effortBeforeSplits: 3 });

/** `allowance` is the work that an image may take at first. */
export function* hintedSearch(environment: Environment, allowance: number): PausingSteps {
  const machine = new ReducedMachine(
    environment,
    planMachine({ ...environment, latches: range(environment.circuit.latches.length) }),
  );
  const { bdd, lambda } = machine;
  const start = yield* followHint(machine, allowance);
  const conjuncts = conjunctsOf(bdd, machine.relation.logic);
  const outputs = new Set(bdd.support(lambda).map((variable) => nextVariable(latchOfVariable(variable))));
  const defersLambda = outputs.size >= MANY_LAMBDA_LATCHES * machine.latches.length;
  const agenda = new Agenda(machine, defersLambda ? bdd.exists(start, lambda) : start);

  const enables = findEnables(machine, conjuncts);
  const pace = enables.length > 0 ? pipelinePace(allowance) : { allowance, effortBeforeSplits: 0 };
  const isOutput = (f: Bdd): boolean => bdd.support(f).some((variable) => outputs.has(variable));
  agenda.useRelation(defersLambda ? conjuncts.filter((f) => !isOutput(f)) : conjuncts);
  if (enables.length === 0) postponeReset(machine, agenda);
  for (const enable of enables)
    for (const region of agenda.regions) agenda.split({ region, case: region.cases[0] }, enable);

  if (defersLambda) {
    while (takeTask(machine, agenda, pace, 'states')) yield;
    agenda.useRelation(conjuncts);
  }
  const result = defersLambda ? 'whole' : 'states';
  for (let reportAt = 0; takeTask(machine, agenda, pace, result); yield) {
    if (bdd.work < reportAt) continue;
    const set = publish(machine, agenda, result);
    reportAt = bdd.work + WORK_PER_REPORTED_NODE * nodesOf(set);
    yield {
      says: `The relation is in ${counted(agenda.caseCount, 'case')}; the cheapest go first.`,
      reached: { set, bound: 'under' },
      metrics: { cases: agenda.caseCount },
    };
  }
  return {
    says: `The relation is in ${counted(agenda.caseCount, 'case')}, and none adds a state.`,
    reached: { set: publish(machine, agenda, result), bound: 'exact' },
  };
}

/** Takes one image, or makes it easier for the next time. False once nothing is left to do. */
function takeTask(machine: ReducedMachine, agenda: Agenda, pace: Pace, to: 'states' | 'whole'): boolean {
  const { bdd, relation, circuit } = machine;
  const task = agenda.next();
  if (!task) return false;
  bdd.scope(() => {
    const image = tryImage(machine, task, pace.allowance * EFFORT_GROWTH ** task.case.effort);
    if (image !== undefined) {
      task.case.expanded.value = task.region.states.value;
      agenda.add(image, to);
      return;
    }
    const canBeFixed = (variable: number): boolean =>
      variable < firstSpareVariable(circuit) && !relation.toPresent.has(variable);
    const maySplit = agenda.caseCount < MOST_CASES && task.case.effort >= pace.effortBeforeSplits;
    const control = maySplit ? controlVariable(bdd, task.case.conjuncts, canBeFixed, LEAST_GAIN) : undefined;
    if (control === undefined) task.case.effort++;
    else agenda.split(task, control);
  });
  return true;
}

function tryImage(
  { bdd, relation, lambda }: ReducedMachine,
  { region, case: { conjuncts, expanded } }: Task,
  work: number,
): Bdd | undefined {
  const states = region.states.value;
  const frontier = chooseFrontier(bdd, 'smallest', bdd.without(states, expanded.value), states);
  const sources = bdd.exists(bdd.constrain(frontier, cubeOf(bdd, region.splits)), lambda);
  const quantified = bdd.order().filter((variable) => !relation.toPresent.has(variable));
  const image = bdd.bounded({ work }, () => conjoinAndQuantify(bdd, [sources, ...conjuncts], quantified));
  return image === undefined ? undefined : bdd.rename(image, relation.toPresent);
}

/** For an agenda of one case. */
function postponeReset({ circuit }: Machine, agenda: Agenda): void {
  const reset = findReset(circuit);
  if (!reset) return;
  const [region] = agenda.regions;
  agenda.split({ region, case: region.cases[0] }, reset.variable);
  region.cases[reset.value].isPostponed = true;
}

function publish(machine: Machine, { regions }: Agenda, which: 'states' | 'whole'): StateSet {
  const sets = regions
    .filter((region) => region[which].value !== FALSE)
    .map((region) => machine.publish(region[which].value));
  if (sets.length === 1) return sets[0];
  return { kind: 'union', parts: sets.map((set, at) => ({ name: `region ${at + 1}`, set })), disjoint: true };
}
