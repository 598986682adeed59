import { quoted } from '../report.ts';
import { contextOf, Frame } from './context.ts';
import type { Evaluator } from './evaluator.ts';
import type { FlatModel, Scoped } from './flatten.ts';
import { SmvError, type Source } from './source.ts';
import type { ModelVariable } from './symbols.ts';
import type { Assignment } from './syntax.ts';
import { reportUndeclared } from './undeclared.ts';

export interface Assigned extends Scoped<Assignment> {
  readonly variable: ModelVariable;
  /** Where a whole array is assigned: the indices that lead to this variable. */
  readonly indices: readonly number[];
}

export interface Assignments {
  init?: Assigned;
  always?: Assigned;
  /** By process. */
  readonly next: Map<number, Assigned>;
}

export function gatherAssignments(
  source: Source,
  model: FlatModel,
  evaluator: Evaluator,
): Map<ModelVariable, Assignments> {
  const all = new Map(model.variables.map((variable): [ModelVariable, Assignments] => [variable, { next: new Map() }]));
  const frame = new Frame(({ name }, at) => {
    throw new SmvError(at, `the left side of an assignment needs constant indices, but ${quoted(name)} is a variable`);
  });

  const assign = (name: string, indices: number[], { statement, scope }: Scoped<Assignment>): void => {
    const { target, phase } = statement;
    const entity = model.table.entities.get(name);
    if (!entity) return void reportUndeclared(source, model.table, name, target, scope);
    if (entity.kind === 'wrong') return;
    if (entity.kind === 'array') {
      for (let at = entity.first; at <= entity.last; at++)
        assign(`${name}[${at}]`, [...indices, at], { statement, scope });
      return;
    }
    const own = entity.kind === 'variable' ? all.get(entity) : undefined;
    if (!own || entity.kind !== 'variable')
      throw new SmvError(target, `${quoted(name)} is no variable, so it cannot be assigned`);
    if (entity.section === 'IVAR') throw new SmvError(target, `${quoted(name)} is an input, so it cannot be assigned`);
    if (entity.section === 'FROZENVAR' && phase !== 'init') {
      throw new SmvError(target, `${quoted(name)} is frozen, so only init(…) can assign it`);
    }
    const rivals = { init: [own.init], next: [own.next.get(scope.process)], always: [own.init, ...own.next.values()] };
    const rival = own.always ?? rivals[phase].find((one) => one);
    if (rival) {
      throw new SmvError(
        target,
        `${quoted(name)} is already assigned, on line ${source.positionOf(rival.statement).line}`,
      );
    }
    const assigned = { statement, scope, variable: entity, indices };
    if (phase === 'next') own.next.set(scope.process, assigned);
    else own[phase] = assigned;
  };

  for (const { statement, scope } of model.statements) {
    if (statement.kind !== 'assignment') continue;
    const context = contextOf(scope, frame);
    const name = evaluator.run(() => evaluator.nameOf(statement.target, context));
    const [fault] = context.effects.faults.values();
    if (fault) source.error(fault.span, fault.message);
    else if (name !== undefined) source.attempt(() => assign(name, [], { statement, scope }));
  }
  return all;
}
