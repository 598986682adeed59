import { FALSE, TRUE } from '../../../bdd/edge.ts';
import { childOf, type PackedBdd, variableOf } from '../../../bdd/packed.ts';

/**
 * Returns a function that says, for a value of the variable at one level, which values the others can still take:
 * a flag at twice each level plus the value. Level -1 fixes nothing. Each call makes two passes over the nodes.
 */
export function valuesPossibleWith(packed: PackedBdd): (level: number, value: number) => Uint8Array {
  const width = packed.order.length;
  const edges = 2 * (packed.nodes.length / 3 + 1);
  const levelOf = new Map(Array.from(packed.order, (variable, level) => [variable, level]));
  const levels = Int32Array.from({ length: edges }, (_, edge) =>
    edge > TRUE ? (levelOf.get(variableOf(packed, edge)) ?? 0) : width,
  );
  const children = Int32Array.from({ length: 2 * edges }, (_, arc) =>
    arc < 4 ? 0 : childOf(packed, arc >> 1, arc & 1),
  );

  return (fixedLevel, value) => {
    const leadsToTrue = new Uint8Array(edges);
    const isOpen = (arc: number): number =>
      levels[arc >> 1] === fixedLevel && (arc & 1) !== value ? 0 : leadsToTrue[children[arc]];
    leadsToTrue[TRUE] = 1;
    for (let edge = 2; edge < edges; edge++) leadsToTrue[edge] = isOpen(2 * edge) | isOpen(2 * edge + 1);

    const possible = new Uint8Array(2 * width);
    const isVisited = new Uint8Array(edges);
    const farthestJump = new Int32Array(width);
    isVisited[packed.root] = packed.root === FALSE ? 0 : leadsToTrue[packed.root];
    for (let arc = 2 * edges - 1; arc >= 4; arc--) {
      if (!isVisited[arc >> 1] || !isOpen(arc)) continue;
      const level = levels[arc >> 1];
      isVisited[children[arc]] = possible[2 * level + (arc & 1)] = 1;
      farthestJump[level] = Math.max(farthestJump[level], levels[children[arc]]);
    }
    // A variable that some path skips is free on that path.
    for (let level = 0, skippedUpTo = 0; level < width; level++) {
      if (level < skippedUpTo) possible.fill(1, 2 * level, 2 * level + 2);
      skippedUpTo = Math.max(skippedUpTo, farthestJump[level]);
    }
    if (fixedLevel >= 0) possible[2 * fixedLevel + 1 - value] = 0;
    return possible;
  };
}
