/** A decision tree on its way to a BDD, by the two rules of Bryant's Reduce, from the bottom level up. */
import { spaceOut } from '../../../engine/diagram/positions.ts';
import { counted } from '../../../support/format-count.ts';
import { range, sum } from '../../../support/numbers.ts';

export interface TreeNode {
  /** As in a heap: the root is 1, and n has the children 2n and 2n + 1. */
  readonly id: number;
  readonly level: number;
  /** From 0 to 1. A node that is gone lies where its stand-in does. */
  readonly x: number;
  readonly label: string;
  /** Low, then high. */
  readonly children: readonly number[];
  /** The node that has taken its place. */
  readonly replacedBy?: number;
}

export interface ReductionStage {
  /** By id. */
  readonly nodes: ReadonlyMap<number, TreeNode>;
  /** The nodes that a rule applies to next. */
  readonly marked: readonly number[];
  readonly says: string;
}

const LEAST_GAP = 0.11;

/** `table` has the function's value for each assignment, with the first variable as the highest bit. */
export function reductionStages(names: readonly string[], table: readonly boolean[]): ReductionStage[] {
  const levelOf = (id: number): number => 31 - Math.clz32(id);
  const ids = range(2 * table.length - 1).map((index) => index + 1);
  const replacements = new Map<number, number>();
  const find = (id: number): number => (replacements.has(id) ? find(replacements.get(id) ?? id) : id);
  const labelOf = (id: number): string => names[levelOf(id)] ?? String(Number(table[id - table.length]));
  const childrenOf = (id: number): number[] => (id < table.length ? [find(2 * id), find(2 * id + 1)] : []);
  const liveOn = (level: number): number[] => ids.filter((id) => levelOf(id) === level && !replacements.has(id));

  const stages: ReductionStage[] = [];
  const show = (marked: readonly number[], says: string): void => {
    const places = new Map(range(names.length + 1).flatMap((level) => placesOn(liveOn(level), level)));
    const nodeOf = (id: number): TreeNode => ({
      id,
      level: levelOf(find(id)),
      x: places.get(find(id)) ?? 0,
      label: labelOf(id),
      children: childrenOf(id),
      replacedBy: replacements.has(id) ? find(id) : undefined,
    });
    stages.push({ nodes: new Map(ids.map((id) => [id, nodeOf(id)])), marked, says });
  };
  /** Each node in the middle of those that it has absorbed on its level. */
  const placesOn = (live: readonly number[], level: number): [number, number][] => {
    const wanted = live.map((id) => {
      const absorbed = ids.filter((other) => levelOf(other) === level && find(other) === id);
      return { id, x: sum(absorbed.map((other) => (other + 0.5) / 2 ** level - 1)) / absorbed.length };
    });
    wanted.sort((one, other) => one.x - other.x);
    const gap = Math.min(level === names.length ? 3 * LEAST_GAP : LEAST_GAP, 1 / live.length);
    const xs = spaceOut(
      wanted.map(({ x }) => x),
      wanted.map(() => gap),
    );
    const shift = Math.max(0, gap / 2 - xs[0]) - Math.max(0, xs[xs.length - 1] + gap / 2 - 1);
    return wanted.map(({ id }, at) => [id, xs[at] + shift]);
  };

  show(
    [],
    `The decision tree has ${counted(table.length - 1, 'test')} and a leaf for each of the ${table.length} assignments.`,
  );
  for (let level = names.length; level >= 0; level--) {
    const redundant = liveOn(level).filter((id) => level < names.length && new Set(childrenOf(id)).size === 1);
    if (redundant.length > 0)
      show(redundant, `Rule 1: a test of ${names[level]} whose two edges lead to the same node is skipped.`);
    for (const id of redundant) replacements.set(id, childrenOf(id)[0]);

    const keyOf = (id: number): string => `${labelOf(id)} ${childrenOf(id)}`;
    for (const key of new Set(liveOn(level).map(keyOf))) {
      const [kept, ...equal] = liveOn(level).filter((id) => keyOf(id) === key);
      const which =
        level < names.length
          ? `tests of ${names[level]} have the same two children`
          : `leaves are all ${labelOf(kept)}`;
      if (equal.length > 0) show([kept, ...equal], `Rule 2: these ${which}, so they become one node.`);
      for (const id of equal) replacements.set(id, kept);
    }
  }
  const left = ids.filter((id) => id < table.length && !replacements.has(id)).length;
  show([], `Neither rule applies any more. This is the BDD, with ${counted(left, 'node')}.`);
  return stages;
}
