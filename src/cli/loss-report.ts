/** A report on losses as JSON and as text. */

import { blockName } from '../approximation/plan.ts';
import { stateBits } from '../circuit/bus-values.ts';
import type { Circuit } from '../circuit/circuit.ts';
import { printable } from '../circuit/report.ts';
import { ownLatchCount } from '../circuit/variables.ts';
import { cubeBits } from '../explain/cubes.ts';
import type { Subject } from '../explain/explanation.ts';
import type { Finding, Loss, LossReport, SharedCube } from '../explain/losses/report.ts';
import { listed } from '../explain/sentences.ts';
import {
  bitsOfShare,
  countOfBits,
  formatBits,
  formatShare,
  gainOf,
  loosenessSentence,
  nodesAddedBy,
  setFlags,
} from '../explain/wording.ts';
import { counted, formatCount } from '../support/format-count.ts';

export const NO_REPORT: LossReport = { losses: [], suspects: [], missed: [] };

export function reportJson(circuit: Circuit, subject: Subject, report: LossReport): object {
  const { losses, together, suspects, missed, missedShare, estimate, exact } = report;
  const finding = ({ latches, blocks, says, state }: Finding): object => ({
    latches: latches.filter((latch) => latch < ownLatchCount(circuit)).map((latch) => circuit.latches[latch].name),
    says,
    blocks: blocks.map(blockName),
    lines: sourceLines(circuit, latches),
    state: state && stateBits(circuit, state),
  });
  const shared = (one: SharedCube): object => ({
    ...finding(one),
    cube: cubeBits(circuit, one.cube),
    share: one.share,
  });
  // Until all the losses are measured together, the largest stands for them.
  const [largest] = losses;
  const { set, size } = together ?? largest ?? { set: {}, size: subject.size };
  return {
    losses: losses.map((loss) => ({ ...finding(loss), bits: loss.bits, nodesAdded: loss.nodesAdded, set: loss.set })),
    set,
    states: String(size.states),
    statesExact: size.is === 'exact',
    suspects: suspects.map(shared),
    missed: missed.map(shared),
    missedShare,
    estimate: estimate === undefined ? null : String(countOfBits(estimate)),
    reachable: exact ? String(exact.states) : null,
  };
}

export function reportLines(circuit: Circuit, subject: Subject, report: LossReport): string[] {
  const { losses, together, suspects, missed } = report;
  const lossLines = (loss: Loss, index: number): string[] => {
    const { says, bits, supporting, blocks, latches, set } = loss;
    const facts = [
      nodesAddedBy(loss),
      supporting > 0 && `${counted(supporting, 'more clause')} for the proof`,
      listed(blocks.map(blockName)),
      listed(sourceLines(circuit, latches), 4),
    ];
    return [
      `  ${index + 1}. ${gainOf(bits)}: ${says}`,
      `     ${facts.filter(Boolean).join('; ')}`,
      `     ${setFlags(set)}`,
    ];
  };
  const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? [title, ...lines] : []);
  return [
    loosenessSentence(subject, report),
    ...section('Proved losses, largest first:', losses.flatMap(lossLines)),
    ...(together
      ? [
          `All that was proved gains ${formatBits(together.bitsGained)} and leaves at most ${formatCount(together.size.states)} states:`,
          `     ${setFlags(together.set)}`,
        ]
      : []),
    ...section(
      'Suspects, which no known reachable state has and which were not decided (try a larger --effort):',
      suspects.map(({ share, says }) => `  about ${formatBits(bitsOfShare(share))}: ${says}`),
    ),
    ...section(
      'Simulation has reached these, and the run has not:',
      missed.map(({ share, says }) => `  ${formatShare(share)} of the simulated states: ${says}`),
    ),
  ].map(printable);
}

function sourceLines(circuit: Circuit, latches: readonly number[]): string[] {
  const positions = latches.flatMap((latch) => circuit.latches[latch].position ?? []);
  return [...new Set(positions.map(({ file, line }) => `${file}:${line}`))];
}
