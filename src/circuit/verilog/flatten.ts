/**
 * Yosys's modules as one netlist. Doing this here lets us measure a hierarchy before it is built, and join signals
 * that have no direction: those of an `inout` port and of an interface.
 */
import type { SourcePosition } from '../circuit.ts';
import { MAX_HIERARCHY_DEPTH, MAX_VERILOG_NAMES, VERILOG_NAME_LIMIT } from '../limits.ts';
import { quoted, type Report } from '../report.ts';
import type { Listing } from './listing.ts';
import { LINK, ONLY_IN, SELF } from './rewrite/markers.ts';
import { OURS } from './syntax/tokens.ts';
import type { Bit, YosysCell, YosysMemory, YosysModule, YosysWire } from './yosys-json.ts';

export interface Scope {
  /** The path of an instance with a dot after it; empty for the top. */
  readonly prefix: string;
  /** The place in the source of each instance on that path. */
  readonly rank: readonly number[];
}

/** `name` is that within the scope's module. */
interface Scoped {
  readonly name: string;
  readonly scope: Scope;
}

export type FlatCell = Scoped & YosysCell;
export type FlatMemory = Scoped & YosysMemory;
/** An alias is another name for a signal of an outer scope, and no reason to keep that signal. */
export type FlatWire = Scoped & YosysWire & { readonly isAlias?: boolean };

export interface FlatDesign {
  readonly ports: { readonly name: string; readonly direction: string; readonly bits: readonly Bit[] }[];
  readonly wires: FlatWire[];
  readonly cells: FlatCell[];
  readonly memories: FlatMemory[];
}

type Modules = ReadonlyMap<string, YosysModule>;

/** Yosys makes several unnamed nets for each operator and branch, and they take room too. */
const UNNAMED_PER_NAME = 4;

export const indicesIn = (name: string): number[] =>
  [...name.matchAll(/\[(-?\d+)\]/g)].map((match) => Number(match[1]));

export function flatten(top: YosysModule, modules: Modules, listing: Listing, report: Report): FlatDesign | undefined {
  if (!checkExtent(top, modules, listing, report)) return undefined;
  const flattener = new Flattener(modules, listing);
  const bitsOf = flattener.add(top, { prefix: '', rank: [] }, new Map());
  const { design } = flattener;
  for (const [name, { direction, bits }] of Object.entries(top.ports)) {
    if (!name.startsWith(LINK)) design.ports.push({ name, direction, bits: bitsOf(bits) });
    else {
      const members = membersOf(top, `${name.slice(LINK.length)}.`).filter(([member]) => !member.endsWith(SELF));
      for (const [member, wire] of members)
        design.ports.push({ name: member, direction: 'inout', bits: bitsOf(wire.bits) });
    }
  }
  return design;
}

function checkExtent(top: YosysModule, modules: Modules, listing: Listing, report: Report): boolean {
  const extents = new Map<YosysModule, { names: number; depth: number }>();
  const placeOf = ({ attributes }: YosysCell | YosysModule): SourcePosition => listing.positionOf(attributes.src);

  function measure(module: YosysModule, above: number): { names: number; depth: number } {
    const extent = { names: 1, depth: 1 };
    for (const wire of Object.values(module.netnames))
      extent.names += wire.bits.length / (wire.hide_name ? UNNAMED_PER_NAME : 1);
    for (const { width, size } of Object.values(module.memories ?? {})) extent.names += width * size;
    for (const cell of Object.values(module.cells)) {
      const child = modules.get(cell.type);
      if (!child || report.failed) continue;
      if (child.attributes.blackbox?.includes('1')) {
        const name = child.attributes.hdlname ?? cell.type;
        report.error(placeOf(cell), `the module ${quoted(name)} is a black box, so it has no logic to read`);
      } else if (above + (extents.get(child)?.depth ?? 1) >= MAX_HIERARCHY_DEPTH)
        report.error(placeOf(cell), `the hierarchy is deeper than the limit of ${MAX_HIERARCHY_DEPTH} levels`);
      else {
        const { names, depth } = extents.get(child) ?? measure(child, above + 1);
        extent.names += names;
        extent.depth = Math.max(extent.depth, depth + 1);
      }
    }
    extents.set(module, extent);
    return extent;
  }

  if (measure(top, 0).names > MAX_VERILOG_NAMES)
    report.error(placeOf(top), `once flattened, the design has more nets and instances than ${VERILOG_NAME_LIMIT}`);
  return !report.failed;
}

const membersOf = ({ netnames }: YosysModule, prefix: string): [string, YosysWire][] =>
  Object.entries(netnames).filter(([name]) => name.startsWith(prefix) && (name.endsWith(SELF) || !name.includes(OURS)));

