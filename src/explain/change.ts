/** A change to an over-approximation, as the option values that make it. */
import { PlanText, splitAtRepairs } from '../approximation/plan-text.ts';
import { type Change, distinctClauses } from '../approximation/repairs.ts';
import type { Circuit } from '../circuit/circuit.ts';
import type { OptionValues } from '../framework/options.ts';

export function mergedChanges(changes: readonly Change[]): Change {
  return {
    blocks: changes.flatMap(({ blocks }) => blocks),
    clauses: distinctClauses(changes.flatMap(({ clauses }) => clauses)),
  };
}

/** To be added to `options`, whose own clauses and blocks stay. */
export function optionsForChange(circuit: Circuit, options: OptionValues, change: Change): Record<string, string> {
  const text = new PlanText(circuit);
  const set: Record<string, string> = {};
  if (change.clauses.length > 0) {
    const earlier = text.parseClauses(String(options.clauses ?? ''));
    set.clauses = text.printClauses([...earlier, ...change.clauses]);
    if ('early-clauses' in options)
      set['early-clauses'] = String(Math.min(Number(options['early-clauses']), earlier.length));
  }
  if (change.blocks.length > 0) {
    const [own, earlier] = splitAtRepairs(String(options.blocks ?? ''));
    set.blocks = `${own} + ${text.printBlocks([...text.parseBlocks(earlier), ...change.blocks])}`.trim();
    set.auxiliary = String(options.auxiliary ?? 'none');
  }
  return set;
}
