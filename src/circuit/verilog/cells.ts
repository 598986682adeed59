/** Reads the ports and cells of a flattened Yosys module into a draft. */
import { HIGH, type Literal, LOW, negate, type SourcePosition } from '../circuit.ts';
import { GATE_LIMIT, MAX_GATES } from '../limits.ts';
import { quoted, type Report } from '../report.ts';
import { type Check, Draft } from './draft.ts';
import { FullCases } from './full-cases.ts';
import { buildOperator } from './operators.ts';
import { readRegister } from './registers.ts';
import { findScratchVariables, REGISTER_CELL } from './scratch-variables.ts';
import type { VerilogSources } from './sources.ts';
import type { WireNames } from './wire-names.ts';
import { isSet, type YosysCell, type YosysModule } from './yosys-json.ts';

const WITHOUT_LOGIC = /^\$(scopeinfo|print|specify[23]|specrule)$/;
const ROLES: Record<string, Check['role'] | undefined> = { assert: 'bad', assume: 'constraint', cover: 'cover' };
/** A product or quotient of this width has more gates than the limit allows. */
const MAX_PRODUCT_WIDTH = 1400;

export function draftOf(module: YosysModule, names: WireNames, sources: VerilogSources, report: Report): Draft {
  const reader = new CellReader(names, findScratchVariables(module, names, sources), sources, report);
  const fullCases = new FullCases(module);
  for (const [name, cell] of Object.entries(module.cells)) {
    if (!reader.read(name, fullCases.withoutDeadDefault(cell))) break;
  }
  reader.readPorts(module);
  return reader.draft;
}

class CellReader {
  readonly draft = new Draft();
  private firstStep: Literal | undefined;

  constructor(
    private readonly names: WireNames,
    private readonly scratch: ReadonlySet<string>,
    private readonly sources: VerilogSources,
    private readonly report: Report,
  ) {}

  /** After the cells, since an `inout` is an output if one of them drives it, and an input if none does. */
  readPorts({ ports }: YosysModule): void {
    const { draft, names } = this;
    for (const [port, { direction, bits }] of Object.entries(ports)) {
      for (const bit of bits) {
        const { name, position } = names.of(bit) ?? { name: port, position: this.sources.start };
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
    // A register that is given an initial value and never assigned is that constant.
    for (const [bit, { position }] of names.bits) {
      const initial = names.initialValueOf(bit);
      if (initial !== undefined && draft.of(bit).sources.length === 0)
        draft.drive(bit, { kind: 'logic', literal: initial, position });
    }
  }

  /** False once the design has grown too large to go on. */
  read(name: string, cell: YosysCell): boolean {
    const { draft, names, sources } = this;
    const { type, connections } = cell;
    const outputs = connections.Y ?? [];
    const position = sources.positionOf(cell.attributes.src, this.positionNear(cell));
    if (
      draft.builder.gateCount > MAX_GATES ||
      (/^\$(mul|div|mod|pow)$/.test(type) && outputs.length > MAX_PRODUCT_WIDTH)
    ) {
      this.report.error(position, `once flattened, the design is over ${GATE_LIMIT}`);
      return false;
    }
    if (type === '$check') this.readCheck(name, cell);
    else if (type === '$anyseq' || type === '$anyconst') this.readFreeValue(cell, position);
    else if (type === '$initstate')
      draft.drive(outputs[0], { kind: 'logic', literal: this.isFirstStep(position), position });
    else if (REGISTER_CELL.test(type)) readRegister(draft, cell, position, names, this.scratch);
    else if (!WITHOUT_LOGIC.test(type)) this.readOperator(cell, position);
    return true;
  }

  /** A cell that Yosys made up has no place of its own, so it takes that of a net which it touches. */
  private positionNear({ connections }: YosysCell): SourcePosition | undefined {
    const ends = [connections.Y?.[0], connections.A?.[0], connections.B?.[0]];
    return ends.map((bit) => this.names.ofCopy(bit ?? 'x')?.position).find((position) => position);
  }

  private readOperator(cell: YosysCell, position: SourcePosition): void {
    const { draft } = this;
    const result = buildOperator(draft.builder, cell, {
      port: (port) => cell.connections[port]?.map((bit) => draft.literalOf(bit, position)) ?? [],
      unknown: (width) => Array.from({ length: width }, () => draft.unknown(position)),
    });
    if (!result) this.report.error(position, `${quoted(cell.type)} is not supported`);
    const isWritten = this.sources.codeOf(cell.attributes.src) !== '';
    result?.forEach((literal, index) => {
      draft.drive(cell.connections.Y?.[index] ?? 'x', { kind: 'logic', literal, position });
      if (isWritten) draft.expressions.push({ literal, position });
    });
  }

  private readFreeValue({ type, connections }: YosysCell, cellPosition: SourcePosition): void {
    const { draft } = this;
    for (const bit of connections.Y ?? []) {
      const { name, position, rank } = this.names.ofCopy(bit) ?? {
        name: type.slice(1),
        position: cellPosition,
        rank: [Infinity],
      };
      if (type === '$anyseq') draft.drive(bit, { kind: 'free', name, position });
      else
        draft.drive(bit, {
          kind: 'register',
          name,
          position,
          rank,
          reset: 'free',
          optional: false,
          next: draft.literalOf(bit, position),
        });
    }
  }

  /** A clocked check reads the values from before the edge, which are those of the present step: it needs no latch. */
  private readCheck(cellName: string, cell: YosysCell): void {
    const { builder } = this.draft;
    const flavour = cell.parameters.FLAVOR ?? '';
    const position = this.sources.positionOfCheck(cell.attributes.src);
    const role = ROLES[flavour];
    if (!role) {
      this.report.error(
        position,
        'liveness assertions (s_eventually) are not read; state the property in CTL with --ctl',
      );
      return;
    }
    const [holds, enabled] = ['A', 'EN'].map((port) =>
      this.draft.literalOf(cell.connections[port]?.[0] ?? 'x', position),
    );
    const isInitial = isSet(cell, 'TRG_ENABLE') && !isSet(cell, 'TRG_WIDTH');
    const applies = builder.and(enabled, isInitial ? this.isFirstStep(position) : HIGH);
    const violated = builder.and(applies, negate(holds));
    const literal = role === 'cover' ? builder.and(applies, holds) : role === 'bad' ? violated : negate(violated);
    const scope = /^\$flatten\\(.*?\.)\$[a-z]+\$/.exec(cellName)?.[1].replaceAll('\\', '') ?? '';
    const name = cell.hide_name ? `${scope}${flavour}_${position.line}` : cellName;
    this.draft.checks.push({ role, name, position, literal });
  }

  private isFirstStep(position: SourcePosition): Literal {
    this.firstStep ??= this.draft.internal({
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
}
