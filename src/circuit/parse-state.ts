/** A state as a user types it: a bit for each latch, or a value for each variable and bus. */
import { range } from '../support/numbers.ts';
import { UsageError } from '../support/usage-error.ts';
import { groupIntoBuses } from './buses.ts';
import type { Circuit, State } from './circuit.ts';
import { quoted, quotedList, Report } from './report.ts';
import { evaluate, literalValue } from './simulator.ts';
import { codeOfValue, ownLatchCount, typeText } from './variables.ts';

/** `0110`, where spaces and underscores may group the bits, or `phase = critical, n = 3`. */
export function parseState(circuit: Circuit, typed: string): State {
  return completeState(circuit, typed.includes('=') ? parseValues(circuit, typed) : parseBits(circuit, typed));
}

/** From the values of the user's latches: those of a model's encoding get the values that make it a state of the model. */
export function completeState(circuit: Circuit, own: ArrayLike<number>): State {
  const count = ownLatchCount(circuit);
  const candidates = range(2 ** (circuit.latches.length - count)).map((code) =>
    Uint8Array.from(circuit.latches, (_, latch) => (latch < count ? own[latch] : (code >> (latch - count)) & 1)),
  );
  const isValid = (state: State): boolean => {
    const values = evaluate(circuit, state, []);
    return (circuit.model?.valid ?? []).every((literal) => literalValue(values, literal));
  };
  return candidates.slice(1).find(isValid) ?? candidates[0];
}

function parseBits(circuit: Circuit, typed: string): State {
  const bits = typed.replace(/[\s_]/g, '');
  const stray = /[^01]/.exec(bits);
  if (stray) {
    throw new UsageError(
      `bit ${stray.index + 1} of the state is "${stray[0]}"; a state is written in 0s and 1s, or as "name = value, …"`,
    );
  }
  const count = ownLatchCount(circuit);
  if (bits.length !== count)
    throw new UsageError(`the state has ${bits.length} bits, and needs one for each of the ${count} latches`);
  return Uint8Array.from(bits, Number);
}

function parseValues(circuit: Circuit, typed: string): State {
  const latchNames = circuit.latches.map(({ name }) => name);
  const buses = new Map(groupIntoBuses(latchNames, circuit).map((bus) => [bus.name, bus]));
  const missing = new Set(buses.keys());
  const state = new Uint8Array(latchNames.length);
  for (const part of typed.split(/[,&]/)) {
    const [, name, text] = /^(.+?)\s*==?\s*(\S+)$/s.exec(part.trim()) ?? [];
    if (!name) throw new UsageError(`${quoted(part.trim())} in the state is not of the form "name = value"`);
    const { bits, variable } = buses.get(name) ?? {};
    // A variable with one value has no latch.
    if (!bits && circuit.variables?.some((one) => one.name === name && one.bits.length === 0)) continue;
    if (!bits) throw new UsageError(`a state has no ${quoted(name)}${new Report().suggest(name, [...buses.keys()])}`);
    if (!missing.delete(name)) throw new UsageError(`the state gives ${quoted(name)} twice`);
    const code = codeOfValue(variable?.type, bits.length, text);
    if (code === undefined) {
      const type = typeText(variable?.type ?? { kind: 'word', signed: false }, bits.length);
      throw new UsageError(`${quoted(name)} cannot be ${quoted(text)}; its type is ${type}`);
    }
    for (const [place, latch] of bits.entries()) state[latch] = Number((code >> BigInt(place)) & 1n);
  }
  if (missing.size > 0) throw new UsageError(`the state lacks a value for ${quotedList([...missing])}`);
  return state;
}
