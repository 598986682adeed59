/** An image computation as a matrix: a row for each product, a column for each variable. */
import type { PackedBdd } from '../../../bdd/packed.ts';
import type { ImageRecord } from '../../../machine/images/image-record.ts';

import { latchOfVariable, presentVariable } from '../../../machine/variables.ts';

export interface Operand {
  /** S for the set whose image is taken, T₁ for a cluster, P₁ for a product. */
  readonly name: string;
  readonly nodes: number;
  /** For a product, what its operands had less what was quantified; its BDD may have lost more. */
  readonly variables: readonly number[];
  readonly bdd?: PackedBdd;
}

export interface ImageRow {
  readonly result: Operand;
  /** None where the row is the set itself, or a cluster that enters no product. */
  readonly operands: readonly Operand[];
  /** The variables of the clusters that come in here. */
  readonly read: readonly number[];
  readonly quantified: readonly number[];
  /** The last row, in which next-state variables become present-state ones. */
  readonly isRenaming?: boolean;
}

export type ColumnOrder = 'schedule' | 'bdd';

const subscript = (number: number): string => String(number).replace(/\d/g, (digit) => '₀₁₂₃₄₅₆₇₈₉'[Number(digit)]);

export function imageRows({ from, clusters, products, resultNodes, result: image }: ImageRecord): ImageRow[] {
  const operands: Operand[] = [from, ...clusters].map(({ support, nodes, bdd }, at) => ({
    name: at === 0 ? 'S' : `T${subscript(at)}`,
    nodes,
    variables: support,
    bdd,
  }));
  const rows = operands
    .slice(0, products.length > 0 ? 1 : undefined)
    .map((result): ImageRow => ({ result, operands: [], read: result.variables, quantified: [] }));
  for (const [at, { left, right, quantified, nodes, bdd }] of products.entries()) {
    const places = right === undefined ? [left] : [left, right];
    const variables = new Set(places.flatMap((place) => operands[place].variables));
    const gone = quantified.filter((variable) => variables.delete(variable));
    const result = { name: `P${subscript(at + 1)}`, nodes, variables: [...variables], bdd };
    const read = places.flatMap((place) => (place > 0 && place <= clusters.length ? operands[place].variables : []));
    rows.push({ result, operands: places.map((place) => operands[place]), read, quantified: gone });
    operands.push(result);
  }
  const renamed = products.length > 0 ? operands.slice(-1) : [];
  const variables = Array.from(image?.order ?? renamed[0]?.variables ?? [], (variable) =>
    presentVariable(latchOfVariable(variable)),
  );
  const result = { name: 'image', nodes: resultNodes, variables, bdd: image };
  return [...rows, { result, operands: renamed, read: variables, quantified: [], isRenaming: true }];
}

/** By schedule, the variables go as they are quantified and the rest as they come in, so a good schedule is a staircase. */
export function imageColumns(record: ImageRecord, rows: readonly ImageRow[], order: ColumnOrder): number[] {
  const comesIn = new Map<number, number>();
  const goes = new Map<number, number>();
  for (const [at, { read, quantified }] of rows.entries()) {
    for (const variable of read) if (!comesIn.has(variable)) comesIn.set(variable, at);
    for (const variable of quantified) goes.set(variable, at);
  }
  const used = record.order.filter((variable) => comesIn.has(variable));
  if (order === 'bdd') return used;
  const end = (variable: number): number => goes.get(variable) ?? rows.length;
  return used.sort((one, other) => end(one) - end(other) || (comesIn.get(one) ?? 0) - (comesIn.get(other) ?? 0));
}

/** Some columns as runs of neighbours: the first of each, and how many. */
export function columnRuns(variables: readonly number[], columnOf: ReadonlyMap<number, number>): [number, number][] {
  const runs: [number, number][] = [];
  for (const column of Int32Array.from(variables, (variable) => columnOf.get(variable) ?? -1).sort()) {
    const last = runs.at(-1);
    if (last && column <= last[0] + last[1]) last[1] = column - last[0] + 1;
    else if (column >= 0) runs.push([column, 1]);
  }
  return runs;
}

/** P₃ = ∃v₃. (P₂ ∧ T₄), where v₃ stands for the variables that the row quantifies. */
export function formulaOf({ result, operands, quantified, isRenaming }: ImageRow): string {
  if (operands.length === 0 || isRenaming) return result.name;
  const conjunction = operands.map(({ name }) => name).join(' ∧ ');
  return `${result.name} = ${quantified.length > 0 ? `∃v${result.name.slice(1)}. (${conjunction})` : conjunction}`;
}
