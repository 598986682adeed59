import type { Circuit } from '../circuit/circuit.ts';
import { stateSpaceSize } from '../circuit/variables.ts';
import { counted, formatCount, formatSeconds } from '../support/format-count.ts';
import type { ReachedSummary } from './protocol.ts';

/** "218 of 16,384 states are reachable (exact, 18 steps, 12 ms)". `steps` leaves out the one where the run began. */
export function reachSentence(
  { size, bound }: ReachedSummary,
  circuit: Circuit,
  steps: number,
  seconds: number,
): string {
  const lead = { exact: size.is === 'exact' ? '' : 'At least ', under: 'At least ', over: 'At most ' }[bound];
  const kind = { exact: 'exact', under: 'under-approximation', over: 'over-approximation' }[bound];
  const total = stateSpaceSize(circuit);
  const all = total === 1n ? '1 state' : `${formatCount(total)} states`;
  const verb = size.states === 1n ? 'is' : 'are';
  return `${lead}${formatCount(size.states)} of ${all} ${verb} reachable (${kind}, ${counted(steps, 'step')}, ${formatSeconds(seconds)})`;
}
