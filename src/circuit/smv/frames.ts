/**
 * The variables of a model as latches and inputs, and their values now and next. The next state is a function of the
 * present one and of inputs: a variable that is free, or is assigned a set, gets an input that proposes its value.
 */
import type { Literal, SourcePosition } from '../circuit.ts';
import type { LimitedBuilder } from '../model/limited-builder.ts';
import { widthOfScalarType } from '../model/scalars.ts';
import { bitNamesOf, isScalarType, type Variable } from '../variables.ts';
import type { Word } from '../verilog/arithmetic.ts';
import { type Assigned, type Assignments, gatherAssignments } from './assignments.ts';
import { type Context, contextOf, Frame } from './context.ts';
import { Evaluator } from './evaluator.ts';
import type { FlatModel } from './flatten.ts';
import { NOWHERE, type Source } from './source.ts';
import { type ModelVariable, PROCESS_SELECTOR } from './symbols.ts';
import { mismatch, type Single, type Value, Values, WRONG, wordValue } from './values.ts';

export class Frames {
  readonly values: Values;
  readonly evaluator: Evaluator;
  readonly assignments: ReadonlyMap<ModelVariable, Assignments>;
  /** All that has been made of latches or inputs. */
  readonly declared: Variable[] = [];
  /** The present state, followed by the state that the assignments give. */
  readonly present: Frame;
  /** The present state, followed by any state at all. NuSMV looks for errors in all such pairs. */
  readonly unconstrained: Frame;
  /** Stand-ins for the next state in `unconstrained`. They are in no circuit. */
  readonly anyNext = new Map<ModelVariable, Word>();
  /** For `Circuit.expressions`. */
  readonly expressions: { literal: Literal; position: SourcePosition }[] = [];
  onArm: Context['onArm'];

  private readonly codes = new Map<ModelVariable, Word>();
  private readonly proposals = new Map<ModelVariable, Word>();
  private readonly selector: Word = [];
  /** The present state as each process sees it, followed by the state that its own assignments give. */
  private readonly inProcess: Frame[];

  constructor(
    private readonly source: Source,
    model: FlatModel,
    private readonly builder: LimitedBuilder,
  ) {
    const { processes } = model.table;
    this.values = new Values(builder);
    this.evaluator = new Evaluator(source, model.table, this.values, (process) => this.running(process));
    this.assignments = gatherAssignments(source, model, this.evaluator);
    if (processes.length > 1) {
      const type = { kind: 'enumeration', values: processes } as const;
      const width = widthOfScalarType(type);
      this.selector = this.declare(
        { kind: 'variable', name: PROCESS_SELECTOR, section: 'IVAR', type, width, span: NOWHERE },
        'input',
      );
    }
    for (const variable of model.variables) {
      this.codes.set(variable, this.declare(variable, variable.section === 'IVAR' ? 'input' : 'state'));
    }
    const now = this.decoding((variable) => this.codeOf(variable));
    this.present = new Frame(now, new Frame(this.decoding((variable) => this.nextCode(variable))));
    this.unconstrained = new Frame(now, new Frame(this.decoding((variable) => this.anyNextCode(variable))));
    const own = (process: number): Frame =>
      new Frame(now, new Frame(this.decoding((variable) => this.nextCode(variable, process))));
    this.inProcess = processes.length > 1 ? processes.map((_, process) => own(process)) : [this.present];
  }

  codeOf(variable: ModelVariable): Word {
    return this.codes.get(variable) ?? [];
  }

  running(process: number): Literal {
    return this.values.scalars.hasCode(this.selector, process);
  }

  /** The right side of an assignment. */
  assignedValue({ statement, indices }: Assigned, context: Context): Value {
    let value = this.evaluator.value(statement.value, context);
    for (const index of indices) {
      if (value.kind === 'wrong') return value;
      const element = value.kind === 'array' ? value.elements[index - value.first] : undefined;
      if (!element) throw mismatch('an array with the same bounds', value);
      value = element;
    }
    return value;
  }

  /** When a given process runs, or else whichever does. */
  nextCode(variable: ModelVariable, process?: number): Word {
    const { evaluator, values } = this;
    const { always, next } = this.assignments.get(variable) ?? { next: new Map<number, Assigned>() };
    if (variable.section !== 'VAR') return this.codeOf(variable);
    if (!always && next.size === 0) return this.proposal(variable);
    if (!always && process === undefined) {
      return [...next.keys()].reduce(
        (rest, one) => values.words.choose(this.running(one), this.nextCode(variable, one), rest),
        this.codeOf(variable),
      );
    }
    const assigned = always ?? next.get(process ?? 0);
    if (!assigned) return this.codeOf(variable);
    const before = process === undefined ? this.present : this.inProcess[process];
    const frame = (always && before.next) || before;
    const context = contextOf(assigned.scope, frame);
    const name = always ? variable.name : `next(${variable.name})`;
    const result = evaluator.remembered(assigned, name, assigned.statement.target, context, (inner) => {
      const heard = always ? inner : { ...inner, guard: this.running(assigned.scope.process), onArm: this.onArm };
      const code = evaluator.located(assigned.statement, () =>
        this.chosen(variable, this.assignedValue(assigned, heard)),
      );
      const position = this.source.positionOf(assigned.statement);
      for (const literal of code ?? []) this.expressions.push({ literal, position });
      return code ? wordValue(code, false) : WRONG;
    });
    return result.kind === 'word' ? result.bits : this.codeOf(variable);
  }

  /** From a set, the proposed value if it is a member, and else the first member. */
  private chosen(variable: ModelVariable, value: Value): Word | undefined {
    const { values } = this;
    if (value.kind === 'wrong') return undefined;
    const { code } = values.encode(variable.type, variable.width, value);
    if (value.kind !== 'set') return code;
    const proposal = this.proposal(variable);
    return values.words.choose(values.contains(value, values.decode(variable.type, proposal)), proposal, code);
  }

  private proposal(variable: ModelVariable): Word {
    const code =
      this.proposals.get(variable) ??
      this.declare({ ...variable, name: `next(${variable.name})`, span: NOWHERE }, 'auxiliary');
    this.proposals.set(variable, code);
    return code;
  }

  private anyNextCode(variable: ModelVariable): Word {
    if (variable.section !== 'VAR') return this.codeOf(variable);
    const code = this.anyNext.get(variable) ?? this.codeOf(variable).map(() => this.builder.scratchInput());
    this.anyNext.set(variable, code);
    return code;
  }

  private declare({ name, type, width, span }: ModelVariable, role: Variable['role']): Word {
    const { builder } = this;
    const position = this.source.declaredAt(span);
    const bits = bitNamesOf(name, type, width);
    this.declared.push({ name, role, type, bits });
    if (role === 'state') return bits.map((bit) => builder.latch(bit, 'free', { position }));
    const code = bits.map((bit) => builder.input(bit, position));
    return isScalarType(type) ? this.values.scalars.clamped(type, code) : code;
  }

  private decoding(codeOf: (variable: ModelVariable) => Word): Frame['read'] {
    const decoded = new Map<ModelVariable, Single>();
    return (variable) => {
      const value = decoded.get(variable) ?? this.values.decode(variable.type, codeOf(variable));
      decoded.set(variable, value);
      return value;
    };
  }
}
