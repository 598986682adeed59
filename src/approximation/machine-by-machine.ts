/**
 * Machine by machine (Cho, Hachtel, Macii, Plessier and Somenzi, "Algorithms for Approximate FSM Traversal
 * Based on State Space Decomposition"). Every projection starts as all states. Each submachine in turn is
 * traversed to its fixpoint while the others stay within theirs, and one that shrinks sends its readers round
 * again. The conjunction is closed under steps throughout, so the traversal may stop anywhere.
 */

import { latchOf } from '../circuit/circuit.ts';
import { presentVariable } from '../machine/variables.ts';
import { counted } from '../support/format-count.ts';
import { type Conjunction, EVERYTHING, UNCONSTRAINED } from './conjunction.ts';
import { type Event, initialFrame, type Pass, strengthenFixpoint } from './pass.ts';
import { framesApart, type Timeline } from './timeline.ts';

/** Clauses can go on gaining for as long as states are left, so only so many sweeps look for them. */
const STRENGTHENED_SWEEPS = 8;

/** `first` follows the early frames, if there are any. */
export function* machineByMachine(
  pass: Pass,
  early: readonly Conjunction[] = [],
  first = initialFrame(pass),
): Generator<Event, Timeline> {
  const { parts, settings } = pass;
  const { machines } = parts;
  const known = pass.known?.later ?? EVERYTHING;
  const projections = machines.map((_, at) => known.projections[at] ?? UNCONSTRAINED);
  let { clauses } = known;
  const due = machines.map((_, at) => at >= known.projections.length);
  const wakeReadersOf = (variables: readonly number[]): void => {
    for (const [at, { sees }] of machines.entries()) due[at] ||= variables.some((variable) => sees.has(variable));
  };
  const current = (): Conjunction => ({ projections: [...projections], clauses });

  for (let sweep = 1; due.includes(true); sweep++) {
    let shrunk = 0;
    for (const [at, machine] of machines.entries()) {
      due[at] &&= !parts.isSuperseded(at);
      if (!due[at]) continue;
      const before = projections[at];
      projections[at] = machine.traverse(first.projections[at], before, parts.withLemmas({ projections, clauses }));
      if (projections[at] !== before) {
        shrunk++;
        wakeReadersOf(Array.from(projections[at].order));
      }
      due[at] = false;
    }
    if ((settings.strengthen === 'gen' || settings.strengthen === 'gen-push') && sweep <= STRENGTHENED_SWEEPS) {
      const [oldLemmas, oldClauses] = [parts.lemmas.length, clauses.length];
      clauses = strengthenFixpoint(pass, early, current()).clauses;
      const literals = [...parts.lemmas.slice(oldLemmas), ...clauses.slice(oldClauses)].flat();
      wakeReadersOf([...new Set(literals.map((literal) => presentVariable(latchOf(parts.reduced.circuit, literal))))]);
    }
    const says = `Sweep ${sweep} tightened ${counted(shrunk, 'projection')}.`;
    if (due.includes(true)) yield { kind: 'sweep', says, bound: { early, later: current() } };
  }
  const apart = framesApart(parts, { early, later: current() });
  return {
    early: apart,
    later: settings.strengthen === 'gen-r' ? strengthenFixpoint(pass, apart, current()) : current(),
  };
}
