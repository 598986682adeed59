/** A graph of combinational logic, whose vertices are numbered from 0. */
export interface Logic {
  readonly size: number;
  /** The vertex that this one reads in that place, or -1 past its last operand. */
  operand(vertex: number, place: number): number;
}

const OPEN = 1;
const DONE = 2;
/** Loops can share vertices, so listing them all could take quadratic time. */
const MAX_LOOPS = 20;

/**
 * Every vertex after those it reads, by a depth-first search with its own stack. `onLoop` hears of each
 * combinational loop, in the direction in which the signal flows.
 */
export function evaluationOrder(logic: Logic, onLoop: (loop: number[]) => void): Int32Array {
  const order = new Int32Array(logic.size);
  const marks = new Uint8Array(logic.size);
  const path: number[] = [];
  const places: number[] = [];
  const looped = new Set<number>();
  let done = 0;
  for (let root = 0; root < logic.size; root++) {
    if (marks[root]) continue;
    marks[root] = OPEN;
    path.push(root);
    places.push(0);
    while (path.length > 0) {
      const top = path.length - 1;
      const operand = logic.operand(path[top], places[top]++);
      if (operand < 0) {
        marks[path[top]] = DONE;
        order[done++] = path[top];
        path.pop();
        places.pop();
      } else if (!marks[operand]) {
        marks[operand] = OPEN;
        path.push(operand);
        places.push(0);
      } else if (marks[operand] === OPEN && looped.size < MAX_LOOPS && !looped.has(operand)) {
        looped.add(operand);
        onLoop([operand, ...path.slice(path.lastIndexOf(operand) + 1).reverse()]);
      }
    }
  }
  return order;
}
