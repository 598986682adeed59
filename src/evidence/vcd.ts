/** A trace as a value change dump (IEEE 1364), with buses as vectors and dotted names as scopes. One cycle is one time unit. */
import { groupIntoBuses } from '../circuit/buses.ts';
import type { Circuit, Literal, Signal } from '../circuit/circuit.ts';
import { literalValue } from '../circuit/simulator.ts';
import { isScalarType, type ScalarType, valueText } from '../circuit/variables.ts';
import { Replay } from './replay.ts';
import type { Trace } from './trace.ts';

/** Past this many values, only the ports, latches and properties are dumped, and not every net. */
const MOST_VALUES = 20_000_000;
const CODE_CHARACTERS = { first: 33, count: 94 };
const SCALAR_DECLARATIONS = { range: 'integer 64', enumeration: 'string 1' };

interface Variable {
  readonly scopes: readonly string[];
  readonly name: string;
  /** Such as ` [7:4]`, or empty for one bit. */
  readonly range: string;
  readonly code: string;
  /** Most significant first. */
  readonly literals: readonly Literal[];
  /** Of a model's range or enumeration, which is dumped as an integer or a string. */
  readonly type?: ScalarType;
}

export function writeVcd(circuit: Circuit, trace: Trace): string {
  const variables = variablesOf(circuit, trace);
  const replay = new Replay(circuit, trace);
  const lines = ['$version Ringside $end', '$timescale 1 ns $end'];
  if (trace.loop !== undefined)
    lines.push(`$comment after the last cycle the trace goes on at cycle ${trace.loop} $end`);
  declare(lines, circuit.name, variables);

  const last: string[] = [];
  for (let frame = 0; frame < replay.frameCount; frame++) {
    const values = replay.valuesAt(frame);
    lines.push(`#${frame}`);
    if (frame === 0) lines.push('$dumpvars');
    for (const [at, { literals, code, type }] of variables.entries()) {
      const bits = literals.map((literal) => literalValue(values, literal)).join('');
      if (bits !== last[at])
        lines.push(
          type ? `${scalarChange(type, bits)} ${code}` : literals.length === 1 ? bits + code : `b${bits} ${code}`,
        );
      last[at] = bits;
    }
    if (frame === 0) lines.push('$end');
  }
  lines.push(`#${replay.frameCount}`, '');
  return lines.join('\n');
}

function variablesOf(circuit: Circuit, trace: Trace): Variable[] {
  const { inputs, latches, outputs, bad, covers, constraints, nets } = circuit;
  const lists = [
    inputs,
    latches,
    outputs,
    bad,
    covers,
    circuit.model && !circuit.btor2 ? [] : constraints,
    nets.length * trace.inputs.length <= MOST_VALUES ? nets : [],
  ];
  const byName = new Map<string, Signal>();
  for (const signal of lists.flat()) if (!byName.has(signal.name)) byName.set(signal.name, signal);
  const signals = [...byName.values()];
  return groupIntoBuses([...byName.keys()], circuit).map(({ name: shown, bits, range, variable }, index) => {
    const name = range?.name ?? shown;
    const path = /^[\w$]+(?:\[-?\d+\])*(?:\.[A-Za-z_$][^.]*)+$/.test(name) ? name.split('.') : [name];
    const literals = bits.map((bit) => signals[bit].literal).reverse();
    return {
      scopes: path.slice(0, -1).map(identifier),
      name: identifier(path[path.length - 1]),
      range: range ? ` [${range.left}:${range.right}]` : '',
      code: codeOf(index),
      literals,
      type: variable && isScalarType(variable.type) ? variable.type : undefined,
    };
  });
}

function declare(lines: string[], top: string, variables: readonly Variable[]): void {
  const key = ({ scopes }: Variable): string => scopes.join(' ');
  const open: string[] = [];
  const enter = (scopes: readonly string[]): void => {
    for (; open.some((scope, depth) => scope !== scopes[depth]); open.pop()) lines.push('$upscope $end');
    for (const scope of scopes.slice(open.length)) {
      lines.push(`$scope module ${scope} $end`);
      open.push(scope);
    }
  };
  enter([identifier(top)]);
  for (const { scopes, name, range, code, literals, type } of variables.toSorted(
    (a, b) => Number(key(a) > key(b)) - Number(key(a) < key(b)),
  )) {
    enter([identifier(top), ...scopes]);
    const declared = type
      ? `${SCALAR_DECLARATIONS[type.kind]} ${code} ${name}`
      : `wire ${literals.length} ${code} ${name}${range}`;
    lines.push(`$var ${declared} $end`);
  }
  enter([]);
  lines.push('$enddefinitions $end');
}

/** A string is no part of IEEE 1364, but GTKWave and Surfer read it. */
function scalarChange(type: ScalarType, bits: string): string {
  const text = valueText(type, Array.from(bits, Number).reverse());
  return type.kind === 'range' ? `b${BigInt.asUintN(64, BigInt(text)).toString(2)}` : `s${identifier(text)}`;
}

/** A space would end the name, and a leading dollar would make it a keyword. */
function identifier(name: string): string {
  return name.replace(/[\s\p{Cc}]/gu, '_').replace(/^\$|^$/, '_$&');
}

function codeOf(index: number): string {
  const { first, count } = CODE_CHARACTERS;
  const character = String.fromCharCode(first + (index % count));
  return index < count ? character : character + codeOf(Math.floor(index / count) - 1);
}
