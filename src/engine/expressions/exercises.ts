/** Checks a student's answer, and finds the states that show why a wrong one is wrong. See docs/lessons.md. */
import { FALSE } from '../../bdd/edge.ts';
import { BddManager } from '../../bdd/manager.ts';
import { evaluatePacked } from '../../bdd/packed.ts';
import { cubes } from '../../bdd/paths.ts';
import type { Circuit, State } from '../../circuit/circuit.ts';
import { BINDERS, SET_FUNCTIONS } from '../../circuit/properties/binders.ts';
import { Names } from '../../circuit/properties/names.ts';
import { parseSetExpression } from '../../circuit/properties/parse.ts';
import { PropertyError } from '../../circuit/properties/tokens.ts';
import { quoted } from '../../circuit/report.ts';
import type { Environment } from '../../machine/environment.ts';
import { bddSet, type StateSet } from '../../machine/state-set.ts';
import { latchOfVariable, presentVariable, variableName } from '../../machine/variables.ts';
import { counted, formatCount } from '../../support/format-count.ts';
import { sum } from '../../support/numbers.ts';
import { UsageError } from '../../support/usage-error.ts';
import { nodesPerLevel, toDiagram, valuesLeadingTo } from '../diagram/diagram.ts';
import { evaluateExpression, type Value } from './evaluate.ts';

/** `target` and `property` are the teacher's expressions, and `answer` is the student's text. */
export type Submission =
  | { readonly kind: 'set'; readonly target: string; readonly answer: string }
  | { readonly kind: 'order'; readonly target: string; readonly nodes: number; readonly answer: string }
  | { readonly kind: 'invariant'; readonly property: string; readonly answer: string }
  | { readonly kind: 'blocks'; readonly property: string; readonly bound: StateSet };

export interface Grade {
  readonly isRight: boolean;
  readonly says: string;
  readonly states?: readonly { readonly label: string; readonly state: State }[];
  /** The answer's set, or for an order the target, to show in the views. */
  readonly shown?: Value;
  readonly order?: readonly number[];
}

/** An answer that cannot be read is a `UsageError`. */
export function gradeExercise(environment: Environment, submission: Submission): Grade {
  const sets = new Sets(environment);
  switch (submission.kind) {
    case 'set':
      return gradeSet(sets, sets.ofFormula(submission.answer), sets.of(submission.target));
    case 'invariant':
      return gradeInvariant(sets, sets.ofFormula(submission.answer), sets.of(submission.property));
    case 'order':
      return gradeOrder(environment, sets.of(submission.target), submission.answer, submission.nodes);
    case 'blocks': {
      const state = sets.stateIn('Bound & !Safe', {
        Bound: submission.bound,
        Safe: bddSet(sets.of(submission.property).bdd),
      });
      if (!state) return { isRight: true, says: 'The bound holds no bad state, so the property is proved.' };
      return wrong('The bound still holds a bad state: no block objects to its part of it.', ['Bad', state]);
    }
  }
}

function wrong(says: string, ...states: (readonly [label: string, state: State])[]): Grade {
  return { isRight: false, says, states: states.map(([label, state]) => ({ label, state })) };
}

const statesText = ({ count }: Value): string => `${formatCount(count)} ${count === 1n ? 'state' : 'states'}`;

function gradeSet(sets: Sets, shown: Value, target: Value): Grade {
  const given = { Yours: bddSet(shown.bdd), Wanted: bddSet(target.bdd) };
  const missing = sets.stateIn('Wanted & !Yours', given);
  const extra = sets.stateIn('Yours & !Wanted', given);
  if (missing)
    return { ...wrong(`Your set has ${statesText(shown)}, and lacks one that belongs.`, ['Missing', missing]), shown };
  if (extra)
    return { ...wrong(`Your set has ${statesText(shown)}, and one of them does not belong.`, ['Extra', extra]), shown };
  return { isRight: true, says: `That is the set, with its ${statesText(shown)}.`, shown };
}

function gradeInvariant(sets: Sets, shown: Value, property: Value): Grade {
  const given = { Yours: bddSet(shown.bdd), Safe: bddSet(property.bdd) };
  const initial = sets.stateIn('init & !Yours', given);
  if (initial) return { ...wrong('It does not hold at reset.', ['Initial', initial]), shown };
  const bad = sets.stateIn('Yours & !Safe', given);
  if (bad) return { ...wrong('It does not imply the property: it allows a bad state.', ['Bad', bad]), shown };
  const from = sets.stateIn('Yours & pre(!Yours)', given);
  const to = from && sets.stateIn('img(From) & !Yours', { ...given, From: sets.only(from) });
  if (!from || !to)
    return { isRight: true, says: 'It holds at reset, every transition keeps it, and it implies the property.', shown };
  const isReal = sets.stateIn('From & reached', { From: sets.only(from) }) !== undefined;
  const advice = isReal ? 'Both are reachable, so it is too strong.' : 'The first is unreachable, so rule it out too.';
  return {
    ...wrong(`It is not inductive: a transition leaves it. ${advice}`, ['Holds in', from], ['Fails next in', to]),
    shown,
  };
}

