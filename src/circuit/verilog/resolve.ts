/** Puts each placeholder's driver in its place, keeping only what the design's own signals depend on. */
import { CircuitBuilder, type Translation } from '../builder.ts';
import { type Circuit, firstGateNode, isNegated, type Literal, nodeCount, nodeOf } from '../circuit.ts';
import { type ClockedLatch, warnOfClocks } from '../clocks.ts';
import { evaluationOrder } from '../netlist/evaluation-order.ts';
import { quoted, quotedList, type Report } from '../report.ts';
import { UniqueNames } from '../unique-names.ts';
import type { Draft, Place, Placeholder, Register } from './draft.ts';
import { compareRanks, type NamedBit, type WireNames } from './wire-names.ts';

export function resolveDraft(
  name: string,
  draft: Draft,
  names: WireNames,
  start: Place['position'],
  report: Report,
): Circuit | undefined {
  const resolver = new Resolver(draft, names, { name: 'x$', position: start }, report);
  const order = resolver.check();
  return report.failed ? undefined : resolver.build(name, order);
}

/** Works on the finished draft, where placeholder `i` is node `i + 1`. */
class Resolver {
  private readonly graph: Circuit;
  private readonly renumber: Translation;
  private readonly live: Uint8Array;
  private readonly nets: (NamedBit & { literal: Literal })[];

  constructor(
    private readonly draft: Draft,
    private readonly names: WireNames,
    private readonly nowhere: Place,
    private readonly report: Report,
  ) {
    this.nets = [...names.bits].map(([bit, named]) => ({ ...named, literal: draft.of(bit).literal }));
    this.renumber = draft.builder.numbering();
    this.graph = draft.builder.finish();
    this.live = new Uint8Array(nodeCount(this.graph));
    const registers = this.registers();
    const scratch = new Set(registers.filter(([, { optional }]) => optional).map(([, { name }]) => name));
    const ownRegisters = new Set(registers.filter(([, { optional }]) => !optional).map(([, { name }]) => name));
    this.markLive([
      ...[...draft.inputs, ...draft.outputs, ...draft.checks],
      ...registers.filter(([, { optional }]) => !optional).map(([placeholder]) => placeholder),
      ...this.nets.filter(
        ({ name, literal }) =>
          ownRegisters.has(name) ||
          (!scratch.has(name) && this.placeholderAt(this.node(literal))?.sources.length === 1),
      ),
    ]);
  }

  /** Reports nets with no driver or with several, and loops. Returns the nodes in evaluation order. */
  check(): Int32Array {
    const { report } = this;
    const reported = new Set<string>();
    for (const placeholder of this.draft.placeholders) {
      const named = this.nameOf(placeholder);
      if (!named || placeholder.sources.length === 1 || !this.isLive(placeholder) || reported.has(named.wire)) continue;
      reported.add(named.wire);
      const lines = [...new Set(placeholder.sources.map(({ position }) => position.line))].sort((a, b) => a - b);
      if (lines.length === 0)
        report.warning(named.position, `${quoted(named.name)} has no driver, and is free at every step`);
      else
        report.error(
          named.position,
          `net ${quoted(named.name)} has several drivers${lines.length > 1 ? `, on lines ${lines.join(' and ')}` : ''}`,
        );
    }
    const operand = (node: number, place: number): number => (this.live[node] ? this.operand(node, place) : -1);
    return evaluationOrder({ size: this.live.length, operand }, (loop) => {
      const path = loop.flatMap((node) => this.nameOf(this.placeholderAt(node)) ?? []);
      const { position } = path[0] ?? this.nowhere;
      report.error(
        position,
        `combinational loop: ${quotedList(
          [...path, ...path.slice(0, 1)].map(({ name }) => name),
          ' → ',
        )}`,
      );
    });
  }

