import { signalsOf } from '../assertions/assertion.ts';
import type { Translation } from '../builder.ts';
import { type Circuit, firstGateNode, type Literal, nodeCount, nodeOf } from '../circuit.ts';
import type { Draft, Placeholder, Register } from './draft.ts';
import type { NamedBit, WireNames } from './wire-names.ts';

interface HasLiteral {
  readonly literal: Literal;
}

/**
 * A finished draft as one graph, in which a placeholder reads its driver. Placeholder `i` is node `i + 1`.
 * A node is live if one of the design's own signals depends on it.
 */
export class DraftGraph {
  readonly size: number;
  readonly nets: (NamedBit & HasLiteral)[];
  /** `literal` is that of the stored value. */
  readonly registers: (Register & HasLiteral)[];
  /** The registers that only concurrent assertions read. */
  readonly monitoring: ReadonlySet<Register>;
  /** From the draft's literals to those of this graph. */
  readonly renumber: Translation;
  private readonly logic: Circuit;
  private readonly live: Uint8Array;

  constructor(
    readonly draft: Draft,
    readonly names: WireNames,
  ) {
    this.nets = [...names.bits].map(([bit, named]) => ({ ...named, literal: draft.of(bit).literal }));
    this.registers = draft.placeholders.flatMap(({ literal, sources: [source] }) =>
      source?.kind === 'register' ? { ...source, literal } : [],
    );
    this.renumber = draft.builder.numbering();
    this.logic = draft.builder.finish();
    this.size = nodeCount(this.logic);
    this.live = new Uint8Array(this.size);
    this.markLive([...draft.inputs, ...draft.outputs, ...draft.checks, ...draft.nets, ...this.ownSignals()]);
    const isCopyOfLive = (net: HasLiteral): boolean =>
      this.operandsOf(this.nodeOf(net)).every((literal) => this.isLive(nodeOf(literal)));
    this.markLive(this.nets.filter((net) => net.isAlias && isCopyOfLive(net)));
    const unread = this.registers.filter((register) => !this.isLive(register));
    this.markLive(draft.assertions.flatMap(signalsOf).map((literal) => ({ literal })));
    this.monitoring = new Set(unread.filter((register) => this.isLive(register)));
  }

  nodeOf({ literal }: HasLiteral): number {
    return nodeOf(this.renumber(literal));
  }

  isLive(signal: HasLiteral | number): boolean {
    return this.live[typeof signal === 'number' ? signal : this.nodeOf(signal)] === 1;
  }

  placeholderAt(node: number): Placeholder | undefined {
    return this.draft.placeholders[node - 1];
  }

  nameAt(node: number): NamedBit | undefined {
    return this.names.of(this.placeholderAt(node)?.bit ?? 'x');
  }

  /** What a node reads within one step, in this graph's literals: two for a gate, one for a driven net. */
  operandsOf(node: number): Literal[] {
    const gate = node - firstGateNode(this.logic);
    if (gate >= 0) return [this.logic.gates[2 * gate], this.logic.gates[2 * gate + 1]];
    const source = this.placeholderAt(node)?.sources[0];
    return source?.kind === 'logic' ? [this.renumber(source.literal)] : [];
  }

  /** Its registers and nets, but not a scratch variable, nor a net that is undriven or is shared as a loop index is. */
  private ownSignals(): HasLiteral[] {
    const nameOf = ({ name, holds }: Register): string => holds ?? name;
    const own = this.registers.filter(({ optional }) => !optional);
    const ownNames = new Set(own.map(nameOf));
    const scratchNames = new Set(this.registers.filter(({ optional }) => optional).map(nameOf));
    const hasOneDriver = (net: HasLiteral): boolean => this.placeholderAt(this.nodeOf(net))?.sources.length === 1;
    return [
      ...own,
      ...this.nets.filter(
        (net) => ownNames.has(net.name) || (!scratchNames.has(net.name) && !net.isAlias && hasOneDriver(net)),
      ),
    ];
  }

  private markLive(roots: readonly HasLiteral[]): void {
    const pending = roots.map((root) => this.nodeOf(root));
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (this.live[node]) continue;
      this.live[node] = 1;
      const source = this.placeholderAt(node)?.sources[0];
      if (source?.kind === 'register') pending.push(nodeOf(this.renumber(source.next)));
      else pending.push(...this.operandsOf(node).map(nodeOf));
    }
  }
}
