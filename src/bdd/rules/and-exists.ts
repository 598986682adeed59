/**
 * The relational product ∃cube. f·g by Shannon expansion on the top variable (Bryant, "Graph-Based
 * Algorithms for Boolean Function Manipulation"; Burch, Clarke and Long, "Representing Circuits More
 * Efficiently in Symbolic Model Checking"). At a quantified variable the two branches are joined by
 * "or" at once, so the whole conjunction is never built. With an empty cube it is plain "and".
 *
 * Every rule in this folder runs its recursion on the table's own stack, as a BDD may be ten times
 * deeper than a worker's call stack. The outer loop goes down, pushing a frame for each call that is
 * neither trivial nor cached. The inner loop takes a result back up, until a frame has more to do.
 *
 * Most of a traversal's time is spent in `advance`, so it is written for V8: it calls nothing that
 * is not inlined, its constants are local, and it picks with masks where a branch would be a coin toss.
 */
import type { Bdd } from '../edge.ts';
import type { NodeTable } from '../storage/node-table.ts';

/** What the loop needs of a table, or of one thread's access to it. */
export interface ProductTable
  extends Pick<NodeTable, 'nodes' | 'stack' | 'top' | 'stepsUntilCheck' | 'recall' | 'remember' | 'spareNode'> {
  readonly order: { readonly levels: Int32Array };
}

// A frame is f, g, the cube, the high cofactors of f and g, and the `~` of a tag.
// The low result, once known, takes the place of f's cofactor. A tag is the variable's index over three flags.
export const FRAME = 6;
const QUANTIFIED = 1;
const LOW_KNOWN = 2;

/** A small integer, as Infinity would make V8 count in doubles. */
export const NEVER = 2 ** 30 - 1;

export function and(table: NodeTable, f: Bdd, g: Bdd): Bdd {
  return andExists(table, f, g, 1);
}

export function or(table: NodeTable, f: Bdd, g: Bdd): Bdd {
  return andExists(table, f ^ 1, g ^ 1, 1) ^ 1;
}

export function andExists(table: NodeTable, f: Bdd, g: Bdd, cube: Bdd): Bdd {
  const { stack, top: base } = table;
  stack[base] = f;
  stack[base + 1] = g;
  stack[base + 2] = cube;
  table.top = base + 3;
  for (let stepsAlone = table.threads?.stepsAlone ?? NEVER; ; ) {
    if (table.stepsUntilCheck <= 0) table.hooks.periodicCheck();
    if (stepsAlone === 0 && table.threads) return table.threads.finish(base);
    // Each frame, open or yet to come, makes at most one node.
    const openFrames = ((table.top - base) / FRAME) | 0;
    if (table.spareNodes <= openFrames) table.provide(openFrames + 1);
    const steps = Math.min(table.stepsUntilCheck, table.spareNodes - openFrames, stepsAlone);
    const result = advance(table, base, steps);
    if (result >= 0) return result;
    if (stepsAlone !== NEVER) stepsAlone -= steps;
  }
}

/**
 * Takes the call whose three operands are on top of the stack some steps further. If it is not done
 * then, it leaves the next call there and returns -1, so that the table can be tended in between.
 */
