/** Reads the ports and cells of a flat design into a draft. */
import { LOW, type SourcePosition } from '../circuit.ts';
import { GATE_LIMIT, MAX_GATES } from '../limits.ts';
import { TooLarge } from '../model/limited-builder.ts';
import { quoted, type Report } from '../report.ts';
import { CheckReader } from './checks.ts';
import { Clocking } from './clocking.ts';
import { Draft } from './draft.ts';
import type { FlatCell, FlatDesign, FlatMemory } from './flatten.ts';
import { FullCases } from './full-cases.ts';
import { leastGatesOf } from './gate-estimate.ts';
import type { Listing } from './listing.ts';
import { clearIdleWrites, readMemory } from './memories.ts';
import { buildOperator } from './operators.ts';
import type { CheckSettings } from './project.ts';
import { type Netlist, RegisterReader } from './registers.ts';
import { NEVER } from './rewrite/markers.ts';
import type { Notes } from './rewrite/notes.ts';
import { findScratchVariables, REGISTER_CELL } from './scratch-variables.ts';
import { resolveTriStates } from './tri-state.ts';
import { WireNames } from './wire-names.ts';
import { Wiring } from './wiring.ts';
import type { Bit } from './yosys-json.ts';

const WITHOUT_LOGIC = /^\$(scopeinfo|print|specify[23]|specrule|mem(rd|wr|init)(_v2)?)$/;

export interface Elaborated {
  readonly design: FlatDesign;
  readonly listing: Listing;
  readonly notes: Notes;
  readonly settings: CheckSettings;
}

export function draftOf(
  elaborated: Elaborated,
  hasFreeClocks: boolean,
  report: Report,
): { draft: Draft; names: WireNames } {
  const { design, listing } = elaborated;
  const wiring = new Wiring(design);
  const names = new WireNames(design, wiring, listing);
  clearIdleWrites({ names, wiring }, design.cells);
  // A constant is seen through assignments and ports at once, so that a product with one costs only its adders.
  const draft = new Draft((bit) => {
    const root = wiring.rootOf(bit);
    return names.madeUp.has(root) ? '0' : root === '0' || root === '1' ? root : bit;
  });
  const clocking = new Clocking(hasFreeClocks, draft, wiring, names);
  new CellReader({ draft, names, wiring, clocking, listing }, elaborated, report).readAll();
  return { draft, names };
}

class CellReader {
  private readonly design: FlatDesign;
  private readonly registers: RegisterReader;
  private readonly checks: CheckReader;
  private readonly assertsOneDriver: boolean;

  constructor(
    private readonly netlist: Netlist,
    { design, listing, notes, settings }: Elaborated,
    private readonly report: Report,
  ) {
    this.design = design;
    this.registers = new RegisterReader(netlist, findScratchVariables(design.cells, netlist.names, listing));
    this.checks = new CheckReader(netlist, design.cells, notes, settings, report);
    this.assertsOneDriver = Boolean(settings.assertsOneDriver && !settings.dropped?.has('bad'));
  }

  readAll(): void {
    const { design, netlist, report } = this;
    for (const [name, { hasNegativeAddresses, position }] of netlist.names.arrays) {
      if (hasNegativeAddresses)
        report.error(position, `the array ${quoted(name)} has negative indices, which are not supported`);
    }
    const fullCases = new FullCases(design.cells);
    const ports = design.cells.filter(({ parameters }) => parameters.MEMID);
    const portsOf = ({ name, scope }: FlatMemory): FlatCell[] =>
      ports.filter((cell) => cell.scope === scope && cell.parameters.MEMID === `\\${name}`);
    let position = netlist.listing.start;
    try {
      let least = 0;
      for (const cell of design.cells) {
        least += leastGatesOf(cell, netlist.draft.simplify);
        if (least <= MAX_GATES) continue;
        position = netlist.listing.positionOf(cell.attributes.src);
        throw new TooLarge();
      }
      for (const cell of design.cells) {
        position = netlist.listing.positionOf(cell.attributes.src, this.positionNear(cell));
        this.read(fullCases.withoutDeadDefault(cell), position);
      }
      for (const memory of design.memories) {
        position = netlist.listing.positionOf(memory.attributes.src);
        readMemory(netlist, memory, portsOf(memory), report);
      }
      resolveTriStates(netlist, this.assertsOneDriver);
    } catch (error) {
      if (!(error instanceof TooLarge)) throw error;
      report.error(position, `once flattened, the design is over ${GATE_LIMIT}`);
    }
    this.readPorts();
    this.readUnassigned();
  }

  /** After the cells, since an `inout` is an output if one of them drives it, and an input if none does. */
  private readPorts(): void {
    const { draft, names, listing } = this.netlist;
    for (const { name: port, direction, bits } of this.design.ports) {
      for (const bit of bits) {
        const { name, position } = names.of(bit) ?? { name: port, position: listing.start };
        if (typeof bit !== 'number') continue;
        const placeholder = draft.of(bit);
        if (direction === 'output' || (direction === 'inout' && placeholder.sources.length > 0)) {
          draft.outputs.push({ name, position, literal: placeholder.literal });
        } else {
          draft.drive(bit, { kind: 'input', name, position });
          draft.inputs.push(placeholder);
        }
      }
    }
  }