function gradeOrder({ circuit, arena, budget }: Environment, shown: Value, answer: string, limit: number): Grade {
  const order = orderOf(circuit, answer, Array.from(shown.bdd.order));
  const bdd = new BddManager(arena, { order: order.map((variable) => [variable]), budget, reorder: 'none' });
  const packed = bdd.pack(bdd.unpack(shown.bdd));
  const profile = nodesPerLevel(packed, false);
  const size = `In this order the BDD has ${counted(sum(profile), 'node')}.`;
  if (sum(profile) < limit) return { isRight: true, says: size, shown, order };

  const level = profile.indexOf(Math.max(...profile));
  const diagram = toDiagram(packed);
  const ways = [...diagram.nodes.keys()]
    .filter((node) => diagram.nodes[node].level === level)
    .slice(-2)
    .map((node) => valuesLeadingTo(diagram, node));
  if (ways.length < 2) return { isRight: false, says: size, shown, order };
  // Below the cut, the two ways differ on some values; with those, one ends in the set and the other outside it.
  const [one, other] = ways.map((way) =>
    bdd.fold(way, bdd.unpack(packed), (f, [variable, value]) => bdd.cofactor(f, variable, value)),
  );
  const below = bdd.pickCube(bdd.xor(one, other));
  const states = ways.map((way) => {
    const state = stateOf(circuit, new Map([...way, ...below]));
    return [
      evaluatePacked(packed, (variable) => state[latchOfVariable(variable)]) ? 'Inside' : 'Outside',
      state,
    ] as const;
  });
  const name = variableName(circuit, packed.order[level]);
  const cause = `The level of ${name} has ${profile[level]}, one for each thing to remember of the variables above. These two states differ only above it.`;
  return { ...wrong(`${size} ${cause}`, ...states), shown, order };
}

/** A bus stands for its bits, the lowest first. */
function orderOf(circuit: Circuit, text: string, needed: readonly number[]): number[] {
  const names = new Names(circuit);
  const order = text
    .split(/[\s,]+/)
    .filter(Boolean)
    .flatMap((name) => {
      const latches = names.find(name)?.map((bit) => circuit.latches.findIndex(({ literal }) => literal === bit));
      if (!latches || latches.includes(-1)) throw new UsageError(`${quoted(name)} is no latch`);
      return latches.map(presentVariable);
    });
  const nameOf = (variable: number): string => quoted(variableName(circuit, variable));
  const twice = order.find((variable, at) => order.indexOf(variable) < at);
  if (twice !== undefined) throw new UsageError(`${nameOf(twice)} is in the order twice`);
  const missing = needed.find((variable) => !order.includes(variable));
  if (missing !== undefined) throw new UsageError(`the order lacks ${nameOf(missing)}`);
  return order;
}

const stateOf = ({ latches }: Circuit, values: ReadonlyMap<number, number>): State =>
  Uint8Array.from(latches, (_, latch) => values.get(presentVariable(latch)) ?? 0);

class Sets {
  constructor(private readonly environment: Environment) {}

  of(text: string, given: Record<string, StateSet> = {}): Value {
    const { circuit } = this.environment;
    const evaluation = evaluateExpression(this.environment, { circuit, text, given: new Map(Object.entries(given)) });
    if ('value' in evaluation) return evaluation.value;
    throw new UsageError('error' in evaluation ? evaluation.error.message : 'this is too large to check');
  }

  /** An answer may not leave the work to the engine. */
  ofFormula(text: string): Value {
    try {
      const forbidden = parseSetExpression(text).find(({ operator = '', token }) =>
        operator
          ? [...BINDERS, ...SET_FUNCTIONS].includes(operator)
          : token.kind === 'word' && /^(init|reached|trans)$/.test(token.text),
      );
      if (forbidden) throw new UsageError(`write a formula over the latches, without ${quoted(forbidden.token.text)}`);
    } catch (error) {
      throw error instanceof PropertyError ? new UsageError(error.message) : error;
    }
    return this.of(text);
  }

  stateIn(text: string, given: Record<string, StateSet>): State | undefined {
    const { bdd } = this.of(text, given);
    if (bdd.root === FALSE) return undefined;
    const [cube] = cubes(bdd);
    return stateOf(this.environment.circuit, cube);
  }

  only(state: State): StateSet {
    return {
      kind: 'clauses',
      clauses: this.environment.circuit.latches.map(({ literal }, latch) => [literal ^ (1 - state[latch])]),
    };
  }
}