export function advance(table: ProductTable, base: number, steps: number): Bdd {
  // V8 folds the constants above only if they are local.
  const FRAME = 6;
  const QUANTIFIED = 1;
  const LOW_KNOWN = 2;
  const JOINING = 4;
  const { nodes, stack } = table;
  const { levels } = table.order;
  let stepsLeft = steps | 0;
  let top = (table.top - 3) | 0;
  let f = stack[top];
  let g = stack[top + 1];
  let cube = stack[top + 2];
  let result = -1;
  for (;;) {
    const exchange = (f ^ g) & ((g - f) >> 31);
    f ^= exchange;
    g ^= exchange;
    if (f === g) f = Math.min(f, 1) | 0;

    if (f === 0 || (f ^ g) === 1) result = 0;
    else if (f === 1 && (cube === 1 || g === 1)) result = g;
    else {
      const fAt = (f >> 1) << 2;
      const gAt = (g >> 1) << 2;
      const fIndex = nodes[fAt];
      const gIndex = nodes[gAt];
      const fLevel = levels[fIndex];
      const gLevel = levels[gIndex];
      // All ones where the operand lies below the top variable, and so is its own cofactor.
      const fStays = (gLevel - fLevel) >> 31;
      const gStays = (fLevel - gLevel) >> 31;
      const level = fLevel ^ ((fLevel ^ gLevel) & fStays);
      let cubeLevel = levels[nodes[(cube >> 1) << 2]];
      while (cubeLevel < level) {
        cube = nodes[(cube << 1) | 2];
        cubeLevel = levels[nodes[(cube >> 1) << 2]];
      }
      result = f === 1 && cube === 1 ? g : table.recall(f, ~g, cube);

      if (result < 0) {
        stack[top] = f;
        stack[(top + 1) | 0] = g;
        stack[(top + 2) | 0] = cube;
        if (stepsLeft === 0) {
          top = (top + 3) | 0;
          break;
        }
        const index = fIndex ^ ((fIndex ^ gIndex) & fStays);
        stack[(top + 3) | 0] = (f & fStays) | ((nodes[fAt | 2] ^ (f & 1)) & ~fStays);
        stack[(top + 4) | 0] = (g & gStays) | ((nodes[gAt | 2] ^ (g & 1)) & ~gStays);
        stack[(top + 5) | 0] = ~((index << 3) | ((cubeLevel - level - 1) >>> 31));
        f = (f & fStays) | ((nodes[fAt | 1] ^ (f & 1)) & ~fStays);
        g = (g & gStays) | ((nodes[gAt | 1] ^ (g & 1)) & ~gStays);
        top = (top + FRAME) | 0;
        stepsLeft = (stepsLeft - 1) | 0;
        continue;
      }
    }

    for (; top > base; top = (top - FRAME) | 0) {
      const tag = ~stack[(top - 1) | 0];
      f = stack[(top - 3) | 0];
      cube = stack[(top - 4) | 0];
      if ((tag & LOW_KNOWN) === 0) {
        g = stack[(top - 2) | 0];
        // Under "or", a high branch that lies within the low result can add nothing.
        if ((tag & QUANTIFIED) === 0 || (result !== 1 && result !== f && result !== g)) {
          stack[(top - 3) | 0] = result;
          stack[(top - 1) | 0] = ~(tag | LOW_KNOWN);
          result = -1;
          break;
        }
      } else if ((tag & QUANTIFIED) === 0) result = table.spareNode(tag >> 3, f, result);
      else if ((tag & JOINING) !== 0) result ^= 1;
      else {
        stack[(top - 1) | 0] = ~(tag | JOINING);
        f ^= 1;
        g = result ^ 1;
        cube = 1;
        result = -1;
        break;
      }
      table.remember(stack[(top - 6) | 0], ~stack[(top - 5) | 0], cube, result);
    }
    if (result >= 0) break;
  }
  table.top = top;
  table.stepsUntilCheck -= steps - stepsLeft;
  return result;
}

/* For threads that divide the frames among them. A frame is named by where it ends. */

/** The first frame above `base` whose high branch has not begun, or 0. */
export function oldestOpenFrame({ stack, top }: ProductTable, base: number): number {
  for (let end = base + FRAME; end < top; end += FRAME) if ((~stack[end - 1] & LOW_KNOWN) === 0) return end;
  return 0;
}

export function highBranchOf(stack: Int32Array, end: number): Bdd[] {
  return [stack[end - 3], stack[end - 2], stack[end - 4]];
}

/** Whether a low result makes the high branch needless. */
export function isDecidedBy(stack: Int32Array, end: number, low: Bdd): boolean {
  return (~stack[end - 1] & QUANTIFIED) !== 0 && (low === 1 || low === stack[end - 3] || low === stack[end - 2]);
}

export function keepLowResult(stack: Int32Array, end: number, low: Bdd): void {
  stack[end - 3] = low;
  stack[end - 1] &= ~LOW_KNOWN;
}

/** Hands the top frame the result that it waits for, as the trivial call 1·result. */
export function resumeWith(table: ProductTable, result: Bdd): void {
  table.stack.set([1, result, 1], table.top);
  table.top += 3;
}
