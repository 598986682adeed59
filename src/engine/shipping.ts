/**
 * A circuit on its way between threads. Cloning a million net objects takes seconds, and most runs never look at
 * them, so the nets travel as one string and one array of numbers and are unpacked when first read.
 */
import type { Circuit, Net } from '../circuit/circuit.ts';

type Signals = Pick<Circuit, 'inputs' | 'latches' | 'outputs' | 'expressions'>;

export interface ShippedCircuit extends Omit<Circuit, 'nets' | keyof Signals> {
  /** JSON, which is several times quicker to read than a clone. */
  readonly signals: string;
  /** JSON: the names of the nets, and the other words (files and gate types) that `netNumbers` refers to. */
  readonly netWords: string;
  /** For each net: literal, file, line, column, gate type, number of operands, operands. An absent word is -1. */
  readonly netNumbers: Int32Array;
}

const shipped = new WeakMap<Circuit, ShippedCircuit>();

export function ship(circuit: Circuit): ShippedCircuit {
  const known = shipped.get(circuit);
  if (known) return known;
  const { nets, inputs, latches, outputs, expressions, ...rest } = circuit;
  const signals = JSON.stringify({ inputs, latches, outputs, expressions });
  const words = new Map<string, number>();
  const code = (word?: string): number => {
    if (word !== undefined && !words.has(word)) words.set(word, words.size);
    return word === undefined ? -1 : (words.get(word) ?? -1);
  };
  const netNumbers = new Int32Array(nets.reduce((total, { driver }) => total + 6 + (driver?.operands.length ?? 0), 0));
  let at = 0;
  for (const { literal, position, driver } of nets) {
    netNumbers[at++] = literal;
    netNumbers[at++] = code(position?.file);
    netNumbers[at++] = position?.line ?? 0;
    netNumbers[at++] = position?.column ?? 0;
    netNumbers[at++] = code(driver?.type);
    netNumbers[at++] = driver?.operands.length ?? 0;
    for (const operand of driver?.operands ?? []) netNumbers[at++] = operand;
  }
  const result = {
    ...rest,
    signals,
    netNumbers,
    netWords: JSON.stringify([nets.map(({ name }) => name), [...words.keys()]]),
  };
  shipped.set(circuit, result);
  return result;
}

export function unship(arrived: ShippedCircuit): Circuit {
  const { netWords, netNumbers, signals, ...rest } = arrived;
  let nets: Net[] | undefined;
  const circuit = {
    ...rest,
    ...(JSON.parse(signals) as Signals),
    get nets(): Net[] {
      nets ??= unpackNets(netWords, netNumbers);
      return nets;
    },
  };
  shipped.set(circuit, arrived);
  return circuit;
}

/** A query's answer may have a `circuit` field, as its input may. */
export const shipAnswer = (answer: unknown): unknown => withCircuit(answer, ship);
export const unshipAnswer = (answer: unknown): unknown => withCircuit(answer, unship);

function withCircuit<From>(answer: unknown, convert: (circuit: From) => unknown): unknown {
  const circuit = (answer as { circuit?: From } | null | undefined)?.circuit;
  return circuit ? { ...(answer as object), circuit: convert(circuit) } : answer;
}

function unpackNets(netWords: string, numbers: Int32Array): Net[] {
  const [names, words]: string[][] = JSON.parse(netWords);
  let at = 0;
  return names.map((name) => {
    const [literal, file, line, column, type, operandCount] = numbers.subarray(at, at + 6);
    at += 6 + operandCount;
    return {
      name,
      literal,
      position: file < 0 ? undefined : { file: words[file], line, column },
      driver:
        type < 0 ? undefined : { type: words[type], operands: Array.from(numbers.subarray(at - operandCount, at)) },
    };
  });
}
