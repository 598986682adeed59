/** A memory with its ports, as a latch for each bit. */
import { range } from '../../support/numbers.ts';
import { HIGH, type Literal, LOW, negate, type SourcePosition } from '../circuit.ts';
import { quoted, type Report } from '../report.ts';
import { Arithmetic, type Word } from './arithmetic.ts';
import type { Edge, Register } from './draft.ts';
import type { FlatCell, FlatMemory } from './flatten.ts';
import type { Netlist } from './registers.ts';
import { TWO_STATE } from './rewrite/markers.ts';
import { type Bit, isSet, numberOf } from './yosys-json.ts';

interface WritePort {
  readonly clock: Edge | 'global';
  /** For each word, whether the port is at it. Under free clocks, also whether its edge has passed. */
  readonly selects: readonly Literal[];
  readonly enable: Word;
  readonly data: Word;
}

/** The wires through which Yosys brings a write out of the branches around it. */
const WRITE_PATH = /\$memwr\$|^\$procmux\$/;

export function readMemory(netlist: Netlist, memory: FlatMemory, ports: readonly FlatCell[], report: Report): void {
  new MemoryReader(netlist, memory).read(ports, report);
}

class MemoryReader {
  private readonly position: SourcePosition;

  constructor(
    private readonly netlist: Netlist,
    private readonly memory: FlatMemory,
  ) {
    this.position = netlist.listing.positionOf(memory.attributes.src);
  }

  read(ports: readonly FlatCell[], report: Report): void {
    const inOrder = (type: string, order: string): FlatCell[] =>
      ports.filter((cell) => cell.type.startsWith(type)).sort((a, b) => numberOf(a, order) - numberOf(b, order));
    const initial = this.initialValues(inOrder('$meminit', 'PRIORITY'));
    if (!initial) report.error(this.position, `the initial values of ${quoted(this.memory.name)} are not constant`);
    const writes = inOrder('$memwr', 'PORTID').map((cell, at) => this.writePort(cell, at));
    const words = range(this.memory.size).map((word) => this.word(word, writes, initial ?? new Map()));
    for (const cell of inOrder('$memrd', '')) this.readPort(cell, words);
  }

  /** By the bit's place in the whole memory. */
  private initialValues(cells: readonly FlatCell[]): Map<number, Bit> | undefined {
    const { width, start_offset } = this.memory;
    const values = new Map<number, Bit>();
    for (const { connections } of cells) {
      const [address, data, enable] = ['ADDR', 'DATA', 'EN'].map(
        (port) => connections[port]?.map((bit) => this.netlist.wiring.rootOf(bit)) ?? [],
      );
      if ([...address, ...data, ...enable].some((bit) => typeof bit === 'number')) return undefined;
      const first = (Number.parseInt(address.toReversed().join(''), 2) - start_offset) * width;
      for (const [at, bit] of data.entries()) if (enable[at % width] === '1') values.set(first + at, bit);
    }
    return values;
  }

  private writePort(cell: FlatCell, number: number): WritePort {
    const { draft, clocking, listing } = this.netlist;
    const { name, scope, size, start_offset } = this.memory;
    const position = listing.positionOf(cell.attributes.src, this.position);
    const clock = clocking.clockOf(
      isSet(cell, 'CLK_ENABLE') ? cell.connections.CLK?.[0] : undefined,
      isSet(cell, 'CLK_POLARITY'),
      position,
    );
    const isSampled = clocking.isFree && clock !== 'global';
    const read = (port: string, role: string): Word =>
      (cell.connections[port] ?? []).map((bit, at) => {
        const literal = draft.literalOf(bit, position);
        const rank = [...scope.rank, this.position.line, this.position.column, Infinity, number];
        const naming = { name: `${scope.prefix}${name}$${role}${number}[${at}]`, position, rank };
        return isSampled && literal > HIGH ? clocking.sample(naming, literal) : literal;
      });
    const address = read('ADDR', 'address');
    const selects = new Array<Literal>(size).fill(LOW);
    const decode = (bits: number, first: number, select: Literal): void => {
      if (select === LOW || first >= start_offset + size || first + 2 ** bits <= start_offset) return;
      if (bits === 0) selects[first - start_offset] = select;
      else {
        decode(bits - 1, first, draft.builder.and(select, negate(address[bits - 1])));
        decode(bits - 1, first + 2 ** (bits - 1), draft.builder.and(select, address[bits - 1]));
      }
    };
    decode(address.length, 0, isSampled ? clocking.hasPassed(clock) : HIGH);
    return { clock, selects, enable: read('EN', 'enable'), data: read('DATA', 'data') };
  }

