/** What a random SMV model means, by listing its states and transitions. It uses nothing of the product. */
import {
  CONNECTIVES,
  type Datum,
  type RandomModel,
  type Temporal,
  type Term,
  Undefined,
  type Valuation,
} from './random-smv.ts';

export interface Meaning {
  readonly states: number;
  readonly depth: number;
  readonly deadEnds: number;
  /** Whether each holds: the invariants, then the CTL formulas, then the LTL formulas. */
  readonly verdicts: boolean[];
}

interface Edge {
  readonly from: number;
  readonly to: number;
  readonly label: Valuation;
}

type Test<Item> = (edge: Item) => boolean;

function valuationsOf(variables: readonly { name: string; values: readonly Datum[] }[]): Valuation[] {
  return variables.reduce<Valuation[]>(
    (all, { name, values }) => all.flatMap((valuation) => values.map((value) => ({ ...valuation, [name]: value }))),
    [{}],
  );
}

const isTrue = (term: Term | undefined, valuation: Valuation): boolean => term?.at(valuation)[0] === true;
const partsOf = (formula: Temporal): Temporal[] => [...formula.operands.flatMap(partsOf), formula];

/** Undefined for a model that NuSMV refuses. */
export function meaningOf(model: RandomModel): Meaning | undefined {
  const { constraints, variables } = model;
  const stateVariables = variables.filter(({ section }) => section !== 'IVAR');
  const selector = { name: 'process', values: Array.from({ length: model.processes }, (_, at) => at) };
  const states = valuationsOf(stateVariables);
  const inputs = valuationsOf([...variables.filter(({ section }) => section === 'IVAR'), selector]);
  const isFrozenAlike = (one: Valuation, other: Valuation): boolean =>
    stateVariables.every(({ name, section }) => section === 'VAR' || one[name] === other[name]);
  const primed = states.map((state) =>
    Object.fromEntries(Object.entries(state).map(([name, value]) => [`next(${name})`, value])),
  );
  const pairs = states.flatMap((state, from) =>
    inputs.flatMap((input) =>
      states.flatMap((next, to): Edge[] =>
        isFrozenAlike(state, next) ? [{ from, to, label: { ...state, ...input, ...primed[to] } }] : [],
      ),
    ),
  );
  if (!pairs.every(({ label }) => isDefined(model, label))) return undefined;

  const allows = (term: Term | undefined, label: Valuation, value: Datum): boolean =>
    term?.at(label).includes(value) ?? true;
  const isLegal = states.map(
    (state) =>
      constraints.INVAR.every((term) => isTrue(term, state)) &&
      stateVariables.every(({ name, always }) => allows(always, state, state[name])),
  );
  const initial = [...states.keys()].filter(
    (at) =>
      isLegal[at] &&
      constraints.INIT.every((term) => isTrue(term, states[at])) &&
      stateVariables.every(({ name, init }) => allows(init, states[at], states[at][name])),
  );
  const possible = pairs.filter(
    ({ to, label }) =>
      isLegal[to] &&
      constraints.TRANS.every((term) => isTrue(term, label)) &&
      stateVariables.every(({ name, next }) => {
        const own = next.get(Number(label.process));
        return own || next.size === 0 ? allows(own, label, states[to][name]) : states[to][name] === label[name];
      }),
  );
  const distances = distancesFrom(initial, possible);
  const edges = possible.filter(({ from }) => distances.has(from));
  const reached = [...distances.keys()];
  const justice = constraints.JUSTICE.map((term) => (edge: Edge) => isTrue(term, edge.label));
  const fair = fairlyAlways(edges, justice);
  // One that speaks of a transition has nothing to say in a dead end.
  const keepsInvariant = (term: Term): boolean =>
    /next|\bi\b/.test(term.text)
      ? edges.every(({ label }) => isTrue(term, label))
      : reached.every((at) => isTrue(term, states[at]));
  const fairEdges = edges.filter(({ to }) => fair.has(to));
  return {
    states: reached.length,
    depth: Math.max(0, ...distances.values()),
    deadEnds: reached.filter((at) => !edges.some(({ from }) => from === at)).length,
    verdicts: [
      ...model.invariants.map(keepsInvariant),
      ...model.ctl.map((formula) => {
        const satisfying = statesOfCtl(formula, states, fair, fairEdges, justice);
        return initial.every((at) => !fair.has(at) || satisfying.has(at));
      }),
      ...model.ltl.map((formula) => holdsLtl(model, formula, initial, fairEdges)),
    ],
  };
}

