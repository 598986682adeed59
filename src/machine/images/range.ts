/**
 * Images with no relation at all (Coudert and Madre, "A Unified Framework for the Formal Verification
 * of Sequential Circuits"). The image of a set is the range of the next-state functions constrained
 * by it. The range of a vector splits on its first function f: where that latch is 1 it is the range
 * of the rest constrained by f, and where it is 0, by not f. Functions with disjoint supports have
 * independent ranges, and equal vectors are met again and again, so both are exploited.
 */
import { type Bdd, FALSE, isConstant, not, TRUE } from '../../bdd/edge.ts';
import type { BddManager } from '../../bdd/manager.ts';
import { presentVariable } from '../variables.ts';
import { independentGroups } from './independent.ts';
import { conjoinAndQuantify } from './product.ts';
import type { ImageRecorder } from './recorder.ts';
import type { TransitionLogic } from './transition-logic.ts';

/** A latch's variable, and the function that gives its next value. */
type Component = readonly [variable: number, f: Bdd];
type Vector = readonly Component[];
/** A computation that yields the vectors whose ranges it needs, since a call stack is too short for it. */
type Recursion = Generator<Vector, Bdd, Bdd>;

export function imageByRange(bdd: BddManager, logic: TransitionLogic, states: Bdd, recorder?: ImageRecorder): Bdd {
  return bdd.build(() => {
    let functions = [states, ...logic.conditions, ...logic.nextFunctions];
    recorder?.begin(bdd, functions);
    while (functions.length > logic.latches.length) {
      const [care, ...rest] = functions;
      if (care === FALSE) return FALSE;
      functions = constrainAll(bdd, rest, care);
    }
    const vector = logic.latches.map((latch, at): Component => [presentVariable(latch), functions[at]]);
    return rangeOf(
      bdd,
      vector.sort(([a], [b]) => bdd.levelOf(a) - bdd.levelOf(b)),
    );
  });
}

/** With no relation to run backwards, a preimage puts each function in the place of its latch. */
export function preimageByComposition(bdd: BddManager, logic: TransitionLogic, states: Bdd, within: Bdd): Bdd {
  const functions = new Map(logic.latches.map((latch, at) => [presentVariable(latch), logic.nextFunctions[at]]));
  const others = bdd.order().filter((variable) => !functions.has(variable));
  return conjoinAndQuantify(bdd, [bdd.composeAll(states, functions), within, ...logic.conditions], others);
}

/** Constrain keeps the range only if every function sees the same order. */
function constrainAll(bdd: BddManager, functions: readonly Bdd[], care: Bdd): Bdd[] {
  return bdd.withoutReordering(() => functions.map((f) => bdd.constrain(f, care)));
}

function rangeOf(bdd: BddManager, whole: Vector): Bdd {
  const known = new Map<string, Bdd>();
  const calls = [{ key: '', steps: expand(bdd, whole) }];
  let result = FALSE;
  for (let call = calls.at(-1); call; call = calls.at(-1)) {
    bdd.budget.check();
    const next = call.steps.next(result);
    if (next.done) {
      result = next.value;
      known.set(call.key, result);
      calls.pop();
    } else {
      const key = next.value.join();
      if (known.has(key)) result = known.get(key) ?? FALSE;
      else calls.push({ key, steps: expand(bdd, next.value) });
    }
  }
  return result;
}

function* expand(bdd: BddManager, vector: Vector): Recursion {
  if (vector.length === 0) return TRUE;
  const [[variable, f], ...rest] = vector;
  if (rest.length === 0) return isConstant(f) ? bdd.literal(variable, f) : TRUE;

  const parts = independentGroups(vector, ([, g]) => bdd.support(g));
  if (parts.length > 1) {
    const ranges: Bdd[] = [];
    for (const part of parts) ranges.push(yield part);
    return bdd.andAll(ranges);
  }
  const functions = rest.map(([, g]) => g);
  const restWhere = (care: Bdd): Vector => constrainAll(bdd, functions, care).map((g, at) => [rest[at][0], g]);
  const low = yield restWhere(not(f));
  const high = yield restWhere(f);
  return bdd.node(variable, low, high);
}
