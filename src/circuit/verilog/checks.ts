/** Assertions, assumptions and covers. */
import { HIGH, type Literal, LOW, negate, type SourcePosition } from '../circuit.ts';
import { SUFFIXES } from '../clocks.ts';
import type { Report } from '../report.ts';
import { readConcurrent } from './concurrent-checks.ts';
import type { CheckRole, Edge } from './draft.ts';
import type { FlatCell } from './flatten.ts';
import type { CheckSettings } from './project.ts';
import { ASYNCHRONOUS_PORTS, type Netlist } from './registers.ts';
import { ONE } from './rewrite/markers.ts';
import type { Notes } from './rewrite/notes.ts';
import { positionOf } from './syntax/tokens.ts';
import { type Bit, digitOf, isSet } from './yosys-json.ts';

const ROLES: Record<string, CheckRole | undefined> = { assert: 'bad', assume: 'constraint', cover: 'cover' };

export class CheckReader {
  private firstStep: Literal | undefined;
  /** Each signal that sets or resets some register asynchronously. */
  private readonly resets: ReadonlySet<Bit>;

  constructor(
    private readonly netlist: Netlist,
    cells: readonly FlatCell[],
    private readonly notes: Notes,
    private readonly settings: CheckSettings,
    private readonly report: Report,
  ) {
    const controls = cells.flatMap(({ connections }) => ASYNCHRONOUS_PORTS.flatMap((port) => connections[port] ?? []));
    this.resets = netlist.wiring.coneOf(controls);
  }

  /** A clocked check reads the values from before the edge. Under one clock they are those of the present step. */
  read(cell: FlatCell): void {
    const { draft, clocking, listing } = this.netlist;
    const { builder } = draft;
    const flavour = cell.parameters.FLAVOR ?? '';
    const last = listing.lastAt(cell.attributes.src);
    const note = last && this.notes.checks.get(last);
    const position = note ? positionOf(note.word) : listing.positionOf(cell.attributes.src);
    const role = ROLES[flavour];
    if (!role) {
      this.report.error(position, "'eventually' is not supported; write 's_eventually'");
      return;
    }
    if (this.settings.dropped?.has(role)) return;
    const name = this.scopeOf(cell) + (note?.label ?? `${flavour}_${position.line}`);
    const concurrent = note && this.notes.concurrent.get(note.word);
    // A monitor that acted in every cycle would count other cycles than its assertion does.
    const isEarly = this.settings.early?.has(role) && (!concurrent || concurrent.formula.op === 'condition');
    const clocks = isEarly ? [] : this.clocksOf(cell, position);
    if (concurrent) {
      readConcurrent(this.netlist, cell, concurrent, { name, position, role, clocks }, this.report);
      return;
    }
    const [holds, enabled] = ['A', 'EN'].map((port) => draft.literalOf(cell.connections[port]?.[0] ?? 'x', position));
    const isInitial = isSet(cell, 'TRG_ENABLE') && !isSet(cell, 'TRG_WIDTH');
    const applies = builder.and(enabled, isInitial ? this.isFirstStep(position) : HIGH);
    let happens = builder.and(applies, role === 'cover' ? holds : negate(holds));
    if (clocking.isFree && clocks.length > 0) {
      const due = clocking.sample({ name: name + SUFFIXES.due, position, rank: [Infinity, position.line] }, happens);
      happens = builder.and(builder.orAll(clocks.map((edge) => clocking.hasPassed(edge))), due);
    }
    draft.checks.push({ role, name, position, literal: role === 'constraint' ? negate(happens) : happens, clocks });
  }

  isFirstStep(position: SourcePosition): Literal {
    this.firstStep ??= this.netlist.draft.internal({
      kind: 'register',
      name: 'initstate$',
      position,
      rank: [Infinity],
      reset: 1,
      optional: true,
      next: LOW,
    });
    return this.firstStep;
  }

  /** In a generate block, the condition is that block's own wire `&&` the user's. */
  private scopeOf({ scope, connections }: FlatCell): string {
    const { names, wiring } = this.netlist;
    const conjunction = wiring.driverOf(wiring.rootOf(connections.A?.[0] ?? 'x'))?.cell;
    const wire = conjunction?.type === '$logic_and' ? names.wireOf(conjunction.connections.A?.[0] ?? 'x') : undefined;
    return scope.prefix + (wire?.name.endsWith(ONE) ? wire.name.slice(0, -ONE.length) : '');
  }

  /** The edges of a check's block, but for those that reset a register. */
  private clocksOf(cell: FlatCell, position: SourcePosition): Edge[] {
    const { TRG = [] } = cell.connections;
    const edges = TRG.map((bit, at) =>
      this.netlist.clocking.clockOf(bit, digitOf(cell.parameters.TRG_POLARITY, at) === '1', position),
    ).filter((edge) => edge !== 'global');
    const clocks = edges.filter(({ bit }) => !this.resets.has(bit));
    return clocks.length > 0 ? clocks : edges;
  }
}
