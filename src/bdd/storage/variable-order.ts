/**
 * The variables of one table and their levels. Callers' variable numbers may be sparse, so nodes
 * hold a dense *index* instead. Index 0 stands for the constant, below every level.
 */

const CONSTANT_LEVEL = 0x3fff_ffff;

export class VariableOrder {
  /** By index. */
  levels: Int32Array = Int32Array.of(CONSTANT_LEVEL);
  /** By index: the caller's number. */
  readonly variables: number[] = [-1];
  /** By index: neighbours with the same mark are a group, and move as one. */
  private readonly groupMarks: number[] = [0];
  private lastMark = 0;
  /** By level. */
  readonly indices: number[] = [];
  private readonly indexByVariable = new Map<number, number>();

  constructor(groups: readonly (readonly number[])[]) {
    for (const group of groups) {
      const mark = ++this.lastMark;
      for (const variable of group) this.indices.push(this.register(variable, mark));
    }
    this.renumberFrom(0);
  }

  get count(): number {
    return this.indices.length;
  }

  has(variable: number): boolean {
    return this.indexByVariable.has(variable);
  }

  indexOf(variable: number): number {
    const index = this.indexByVariable.get(variable);
    if (index === undefined) throw new Error(`This BDD table has no variable ${variable}`);
    return index;
  }

  /** Adds a group of one, just below the group of `beside`, or else at the bottom. */
  add(variable: number, beside?: number): void {
    const level = beside === undefined ? this.count : this.endOfGroup(this.levels[this.indexOf(beside)]);
    this.indices.splice(level, 0, this.register(variable, ++this.lastMark));
    this.renumberFrom(level);
  }

  /** Exchanges a level with the next. The nodes are the caller's business. */
  exchange(level: number): void {
    const upper = this.indices[level];
    const lower = this.indices[level + 1];
    this.indices[level] = lower;
    this.indices[level + 1] = upper;
    this.levels[lower] = level;
    this.levels[upper] = level + 1;
  }

  /** Takes on another order of the same indices. The nodes are the caller's business. */
  arrange(indices: readonly number[]): void {
    for (let level = 0; level < indices.length; level++) this.indices[level] = indices[level];
    this.renumberFrom(0);
  }

  /** Makes these indices a group, and no longer part of any other. */
  join(indices: readonly number[]): void {
    this.lastMark++;
    for (const index of indices) this.groupMarks[index] = this.lastMark;
  }

  /** The groups from top to bottom, as indices. */
  groups(): number[][] {
    const groups: number[][] = [];
    for (let level = 0; level < this.count; level = this.endOfGroup(level)) {
      groups.push(this.indices.slice(level, this.endOfGroup(level)));
    }
    return groups;
  }

  private endOfGroup(level: number): number {
    const mark = this.groupMarks[this.indices[level]];
    let end = level + 1;
    while (end < this.count && this.groupMarks[this.indices[end]] === mark) end++;
    return end;
  }

  private register(variable: number, groupMark: number): number {
    if (this.has(variable)) throw new Error(`Variable ${variable} is in the order twice`);
    this.indexByVariable.set(variable, this.variables.length);
    this.groupMarks.push(groupMark);
    return this.variables.push(variable) - 1;
  }

  private renumberFrom(first: number): void {
    if (this.levels.length < this.variables.length) {
      const longer = new Int32Array(Math.max(this.variables.length, 2 * this.levels.length));
      longer.set(this.levels);
      this.levels = longer;
    }
    for (let level = first; level < this.count; level++) this.levels[this.indices[level]] = level;
  }
}
