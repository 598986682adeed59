/** Functions of up to five variables as 32 bits: bit m is the value where variable i is bit i of m. */
export type TruthTable = number;

export const MOST_VARIABLES = 5;
const ALL_ONES: TruthTable = -1;
export const VARIABLES: readonly TruthTable[] = [
  0xaaaaaaaa | 0,
  0xcccccccc | 0,
  0xf0f0f0f0 | 0,
  0xff00ff00 | 0,
  0xffff0000 | 0,
];

export function cofactor(table: TruthTable, variable: number, value: number): TruthTable {
  const shift = 1 << variable;
  const half = table & (value ? VARIABLES[variable] : ~VARIABLES[variable]);
  return half | (value ? half >>> shift : half << shift);
}

export function dependsOn(table: TruthTable, variable: number): boolean {
  return cofactor(table, variable, 0) !== cofactor(table, variable, 1);
}

/** Puts the function `by` in the place of a variable. */
export function substitute(table: TruthTable, variable: number, by: TruthTable): TruthTable {
  return (by & cofactor(table, variable, 1)) | (~by & cofactor(table, variable, 0));
}

export function swap(table: TruthTable, lower: number, upper: number): TruthTable {
  const shift = (1 << upper) - (1 << lower);
  const rising = VARIABLES[lower] & ~VARIABLES[upper];
  return (table & ~(VARIABLES[lower] ^ VARIABLES[upper])) | ((table & rising) << shift) | ((table >>> shift) & rising);
}

/** A product: twice each variable's number, plus one if negated. */
export type Product = readonly number[];

const MOST_REMEMBERED = 100_000;
const covers = new Map<TruthTable, Product[]>();

/** An irredundant sum of products (Minato, "Fast Generation of Prime-Irredundant Covers from Binary Decision Diagrams"). */
export function coverOf(table: TruthTable): readonly Product[] {
  let cover = covers.get(table);
  if (!cover) {
    cover = [];
    coverBetween(table, table, MOST_VARIABLES - 1, [], cover);
    if (covers.size === MOST_REMEMBERED) covers.clear();
    covers.set(table, cover);
  }
  return cover;
}

/** Adds products that cover `lower` and stay within `upper`, and returns their sum. */
function coverBetween(
  lower: TruthTable,
  upper: TruthTable,
  variable: number,
  prefix: Product,
  cover: Product[],
): TruthTable {
  if (lower === 0) return 0;
  if (upper === ALL_ONES) {
    cover.push(prefix);
    return ALL_ONES;
  }
  const [lower0, lower1] = [cofactor(lower, variable, 0), cofactor(lower, variable, 1)];
  const [upper0, upper1] = [cofactor(upper, variable, 0), cofactor(upper, variable, 1)];
  const when0 = coverBetween(lower0 & ~upper1, upper0, variable - 1, [...prefix, 2 * variable + 1], cover);
  const when1 = coverBetween(lower1 & ~upper0, upper1, variable - 1, [...prefix, 2 * variable], cover);
  const either = coverBetween((lower0 & ~when0) | (lower1 & ~when1), upper0 & upper1, variable - 1, prefix, cover);
  return (when0 & ~VARIABLES[variable]) | (when1 & VARIABLES[variable]) | either;
}