/** The prefix of the interface whose own wire leads to this bit. */
function interfaceAt({ netnames, cells }: YosysModule, bit: Bit): string | undefined {
  const source = Object.values(cells).find(({ connections }) => connections.Y?.[0] === bit)?.connections.A?.[0];
  const selves = Object.entries(netnames).filter(([name]) => name.endsWith(`.${SELF}`));
  return selves.find(([, { bits }]) => bits[0] === bit || bits[0] === source)?.[0].slice(0, -SELF.length);
}

type Renumbering = (bits: readonly Bit[]) => Bit[];

class Flattener {
  readonly design: FlatDesign = { ports: [], wires: [], cells: [], memories: [] };
  private bitCount = 0;

  constructor(
    private readonly modules: Modules,
    private readonly listing: Listing,
  ) {}

  /** `joined` has the bits of the module that are bits of an outer scope. */
  add(module: YosysModule, scope: Scope, joined: ReadonlyMap<Bit, Bit>): Renumbering {
    const { design } = this;
    const numbers = new Map(joined);
    const bitsOf: Renumbering = (bits) =>
      bits.map((bit) => {
        if (typeof bit !== 'number') return bit;
        const number = numbers.get(bit) ?? this.bitCount++;
        numbers.set(bit, number);
        return number;
      });
    for (const [name, wire] of Object.entries(module.netnames)) {
      const bits = bitsOf(wire.bits);
      if (!joined.has(wire.bits[0])) design.wires.push({ ...wire, name, scope, bits });
      else {
        const copies = bits.map(() => this.bitCount++);
        this.connect(bits, copies, scope);
        design.wires.push({ ...wire, name, scope, bits, hide_name: 1 });
        design.wires.push({
          ...wire,
          name,
          scope,
          bits: copies,
          attributes: { src: wire.attributes.src },
          isAlias: true,
        });
      }
    }
    for (const [name, memory] of Object.entries(module.memories ?? {}))
      design.memories.push({ ...memory, name, scope });
    for (const [name, cell] of Object.entries(module.cells)) {
      const child = this.modules.get(cell.type);
      if (cell.attributes[ONLY_IN]?.split(' ').includes(`.${scope.prefix}`) === false) continue;
      if (child) this.instantiate(child, { ...cell, name, scope }, module, bitsOf);
      else {
        const connections = Object.entries(cell.connections).map(([port, bits]) => [port, bitsOf(bits ?? [])]);
        design.cells.push({ ...cell, name, scope, connections: Object.fromEntries(connections) });
      }
    }
    return bitsOf;
  }

  private instantiate(module: YosysModule, cell: FlatCell, parent: YosysModule, outerBits: Renumbering): void {
    const { line, column } = this.listing.positionOf(cell.attributes.src);
    const scope = {
      prefix: `${cell.scope.prefix}${cell.name}.`,
      rank: [...cell.scope.rank, line, column, ...indicesIn(cell.name)],
    };
    const joined = new Map<Bit, Bit>();
    const join = (own: readonly Bit[], outer: readonly Bit[] = []): void => {
      for (const [at, bit] of outerBits(outer.slice(0, own.length)).entries()) joined.set(own[at], bit);
    };
    const ports = Object.entries(module.ports);
    for (const [port, { direction, bits }] of ports) {
      const actual = cell.connections[port] ?? [];
      if (direction === 'inout') join(bits, actual);
      if (!port.startsWith(LINK)) continue;
      const [own, outer] = [`${port.slice(LINK.length)}.`, interfaceAt(parent, actual[0])];
      for (const [name, wire] of membersOf(module, own))
        join(wire.bits, parent.netnames[outer + name.slice(own.length)]?.bits);
    }
    const innerBits = this.add(module, scope, joined);
    for (const [port, { direction, bits }] of ports) {
      const [inner, outer] = [innerBits(bits), outerBits(cell.connections[port] ?? [])];
      if (direction === 'input') this.connect(outer, inner, scope);
      else if (direction === 'output') this.connect(inner, outer, scope);
    }
  }

  private connect(from: readonly Bit[], to: readonly Bit[], scope: Scope): void {
    this.design.cells.push(bufferOf(from, to, scope));
  }
}

export function bufferOf(from: readonly Bit[], to: readonly Bit[], scope: Scope): FlatCell {
  const width = Math.min(from.length, to.length);
  const connections = { A: from.slice(0, width), Y: to.slice(0, width) };
  return { name: '', scope, type: '$_BUF_', hide_name: 1, parameters: {}, attributes: {}, connections };
}