function isDefined(model: RandomModel, label: Valuation): boolean {
  const atoms = [...model.ctl, ...model.ltl].flatMap(partsOf).flatMap(({ atom }) => atom ?? []);
  try {
    for (const term of [...Object.values(model.constraints), ...model.compassion, model.invariants, atoms].flat())
      term.at(label);
    return model.variables.every(({ init, always, next, values }) =>
      [init, always, ...next.values()].every(
        (term) => term?.at(label).every((value) => values.includes(value)) ?? true,
      ),
    );
  } catch (error) {
    if (error instanceof Undefined) return false;
    throw error;
  }
}

function distancesFrom(starts: Iterable<number>, edges: readonly Pick<Edge, 'from' | 'to'>[]): Map<number, number> {
  const successors = new Map<number, number[]>();
  for (const { from, to } of edges) successors.get(from)?.push(to) ?? successors.set(from, [to]);
  const distances = new Map(Array.from(starts, (start) => [start, 0]));
  for (const [at, distance] of distances) {
    for (const to of successors.get(at) ?? []) if (!distances.has(to)) distances.set(to, distance + 1);
  }
  return distances;
}

const reversed = (edges: readonly Edge[]): Edge[] => edges.map((edge) => ({ ...edge, from: edge.to, to: edge.from }));
const leadingTo = (goals: Iterable<number>, edges: readonly Edge[]): Set<number> =>
  new Set(distancesFrom(goals, reversed(edges)).keys());

/** The edges of each strongly connected component that has any. */
function componentsOf<Item extends Edge>(all: readonly Item[]): Item[][] {
  const components: Item[][] = [];
  const pending = [all];
  for (let edges = pending.pop(); edges; edges = pending.pop()) {
    if (edges.length === 0) continue;
    const [ahead, behind] = [distancesFrom([edges[0].from], edges), leadingTo([edges[0].from], edges)];
    const regionOf = (at: number): number => Number(ahead.has(at)) + 2 * Number(behind.has(at));
    const regions = [0, 1, 2, 3].map((region) =>
      edges.filter(({ from, to }) => regionOf(from) === region && regionOf(to) === region),
    );
    pending.push(...regions.slice(0, 3));
    if (regions[3].length > 0) components.push(regions[3]);
  }
  return components;
}

/** The states with a fair path along the edges. */
function fairlyAlways<Item extends Edge>(
  edges: readonly Item[],
  justice: Test<Item>[],
  compassion: Test<Item>[][] = [],
): Set<number> {
  const fairLoops = (within: readonly Item[]): number[] =>
    componentsOf(within).flatMap((component) => {
      if (!justice.every((test) => component.some(test))) return [];
      const unmet = compassion.find(([request, response]) => component.some(request) && !component.some(response));
      return unmet ? fairLoops(component.filter((edge) => !unmet[0](edge))) : [component[0].from];
    });
  return leadingTo(fairLoops(edges), edges);
}

function statesOfCtl(
  whole: Temporal,
  states: Valuation[],
  fair: Set<number>,
  edges: Edge[],
  justice: Test<Edge>[],
): Set<number> {
  const where = (test: Test<number>): Set<number> => new Set([...fair].filter(test));
  const not = (set: Set<number>): Set<number> => where((at) => !set.has(at));
  const ex = (p: Set<number>): Set<number> => new Set(edges.filter(({ to }) => p.has(to)).map(({ from }) => from));
  const eu = (p: Set<number>, q: Set<number>): Set<number> =>
    leadingTo(
      q,
      edges.filter(({ from }) => p.has(from)),
    );
  const eg = (p: Set<number>): Set<number> =>
    fairlyAlways(
      edges.filter(({ from }) => p.has(from)),
      justice,
    );
  const statesOf = ({ op, operands, atom }: Temporal): Set<number> => {
    const [p, q] = operands.map(statesOf);
    if (op === 'atom') return where((at) => isTrue(atom, states[at]));
    if (op in CONNECTIVES) return where((at) => CONNECTIVES[op](p.has(at), q.has(at)));
    const meanings: Record<string, () => Set<number>> = {
      '!': () => not(p),
      EX: () => ex(p),
      AX: () => not(ex(not(p))),
      EF: () => eu(fair, p),
      AG: () => not(eu(fair, not(p))),
      EG: () => eg(p),
      AF: () => not(eg(not(p))),
      EU: () => eu(p, q),
      AU: () =>
        not(
          new Set([
            ...eu(
              not(q),
              where((at) => !p.has(at) && !q.has(at)),
            ),
            ...eg(not(q)),
          ]),
        ),
    };
    return meanings[op]();
  };
  return statesOf(whole);
}

