/** NuSMV refuses a model that could go wrong in any state, reachable or not. This finds such a state, to show the cause. */
import type { CircuitBuilder } from '../builder.ts';
import { type Literal, nodeOf } from '../circuit.ts';
import { combinationalCone } from '../cone.ts';
import { Satisfier } from '../model/satisfier.ts';
import { evaluate, literalValue } from '../simulator.ts';
import { isScalarType, type VariableType, valueText } from '../variables.ts';
import type { Word } from '../verilog/arithmetic.ts';
import type { Fault } from './context.ts';
import type { Source } from './source.ts';
import type { Values } from './values.ts';

export interface ShownVariable {
  readonly name: string;
  readonly type: VariableType;
  readonly code: Word;
}

const MOST_SHOWN = 8;

export function reportFaults(
  source: Source,
  values: Values,
  faults: readonly Fault[],
  variables: readonly ShownVariable[],
): void {
  if (faults.length === 0) return;
  const builder: CircuitBuilder = values.builder;
  const used = variables.flatMap(({ type, code }) => (isScalarType(type) ? values.scalars.isUsedCode(type, code) : []));
  const renumber = builder.numbering();
  const circuit = builder.finish();
  const satisfier = new Satisfier(circuit);
  const leavesOf = (literals: readonly Literal[]): number[] => {
    const { inputs, latches } = combinationalCone(circuit, literals.map(renumber));
    return [...inputs.map((at) => circuit.inputs[at]), ...latches.map((at) => circuit.latches[at])].map(({ literal }) =>
      nodeOf(literal),
    );
  };
  for (const literal of used) satisfier.require(renumber(literal));

  for (const { span, when, message, culprit } of faults) {
    const answer = source.hasError(span) ? 'unsat' : satisfier.solve([renumber(when)]);
    if (answer === 'unknown') source.warning(span, `it is too hard to tell whether, in some state, ${message}`);
    if (answer !== 'sat') continue;
    const [inputs, state] = [circuit.inputs, circuit.latches].map((leaves) =>
      Uint8Array.from(leaves, ({ literal }) => satisfier.value(literal)),
    );
    const nodes = evaluate(circuit, state, inputs);
    const bitOf = (literal: Literal): number => literalValue(nodes, renumber(literal));
    const causes = new Set(leavesOf([when]));
    const involved = variables.filter(({ code }) => leavesOf(code).some((leaf) => causes.has(leaf)));
    const shown = involved
      .slice(0, MOST_SHOWN)
      .map(({ name, type, code }) => `${name} = ${valueText(type, code.map(bitOf))}`);
    const where = shown.length === 0 ? '' : ` when ${shown.join(', ')}${involved.length > MOST_SHOWN ? ', …' : ''}`;
    let value = '';
    if (culprit?.kind === 'scalar') {
      const { min = 0n, bits = [] } = culprit.number ?? {};
      const number = min + bits.reduceRight((sum, bit) => 2n * sum + BigInt(bitOf(bit)), 0n);
      value = `: it would be ${[...culprit.symbols].find(([, is]) => bitOf(is))?.[0] ?? number}`;
    }
    source.error(span, message + value + where);
  }
}
