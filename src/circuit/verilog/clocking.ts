/**
 * When registers and checks act. Under one clock that is at every step. Under free clocks it is where a clock differs
 * from its value in the step before, and they act on the values of that step, as in Yosys's `clk2fflogic`.
 */
import { withSuffix } from '../buses.ts';
import { type Literal, negate, type SourcePosition } from '../circuit.ts';
import { SUFFIXES } from '../clocks.ts';
import type { Draft, Edge, Register } from './draft.ts';
import { ANY_EDGE } from './rewrite/markers.ts';
import type { WireNames } from './wire-names.ts';
import type { Wiring } from './wiring.ts';
import type { Bit } from './yosys-json.ts';

export type Naming = Pick<Register, 'name' | 'position' | 'rank'>;

export class Clocking {
  private readonly edges = new Map<string, Literal>();

  constructor(
    readonly isFree: boolean,
    private readonly draft: Draft,
    private readonly wiring: Wiring,
    private readonly names: WireNames,
  ) {}

  /** A wire with the attribute `gclk` is the global clock, in whichever module it ends up. */
  clockOf(bit: Bit | undefined, rising: boolean, position: SourcePosition): Edge | 'global' {
    if (bit === undefined) return 'global';
    const root = this.wiring.rootOf(bit);
    if (this.names.wireOf(root)?.attributes.gclk) return 'global';
    const edge = { bit: root, literal: this.draft.literalOf(bit, position), rising, position };
    const isMerged = this.names.wireOf(bit)?.name.includes(ANY_EDGE);
    if (!isMerged) return edge;
    const parts = this.wiring.driverOf(root)?.cell.connections.A?.map((part) => this.clockOf(part, true, position));
    return { ...edge, parts: parts?.filter((part) => part !== 'global') };
  }

  /** Whether the edge lies between the step before and this one. None lies before the first. */
  hasPassed({ bit, literal, rising, position, parts }: Edge): Literal {
    if (parts) return this.draft.builder.orAll(parts.map((part) => this.hasPassed(part)));
    const key = `${bit}:${rising}`;
    let passed = this.edges.get(key);
    if (passed === undefined) {
      const named = this.names.ofCopy(bit);
      const name = (named?.name ?? `clock$${position.line}`) + (rising ? SUFFIXES.wasHigh : SUFFIXES.wasLow);
      const active = rising ? literal : negate(literal);
      const naming = {
        name,
        position: named?.position ?? position,
        rank: [Infinity, Infinity, ...(named?.rank ?? [])],
      };
      passed = this.draft.builder.and(active, negate(this.sample(naming, active, 1)));
      this.edges.set(key, passed);
    }
    return passed;
  }

  /** The value that a signal had in the step before. */
  sample(naming: Naming, next: Literal, reset: 0 | 1 = 0): Literal {
    const { name, position, rank } = naming;
    return this.draft.internal({ kind: 'register', name, position, rank, next, reset, optional: true, isSample: true });
  }

  /** The latch behind a register whose value can change within a step. Its name is left for that value. */
  held(register: Register): Register {
    return { ...register, name: withSuffix(register.name, SUFFIXES.held), holds: register.name };
  }
}