/**
 * Looks for a fair path that breaks the formula. A node is a state, what the last cycle says of each past operator, and
 * what it claimed of this cycle for each future one; the first cycle has no claims.
 */
function holdsLtl(model: RandomModel, whole: Temporal, initial: readonly number[], edges: readonly Edge[]): boolean {
  const parts = partsOf(whole);
  const future = parts.filter(({ op }) => /^[XFGUV]$/.test(op));
  const past = parts.filter(({ op }) => /^[YZOHST]$/.test(op));
  const nodes = initial.map((state) => ({
    state,
    memory: past.map(({ op }) => /[ZHT]/.test(op)),
    claims: undefined as boolean[] | undefined,
  }));
  const numbers = new Map<string, number>();
  const product: (Edge & { values: Map<Temporal, boolean> })[] = [];
  const terms = [...parts.flatMap(({ atom }) => atom ?? []), ...model.constraints.JUSTICE, ...model.compassion.flat()];
  const distinct = [
    ...new Map(
      edges.map((edge) => [`${edge.from} ${edge.to} ${terms.map((term) => isTrue(term, edge.label))}`, edge]),
    ).values(),
  ];

  for (const [from, { state, memory, claims }] of nodes.entries()) {
    for (const { to: successor, label } of distinct.filter((edge) => edge.from === state)) {
      for (let code = 0; code < 2 ** future.length; code++) {
        const guesses = future.map((_, at) => ((code >> at) & 1) === 1);
        const values = new Map<Temporal, boolean>();
        for (const part of parts) {
          const [p, q] = part.operands.map((operand) => values.get(operand) === true);
          const other = guesses[future.indexOf(part)] ?? memory[past.indexOf(part)];
          values.set(part, part.atom ? isTrue(part.atom, label) : valueOfStep(part.op, p, q, other));
        }
        const carried = (part: Temporal): boolean =>
          values.get(/[XYZ]/.test(part.op) ? part.operands[0] : part) === true;
        if (claims ? future.some((part, at) => carried(part) !== claims[at]) : values.get(whole)) continue;
        const node = { state: successor, memory: past.map(carried), claims: guesses };
        const key = JSON.stringify(node);
        if (!numbers.has(key)) numbers.set(key, nodes.push(node) - 1);
        product.push({ from, to: numbers.get(key) ?? 0, label, values });
      }
    }
  }
  type Step = (typeof product)[number];
  const on = (term: Term) => (edge: Step) => isTrue(term, edge.label);
  // A true F or U must come to its goal, and a false G or V to its breach.
  const isSettled =
    (part: Temporal) =>
    ({ values }: Step) => {
      const waitsFor = /[FU]/.test(part.op);
      return values.get(part) !== waitsFor || values.get(part.operands[part.operands.length - 1]) === waitsFor;
    };
  const justice = [...model.constraints.JUSTICE.map(on), ...future.filter(({ op }) => op !== 'X').map(isSettled)];
  return (
    fairlyAlways(
      product,
      justice,
      model.compassion.map((pair) => pair.map(on)),
    ).size === 0
  );
}

/** `other` is the operator's value in the next or the previous cycle, or for X, Y and Z its operand's. */
function valueOfStep(op: string, p: boolean, q: boolean, other: boolean): boolean {
  if (op === '!') return !p;
  if (op in CONNECTIVES) return CONNECTIVES[op](p, q);
  if (/[XYZ]/.test(op)) return other;
  if (/[FO]/.test(op)) return p || other;
  if (/[GH]/.test(op)) return p && other;
  return /[US]/.test(op) ? q || (p && other) : q && (p || other);
}
