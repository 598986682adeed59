/** A property holds for an empty reason when the constraints leave no path on which it could fail. */
import { type Bdd, FALSE, TRUE } from '../bdd/edge.ts';
import { coneOfInfluence } from '../circuit/cone.ts';
import { Unrolling } from '../machine/clauses/unrolling.ts';
import type { Environment } from '../machine/environment.ts';
import { Machine } from '../machine/machine.ts';
import { buildRelation } from '../machine/relation.ts';
import { Solver } from '../sat/solver.ts';
import { Interrupted } from '../support/budget.ts';
import { counted } from '../support/format-count.ts';
import type { Finding } from './finding.ts';

export const NO_FAIR_PATH =
  'it holds for an empty reason: no infinite path from reset meets the constraints and the fairness conditions';

/** The search is a courtesy, and must not cost a run more than a moment. */
const SAT_EFFORT = { frames: 32, ticks: 3_000_000, conflicts: 2000, gates: 300_000 };
const BDD_EFFORT = { latches: 64, work: 1_000_000 };

/** Adds the warning to each finding that holds. The circuit is looked into once, when the first one comes. */
export function vacuityCheck(environment: Environment): (finding: Finding) => Finding {
  let warnings: string[] | undefined;
  return (finding) => {
    if (finding.verdict !== 'holds') return finding;
    warnings ??= vacuityWarnings(environment);
    return warnings.length === 0
      ? finding
      : { ...finding, warnings: [...new Set([...warnings, ...(finding.warnings ?? [])])] };
  };
}

export function vacuityWarnings(environment: Environment): string[] {
  const { constraints, model } = environment.circuit;
  // A model's dead ends are states like any other, and its review tells of them.
  if (constraints.length === 0 || model?.halt !== undefined) return [];
  try {
    const frames = framesByUnrolling(environment) ?? framesByPreimages(environment);
    if (frames === undefined) return [];
    if (frames === 0) return ['it holds for an empty reason: no initial state meets the constraints'];
    return [`it may hold for an empty reason: no path meets the constraints for more than ${counted(frames, 'cycle')}`];
  } catch (error) {
    if (error instanceof Interrupted) return [];
    throw error;
  }
}

/** The most frames that any path has, if that is found to be finite. */
function framesByUnrolling({ circuit, budget }: Environment): number | undefined {
  const solver = new Solver(budget);
  const unrolling = new Unrolling(circuit, solver, 'initial');
  const frames = Math.min(SAT_EFFORT.frames, SAT_EFFORT.gates / (coneOfInfluence(circuit, []).gates.length + 1));
  for (let frame = 0; frame < frames && solver.ticks < SAT_EFFORT.ticks; frame++) {
    unrolling.constrain(frame);
    const answer = solver.solve([], { conflicts: SAT_EFFORT.conflicts });
    if (answer !== 'sat') return answer === 'unsat' ? frame : undefined;
  }
  return undefined;
}

/** Likewise, at any depth if the cone of the constraints is small. */
function framesByPreimages(environment: Environment): number | undefined {
  const { latches } = coneOfInfluence(environment.circuit, []);
  if (latches.length > BDD_EFFORT.latches) return undefined;
  const machine = new Machine(environment, { latches, reorder: 'none' });
  const { bdd } = machine;
  try {
    let frames = 0;
    const stranded = bdd.bounded({ work: BDD_EFFORT.work }, (): Bdd => {
      const relation = buildRelation(machine);
      for (let alive = TRUE; ; frames++) {
        const longer = relation.preimage(alive);
        if (longer === alive) return FALSE;
        if (!bdd.intersects(longer, machine.initial)) return TRUE;
        alive = longer;
      }
    });
    return stranded === TRUE ? frames : undefined;
  } finally {
    machine.dispose();
  }
}
