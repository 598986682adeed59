import { splitBitName } from '../buses.ts';
import { HIGH, type Literal, LOW, negate, type SourcePosition } from '../circuit.ts';
import type { Draft, Register } from './draft.ts';
import type { NamedBit, WireNames } from './wire-names.ts';
import { digitOf, isSet, type YosysCell } from './yosys-json.ts';

/**
 * A flip-flop or a level-sensitive latch, one latch for each bit. An asynchronous set, reset or load shows on the
 * output in the same step, and is stored at its end; so does the input of an open level-sensitive latch.
 */
export function readRegister(
  draft: Draft,
  cell: YosysCell,
  position: SourcePosition,
  names: WireNames,
  scratch: ReadonlySet<string>,
): void {
  const { builder } = draft;
  const { connections } = cell;
  const read = (port: string, index = 0): Literal => draft.literalOf(connections[port]?.[index] ?? '0', position);
  const isActive = (port: string, index = 0): Literal => {
    if (!connections[port]) return LOW;
    return isSet(cell, `${port}_POLARITY`) ? read(port, index) : negate(read(port, index));
  };
  const isLevelSensitive = cell.type === '$dlatch';
  const edge = connections.CLK && { literal: read('CLK'), rising: isSet(cell, 'CLK_POLARITY') };

  connections.Q?.forEach((bit, index) => {
    const own = names.of(bit);
    const register: Register = {
      kind: 'register',
      ...(own ?? nameForHidden(names.of(connections.D?.[index] ?? 'x'), position)),
      next: LOW,
      reset: names.initialValueOf(bit) ?? 'free',
      optional: !own || scratch.has(own.wire),
      clock: isLevelSensitive ? 'level' : edge,
    };
    const stored = draft.internal(register);
    const overrides: [Literal, Literal][] = [
      // A bit that the reset branch leaves alone is loaded with itself.
      [isActive('ALOAD'), connections.AD?.[index] === bit ? stored : read('AD', index)],
      [
        isActive('ARST'),
        connections.ARST ? draft.literalOf(digitOf(cell.parameters.ARST_VALUE, index), position) : LOW,
      ],
      [isActive('SET', index), HIGH],
      [isActive('CLR', index), LOW],
    ];
    const overridden = (value: Literal): Literal =>
      overrides.reduce((rest, [when, forced]) => builder.mux(when, forced, rest), value);
    register.next = isLevelSensitive
      ? builder.mux(isActive('EN'), read('D', index), stored)
      : overridden(read('D', index));
    draft.expressions.push({ literal: register.next, position });
    draft.drive(bit, { kind: 'logic', literal: isLevelSensitive ? register.next : overridden(stored), position });
  });
}

/** The only registers of Yosys's own that anything reads are those of `$past` and its kin. */
function nameForHidden(
  sampled: NamedBit | undefined,
  position: SourcePosition,
): Pick<Register, 'name' | 'position' | 'rank'> {
  const part = sampled && splitBitName(sampled.name);
  const name = part ? `${part.stem}$past[${part.index}]` : sampled ? `${sampled.name}$past` : `past$${position.line}`;
  return { name, position, rank: [Infinity, position.line, ...(sampled?.rank ?? [])] };
}