  /** A variable that is never assigned is its initial value. A word of an array that has none is free once. */
  private readUnassigned(): void {
    const { draft, names } = this.netlist;
    for (const [bit, { name, position, rank }] of names.bits) {
      const { sources, literal } = draft.of(bit);
      if (sources.length > 0) continue;
      const initial = names.startOf(bit);
      if (initial !== undefined) draft.drive(bit, { kind: 'logic', literal: initial, position });
      else if (names.wireOf(bit)?.attributes.gclk) draft.drive(bit, { kind: 'logic', literal: LOW, position });
      else if (names.stored.has(bit))
        draft.drive(bit, { kind: 'register', name, position, rank, reset: 'free', optional: true, next: literal });
    }
  }

  private read(cell: FlatCell, position: SourcePosition): void {
    const { draft } = this.netlist;
    const { type } = cell;
    const [output = 'x'] = cell.connections.Y ?? [];
    if (type === '$check') this.checks.read(cell);
    else if (type === '$anyseq' || type === '$anyconst') this.readFreeValue(cell, position);
    else if (type === '$initstate')
      draft.drive(output, { kind: 'logic', literal: this.checks.isFirstStep(position), position });
    else if (REGISTER_CELL.test(type)) this.registers.read(cell, position);
    else if (this.isDeadCaseItem(cell)) draft.drive(output, { kind: 'logic', literal: LOW, position });
    else if (!WITHOUT_LOGIC.test(type)) this.readOperator(cell, position);
  }

  /** A cell that Yosys made up has no place of its own, so it takes that of a net which it touches. */
  private positionNear({ connections }: FlatCell): SourcePosition | undefined {
    const ends = [connections.Y?.[0], connections.A?.[0], connections.B?.[0]];
    return ends.map((bit) => this.netlist.names.ofCopy(bit ?? 'x')?.position).find((position) => position);
  }

  /** A `case` compares with `===`, so an item with an `x` in it matches nothing. */
  private isDeadCaseItem({ name, type, connections: { B = [] } }: FlatCell): boolean {
    const { names, wiring } = this.netlist;
    if (type !== '$eq' || !name.startsWith('$procmux$')) return false;
    const choice = wiring.driverOf(wiring.rootOf(B[0]))?.cell;
    const isMarked = (bit: Bit): boolean => names.wireOf(bit)?.name === NEVER;
    const passed = wiring.driverOf(choice?.connections.B?.[0] ?? 'x')?.cell.connections.A ?? [];
    return (
      B.some(isUnknown) ||
      B.some(isMarked) ||
      (choice?.type === '$mux' && [...(choice.connections.B ?? []), ...passed].some(isMarked))
    );
  }

  private readOperator(cell: FlatCell, position: SourcePosition): void {
    const { draft, listing } = this.netlist;
    const { type, connections, attributes } = cell;
    const result = buildOperator(draft.builder, cell, {
      port: (port) => connections[port]?.map((bit) => draft.literalOf(bit, position)) ?? [],
      unknown: (width) => Array.from({ length: width }, () => draft.unknown(position)),
    });
    if (!result) this.report.error(position, `${quoted(type)} is not supported`);
    if (/^\$(eqx|nex)$/.test(type) && [...(connections.A ?? []), ...(connections.B ?? [])].some(isUnknown)) {
      const operator = listing
        .tokensAt(attributes.src)
        .find(({ text, isGenerated }) => /^[=!]==$/.test(text) && !isGenerated);
      if (operator)
        this.report.warning(
          position,
          `'${operator.text}' never finds an x or z, since an x is here a value that may be 0 or 1`,
        );
    }
    const isWritten = listing.firstAt(attributes.src) !== undefined;
    result?.forEach((literal, index) => {
      draft.drive(connections.Y?.[index] ?? 'x', { kind: 'logic', literal, position });
      if (isWritten) draft.expressions.push({ literal, position });
    });
  }

  private readFreeValue({ type, connections }: FlatCell, cellPosition: SourcePosition): void {
    const { draft, names } = this.netlist;
    for (const bit of connections.Y ?? []) {
      const { name, position, rank } = names.ofCopy(bit) ?? {
        name: type.slice(1),
        position: cellPosition,
        rank: [Infinity],
      };
      if (type === '$anyseq') draft.drive(bit, { kind: 'free', name, position });
      else {
        const next = draft.literalOf(bit, position);
        draft.drive(bit, { kind: 'register', name, position, rank, reset: 'free', optional: false, next });
      }
    }
  }
}

const isUnknown = (bit: Bit): boolean => bit === 'x' || bit === 'z';