  build(circuitName: string, order: Int32Array): Circuit {
    const { draft, graph } = this;
    const builder = new CircuitBuilder(circuitName);
    const unique = new UniqueNames();
    const built = new Int32Array(this.live.length);
    const copyOf: Translation = (literal) => built[nodeOf(literal)] ^ (literal & 1);
    const final: Translation = (literal) => copyOf(this.renumber(literal));

    const isFree = ({ sources }: Placeholder): boolean => sources.length === 0 || sources[0].kind === 'free';
    for (const placeholder of [
      ...draft.inputs,
      ...draft.placeholders.filter((other) => isFree(other) && this.isLive(other)),
    ]) {
      const source = placeholder.sources.at(0);
      const { name, position } =
        source && source.kind !== 'logic' ? source : (this.nameOf(placeholder) ?? this.nowhere);
      built[this.node(placeholder.literal)] = builder.input(unique.claim(name), position);
    }
    const registers = this.registers().filter(([placeholder]) => this.isLive(placeholder));
    registers.sort(([, a], [, b]) => compareRanks(a.rank, b.rank));
    for (const [{ literal }, { name, reset, position }] of registers) {
      built[this.node(literal)] = builder.latch(unique.claim(name), reset, { resetIsOpen: reset === 'free', position });
    }
    for (const node of order) {
      if (!this.live[node]) continue;
      const at = 2 * (node - firstGateNode(graph));
      const source = this.placeholderAt(node)?.sources[0];
      if (at >= 0) built[node] = builder.and(copyOf(graph.gates[at]), copyOf(graph.gates[at + 1]));
      else if (source?.kind === 'logic') built[node] = final(source.literal);
    }

    for (const [{ literal }, { next }] of registers) builder.setNext(final(literal), final(next));
    for (const { name, literal, position } of draft.outputs) builder.output(name, final(literal), position);
    for (const net of this.nets.filter((net) => this.isLive(net)).sort((a, b) => compareRanks(a.rank, b.rank))) {
      if (!unique.has(net.name)) builder.net(unique.claim(net.name), final(net.literal), net.position);
    }
    const inSourceOrder = draft.checks.toSorted(
      (a, b) => a.position.line - b.position.line || a.position.column - b.position.column,
    );
    for (const { role, name, literal, position } of inSourceOrder)
      builder[role](unique.claim(name), final(literal), position);
    warnOfClocks(
      registers.flatMap(([, register]) => this.clockingOf(register)),
      this.report,
    );
    return builder.finish();
  }

  private clockingOf({ name, position, clock }: Register): ClockedLatch[] {
    if (!clock) return [];
    if (clock === 'level') return [{ name, position, clock }];
    let { rising } = clock;
    let placeholder: Placeholder | undefined;
    let clockName = 'a constant';
    // Through ports, assignments and inverters, but not for ever: the clock's logic was not checked for loops.
    for (let literal = clock.literal, steps = 0; steps < 1000; steps++) {
      placeholder = this.placeholderAt(this.node(literal));
      clockName = this.nameOf(placeholder)?.name ?? clockName;
      rising = rising !== isNegated(literal);
      const source = placeholder?.sources[0];
      if (source?.kind !== 'logic') break;
      literal = source.literal;
    }
    const isDerived = placeholder?.sources.some(({ kind }) => kind !== 'input') ?? true;
    return [{ name, position, clock: { name: clockName, rising, isDerived } }];
  }

  private markLive(roots: readonly { literal: Literal }[]): void {
    const pending = roots.map(({ literal }) => this.node(literal));
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node < 0 || this.live[node]) continue;
      this.live[node] = 1;
      const source = this.placeholderAt(node)?.sources[0];
      pending.push(source?.kind === 'register' ? this.node(source.next) : this.operand(node, 0), this.operand(node, 1));
    }
  }

  private operand(node: number, place: number): number {
    const gate = node - firstGateNode(this.graph);
    if (gate >= 0) return place < 2 ? nodeOf(this.graph.gates[2 * gate + place]) : -1;
    const source = this.placeholderAt(node)?.sources[0];
    return source?.kind === 'logic' && place === 0 ? this.node(source.literal) : -1;
  }

  private registers(): [Placeholder, Register][] {
    return this.draft.placeholders.flatMap((placeholder): [Placeholder, Register][] => {
      const source = placeholder.sources.at(0);
      return source?.kind === 'register' ? [[placeholder, source]] : [];
    });
  }

  private node(draftLiteral: Literal): number {
    return nodeOf(this.renumber(draftLiteral));
  }

  private isLive({ literal }: { literal: Literal }): boolean {
    return this.live[this.node(literal)] === 1;
  }

  private placeholderAt(node: number): Placeholder | undefined {
    return this.draft.placeholders[node - 1];
  }

  private nameOf(placeholder: Placeholder | undefined): NamedBit | undefined {
    return this.names.of(placeholder?.bit ?? 'x');
  }
}
