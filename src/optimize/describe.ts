/** An optimisation in words, for the command line and the IDE. */
import { counted, formatCount } from '../support/format-count.ts';
import { powerOfTwo } from '../support/numbers.ts';
import type { DontCareReport, Optimization } from './optimization.ts';

export function dontCareSentence({ strategy, bound, size, latches, saved }: DontCareReport): string {
  const states = `${bound === 'over' ? 'at most ' : ''}${formatCount(size.states)} of ${formatCount(powerOfTwo(latches))}`;
  return `By ${strategy}, ${states} states are reachable. The others, as don't cares, saved ${counted(saved, 'gate')}.`;
}

export function proofSentence({ moves, dontCares }: Optimization): string {
  if (moves.length === 0) return 'No move made the circuit better, so it is unchanged.';
  const given = dontCares && !dontCares.inductive ? `, given the bound that ${dontCares.strategy} found` : '';
  return `Proved equal to the input in ${counted(moves.length, 'move')}${given}.`;
}
