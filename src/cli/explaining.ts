/** The debugger's answers as JSON and as text. */
import { stateBits, stateText } from '../circuit/bus-values.ts';
import type { Circuit, State } from '../circuit/circuit.ts';
import { printable } from '../circuit/report.ts';
import { traceLength } from '../evidence/trace.ts';
import { cubeBits } from '../explain/cubes.ts';
import type { Explanation, Repair } from '../explain/explanation.ts';
import type { Tightening } from '../explain/tighten.ts';
import { gainOf, nodesAddedBy, setFlags, TIGHTENING_ENDINGS } from '../explain/wording.ts';
import { counted, formatCount } from '../support/format-count.ts';

const MOST_VARIABLES = 24;

export function explanationJson(circuit: Circuit, explanation: Explanation): object {
  const { state, verdict, says, core, coreIsMinimal, trace, origin, implication, omission, repairs } = explanation;
  const bits = (values: State): string => stateBits(circuit, values);
  return {
    state: bits(state),
    verdict,
    core: core ? cubeBits(circuit, core) : null,
    coreIsMinimal,
    repairs: repairs.map(repairJson),
    says,
    traceLength: trace && traceLength(trace),
    trace: trace && { initial: bits(trace.initial), inputs: trace.inputs.slice(0, -1).map((frame) => frame.join('')) },
    origin: origin && {
      ...origin,
      chain: origin.chain.map((link) => ({ ...link, state: bits(link.state) })),
      lost: origin.end === 'first' ? cubeBits(circuit, origin.lost) : undefined,
    },
    implication: implication?.kind,
    omission: omission && { ...omission, state: bits(omission.state) },
  };
}

function repairJson({ set, size, bitsGained: bits, kind, says, nodes, nodesAdded, proves }: Repair): object {
  return {
    set,
    states: String(size.states),
    statesExact: size.is === 'exact',
    bits,
    kind,
    says,
    nodes,
    nodesAdded,
    proves,
  };
}

export function tighteningJson({ applied, strategy, set, size, ending }: Tightening): object {
  return {
    strategy,
    set,
    states: String(size.states),
    statesExact: size.is === 'exact',
    ending: ending ?? null,
    applied: applied.map(repairJson),
  };
}

export function explanationLines(
  circuit: Circuit,
  { state, verdict, says, core, repairs, untried }: Explanation,
): string[] {
  const lines = [`State ${stateBits(circuit, state)} is ${verdict === 'outside' ? 'outside the set' : verdict}.`];
  if (circuit.variables) lines.push(`  It is ${printable(stateText(circuit, state, MOST_VARIABLES))}.`);
  if (core) lines.push(`Core  ${cubeBits(circuit, core)}`);
  lines.push(...says.map((sentence) => `  ${sentence}`));
  if (verdict === 'undecided') lines.push('  Try a larger --effort.');
  if (repairs.length > 0) lines.push('Repairs, best first:');
  lines.push(...repairs.flatMap((repair, index) => [repairLine(repair, index), `     ${setFlags(repair.set)}`]));
  if (untried) lines.push(`A larger --effort would try ${counted(untried, 'more repair')}.`);
  return lines.map(printable);
}

export function tighteningLines({ applied, strategy, set, size, ending }: Tightening): string[] {
  const lines = [
    ...applied.map(repairLine),
    `At most ${formatCount(size.states)} states. ${ending ? TIGHTENING_ENDINGS[ending] : 'The time is up.'}`,
  ];
  return (
    applied.length > 0 ? [...lines, `To repeat it, give reach: --strategy ${strategy} ${setFlags(set)}`.trim()] : lines
  ).map(printable);
}

function repairLine(repair: Repair, index: number): string {
  const { says, size, proves } = repair;
  const states = `${size.is === 'exact' ? '' : 'at most '}${formatCount(size.states)} ${size.states === 1n ? 'state' : 'states'}`;
  return `  ${index + 1}. ${says}: ${gainOf(repair.bitsGained)}, ${states}, ${nodesAddedBy(repair)}${proves ? '; proves the property' : ''}`;
}
