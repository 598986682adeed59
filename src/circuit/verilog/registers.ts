import { withSuffix } from '../buses.ts';
import { HIGH, type Literal, LOW, negate, type SourcePosition } from '../circuit.ts';
import { SUFFIXES } from '../clocks.ts';
import type { Clocking, Naming } from './clocking.ts';
import type { Draft, Register } from './draft.ts';
import type { FlatCell } from './flatten.ts';
import type { Listing } from './listing.ts';
import type { NamedBit, WireNames } from './wire-names.ts';
import type { Wiring } from './wiring.ts';
import { type Bit, digitOf, isSet } from './yosys-json.ts';

/** What the readers of cells share. */
export interface Netlist {
  readonly draft: Draft;
  readonly names: WireNames;
  readonly wiring: Wiring;
  readonly clocking: Clocking;
  readonly listing: Listing;
}

export const ASYNCHRONOUS_PORTS = ['ALOAD', 'ARST', 'SET', 'CLR'];

export class RegisterReader {
  /** The output of each register of `$past`, by where it is written and what it samples. */
  private readonly pasts = new Map<string, Bit>();

  constructor(
    private readonly netlist: Netlist,
    private readonly scratch: ReadonlySet<string>,
  ) {}

  /**
   * A flip-flop or a level-sensitive latch, bit by bit. An asynchronous set, reset or load shows on the output in the
   * same step, and is stored at its end; so does the input of an open level-sensitive latch.
   */
  read(cell: FlatCell, position: SourcePosition): void {
    const { draft, names, clocking } = this.netlist;
    const { builder } = draft;
    const { connections } = cell;
    const read = (port: string, index = 0): Literal => draft.literalOf(connections[port]?.[index] ?? '0', position);
    const isActive = (port: string, index = 0): Literal => {
      if (!connections[port]) return LOW;
      return isSet(cell, `${port}_POLARITY`) ? read(port, index) : negate(read(port, index));
    };
    const clock =
      cell.type === '$dlatch' ? 'level' : clocking.clockOf(connections.CLK?.[0], isSet(cell, 'CLK_POLARITY'), position);

    connections.Q?.forEach((bit, index) => {
      if (names.madeUp.has(bit)) return;
      const twin = this.twinOf(cell, index);
      if (twin !== bit) {
        draft.drive(bit, { kind: 'logic', literal: draft.literalOf(twin, position), position });
        return;
      }
      const own = names.of(bit);
      const plain: Register = {
        kind: 'register',
        ...(own ?? nameForHidden(names.ofCopy(connections.D?.[index] ?? 'x'), position)),
        next: LOW,
        reset: names.startOf(bit) ?? 'free',
        optional: !own || this.scratch.has(own.wire),
        clocks: [clock],
      };
      const isSampled = clocking.isFree && typeof clock === 'object';
      const register = clocking.isFree && clock !== 'global' ? clocking.held(plain) : plain;
      const latch = draft.internal(register);
      const forced = (value: Literal, kept: Literal): Literal => {
        // A bit that the reset branch leaves alone is loaded with itself.
        const loaded = builder.mux(
          isActive('ALOAD'),
          connections.AD?.[index] === bit ? kept : read('AD', index),
          value,
        );
        const reset = builder.mux(isActive('ARST'), resetValue, loaded);
        return builder.mux(isActive('CLR', index), LOW, builder.mux(isActive('SET', index), HIGH, reset));
      };
      const resetValue = connections.ARST ? draft.literalOf(digitOf(cell.parameters.ARST_VALUE, index), position) : LOW;
      const data =
        clock === 'level'
          ? builder.mux(isActive('EN'), read('D', index), latch)
          : forced(read('D', index), isSampled ? draft.literalOf(bit, position) : latch);
      const sampled = (): Literal => clocking.sample({ ...plain, name: withSuffix(plain.name, SUFFIXES.data) }, data);
      const stored = isSampled ? builder.mux(clocking.hasPassed(clock), sampled(), latch) : latch;
      const visible = clock === 'level' ? data : forced(stored, stored);
      register.next = isSampled ? visible : data;
      draft.expressions.push({ literal: data, position });
      draft.drive(bit, { kind: 'logic', literal: visible, position });
    });
  }

  /** The rewriting of an index repeats any `$past` in it, and the copies must be one register. */
  private twinOf({ connections, scope }: FlatCell, index: number): Bit {
    const { names, wiring, listing } = this.netlist;
    const [bit, data, clock] = [
      connections.Q?.[index] ?? 'x',
      connections.D?.[index] ?? 'x',
      connections.CLK?.[0] ?? 'x',
    ];
    const wire = names.wireOf(bit)?.name;
    const token = wire?.startsWith('$past$') ? listing.firstAt(wire) : undefined;
    if (!token) return bit;
    const source = this.pasts.get(`${data}`) ?? wiring.rootOf(data);
    const key = [scope.prefix, token.file.name, token.offset, index, source, wiring.rootOf(clock)].join(':');
    const twin = this.pasts.get(key) ?? bit;
    this.pasts.set(key, twin).set(`${bit}`, twin);
    return twin;
  }
}

/** The only registers of Yosys's own that anything reads are those of `$past` and its kin. */
function nameForHidden(sampled: NamedBit | undefined, position: SourcePosition): Naming {
  const name = sampled ? withSuffix(sampled.name, '$past') : `past$${position.line}`;
  return { name, position, rank: [Infinity, position.line, ...(sampled?.rank ?? [])] };
}