  /** Makes the latches of a word, and returns its value. */
  private word(word: number, writes: readonly WritePort[], initial: ReadonlyMap<number, Bit>): Word {
    const { draft, names, clocking } = this.netlist;
    const { builder } = draft;
    const { name, scope, width, start_offset } = this.memory;
    const shape = names.arrays.get(scope.prefix + name);
    const selects = shape?.selectsOf(start_offset + word) ?? `[${start_offset + word}]`;
    const bounds = shape?.word ?? { left: width - 1, right: 0 };
    return names.declare(scope, name + selects, bounds, this.position).map((named, at) => {
      const value = initial.get(word * width + at) ?? (TWO_STATE in this.memory.attributes ? '0' : 'x');
      const reset = value === '0' ? 0 : value === '1' ? 1 : 'free';
      const own = writes.filter((port) => port.selects[word] !== LOW && port.enable[at] !== LOW);
      if (own.length === 0 && reset !== 'free') {
        draft.nets.push({ ...named, literal: reset });
        return reset;
      }
      const written = (value: Literal, ports: readonly WritePort[]): Literal =>
        ports.reduce(
          (rest, port) => builder.mux(builder.and(port.selects[word], port.enable[at]), port.data[at], rest),
          value,
        );
      const sampled = own.filter(({ clock }) => clocking.isFree && clock !== 'global');
      const clocks = own.map(({ clock }) => clock);
      const plain: Register = { kind: 'register', ...named, next: LOW, reset, optional: own.length === 0, clocks };
      const register = sampled.length > 0 ? clocking.held(plain) : plain;
      const visible = written(draft.internal(register), sampled);
      register.next = written(
        visible,
        own.filter((port) => !sampled.includes(port)),
      );
      if (sampled.length > 0) draft.nets.push({ ...named, literal: visible });
      return visible;
    });
  }

  private readPort(cell: FlatCell, words: readonly Word[]): void {
    const { draft, listing } = this.netlist;
    const { width, size, start_offset } = this.memory;
    const math = new Arithmetic(draft.builder);
    const position = listing.positionOf(cell.attributes.src, this.position);
    const address = cell.connections.ADDR?.map((bit) => draft.literalOf(bit, position)) ?? [];
    let unknown: Word | undefined;
    const choose = (bits: number, first: number): Word => {
      if (first >= start_offset + size || first + 2 ** bits <= start_offset) {
        unknown ??= range(width).map(() => draft.unknown(position));
        return unknown;
      }
      if (bits === 0) return words[first - start_offset];
      const select = address[bits - 1];
      const half = (isHigh: Literal): Word => choose(bits - 1, first + isHigh * 2 ** (bits - 1));
      return select <= HIGH ? half(select) : math.choose(select, half(HIGH), half(LOW));
    };
    choose(address.length, 0).forEach((literal, at) => {
      draft.drive(cell.connections.DATA?.[at] ?? 'x', { kind: 'logic', literal, position });
      draft.expressions.push({ literal, position });
    });
  }
}

/** Yosys gives a port that is not writing `x` for its address and data. That is never stored, so it becomes 0, and no input. */
export function clearIdleWrites(
  { names, wiring }: Pick<Netlist, 'names' | 'wiring'>,
  cells: readonly FlatCell[],
): void {
  const pending = new Set<Bit>();
  const visit = (bits: Bit[] = [], first = 0, stride = 1): void => {
    for (let at = first; at < bits.length; at += stride) {
      if (bits[at] === 'x') bits[at] = '0';
      else if (WRITE_PATH.test(names.wireOf(bits[at])?.name ?? '')) pending.add(bits[at]);
    }
  };
  for (const { connections } of cells.filter(({ type }) => type.startsWith('$memwr'))) {
    visit(connections.ADDR);
    visit(connections.DATA);
  }
  for (const bit of pending) {
    const driver = wiring.driverOf(bit);
    if (!driver || !/^\$(_BUF_|p?mux)$/.test(driver.cell.type)) continue;
    const { A, B, Y = [] } = driver.cell.connections;
    for (const operand of [A, B]) visit(operand, driver.index, Y.length);
  }
}
