/** Random changes to a path, for a search that keeps those which free more bits. */
import type { Circuit, State } from '../../circuit/circuit.ts';
import { evaluate, meetsConstraints, nextState } from '../../circuit/simulator.ts';
import type { Trace } from '../../evidence/trace.ts';
import { range } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';
import { type Biases, biasedBit, mutated } from './biased-runs.ts';

export function biasedInputs(biases: Biases, cycles: number, random: Random): Uint8Array[] {
  return range(cycles).map(() => biases.map((bias) => biasedBit(bias, random)));
}

/** Without the cycles in which the inputs break a constraint. */
export function pathThrough(circuit: Circuit, initial: State, wanted: readonly Uint8Array[]): Trace {
  if (circuit.constraints.length === 0) return { initial, inputs: wanted };
  let state = initial;
  const inputs = wanted.filter((bits) => {
    const values = evaluate(circuit, state, bits);
    const isAllowed = meetsConstraints(circuit, values);
    if (isAllowed) state = nextState(circuit, values);
    return isAllowed;
  });
  return { initial, inputs };
}

/** Most changes are short and near the end, which is where the bits of the last state come from. */
export function mutatedInputs(inputs: readonly Uint8Array[], biases: readonly Biases[], random: Random): Uint8Array[] {
  const cycles = inputs.length;
  const length = 1 + random.below(2 ** random.below(5));
  const at = Math.max(0, cycles - Math.floor((cycles + 1) * random.fraction() ** 2));
  const fresh = (): Uint8Array[] => biasedInputs(mutated(random.pick(biases), random.below(3), random), length, random);
  const chosen = new Set(range(1 + random.below(3)).map(() => random.below(biases[0].length)));
  const withChosen = (bits: Uint8Array, value: (bit: number) => number): Uint8Array =>
    bits.map((bit, input) => (chosen.has(input) ? value(bit) : bit));
  const insert = (): Uint8Array[] => inputs.toSpliced(at, 0, ...fresh());
  const replace = (): Uint8Array[] => inputs.toSpliced(at, length, ...fresh());
  const remove = (): Uint8Array[] => inputs.toSpliced(Math.min(at, cycles - 1), length);
  const hold = (): Uint8Array[] => {
    const [from, value] = [random.bit() * (at - 4 * length), random.bit()];
    return inputs.map((bits, cycle) => (cycle < from ? bits : withChosen(bits, () => value)));
  };
  // The same operation at another address.
  const repeat = (): Uint8Array[] =>
    inputs.toSpliced(
      at,
      0,
      ...inputs.slice(Math.max(0, at - length), at).map((bits) => withChosen(bits, (bit) => 1 - bit)),
    );
  const scatter = (): Uint8Array[] =>
    inputs.map((bits, cycle) =>
      cycle >= at - length && cycle <= at ? bits.map((bit) => bit ^ Number(random.chance(0.5 / (length + 1)))) : bits,
    );
  return random.pick([insert, replace, remove, hold, repeat, scatter])();
}
