/**
 * From a model with any set of initial states, and with dead ends, to a plain circuit that has the same rings.
 *
 * A circuit's initial states are a cube, so the latches reset to the smallest cube around the model's. The states
 * of that cube that are not the model's are *void*: they break a constraint, so they have no successor and are never bad,
 * and the engine leaves them out of every set by `Model.valid`. Usually they break an invariant. If that does not tell
 * them from states that are reached later, the latch `$initial` does: it is 1 at reset, and from then on wherever the
 * state is initial. So each state of the model has one code, and no ring but the first has a void state.
 *
 * A bad state must have an input that meets the constraints, and a dead end has none. So the input `$halt` lifts the
 * constraints on transitions and leads to a void state, marked by `$halted`, which is initial and so adds no ring.
 */
import { CircuitBuilder, type Translation } from '../builder.ts';
import {
  type Circuit,
  HIGH,
  type Literal,
  LOW,
  latchOf,
  negate,
  nodeCount,
  type Reset,
  type Signal,
} from '../circuit.ts';
import { combinationalCone, inputDependence } from '../cone.ts';
import { mapAtoms } from '../properties/formula.ts';
import { UniqueNames } from '../unique-names.ts';
import { INITIAL_MARKER, type Variable } from '../variables.ts';
import { SCRATCH } from './limited-builder.ts';
import type { Model } from './model.ts';
import { Satisfier } from './satisfier.ts';
import { translateCone } from './translate.ts';

/** What a reader knows beside what it has told its builder, in the builder's literals. */
export interface Draft extends Partial<Omit<Model, 'valid' | 'halt' | 'isNotVoid'>> {
  readonly expressions?: Circuit['expressions'];
  /** The indices of the bad states that speak of a transition, and so are not bad in a dead end. */
  readonly onTransitions?: ReadonlySet<number>;
  readonly variables: readonly Variable[];
  /** Over latches: what is true of the initial states, beside the latches' resets and the invariants. */
  readonly initial?: readonly Literal[];
  /** Over latches: what is true of every state. Every transition must keep them. */
  readonly invariants?: readonly Literal[];
  /** Constraints on a transition that, unlike the builder's, do not keep the state that it starts in from being bad. */
  readonly transitions?: readonly Signal[];
}

export function assemble(source: CircuitBuilder, draft: Draft): Circuit {
  const renumber = source.numbering();
  const logic = source.finish();
  const invariants = (draft.invariants ?? []).map(renumber).filter((literal) => literal !== HIGH);
  const initial = (draft.initial ?? []).map(renumber).filter((literal) => literal !== HIGH);
  const transitions = (draft.transitions ?? [])
    .map((signal) => ({ ...signal, literal: renumber(signal.literal) }))
    .filter(({ literal }) => literal !== HIGH);
  const start = startOf(logic, initial, invariants);

  const builder = new CircuitBuilder(logic.name);
  const names = new UniqueNames([...logic.nets, ...draft.variables].map(({ name }) => name));
  const variables = [...draft.variables];
  const auxiliary = (wanted: string): string => {
    const name = names.claim(wanted);
    variables.push({ name, role: 'auxiliary', type: { kind: 'boolean' }, bits: [name] });
    return name;
  };
  const inputs = logic.inputs.map(({ name, position }) => (name === SCRATCH ? LOW : builder.input(name, position)));
  const halt = transitions.length > 0 ? builder.input(auxiliary('$halt')) : LOW;
  const latches = logic.latches.map((latch, at) => builder.latch(latch.name, start.resets[at], latch));
  const marker = start.needsMarker ? builder.latch(auxiliary(INITIAL_MARKER), 1) : undefined;
  const halted = halt === LOW ? LOW : builder.latch(auxiliary('$halted'), 'free');

  const now = copier(builder, logic, inputs, latches);
  const successor = logic.latches.map(({ next }) => now(next));
  const setNext = (latch: Literal, next: Literal, reset: Reset): void =>
    builder.setNext(latch, reset === 1 ? builder.or(halt, next) : builder.and(negate(halt), next));
  for (const [at, latch] of latches.entries()) setNext(latch, successor[at], start.resets[at]);
  const valid = invariants.map(now);
  const notVoid = start.broken.map(now);
  if (marker !== undefined) {
    const isInitial = (copy: Translation): Literal => builder.andAll([...start.given, ...initial].map(copy));
    setNext(marker, isInitial(copier(builder, logic, inputs, successor)), 1);
    valid.push(builder.xnor(marker, isInitial(now)));
    notVoid.push(builder.or(negate(marker), isInitial(now)));
  }
  if (halt !== LOW) {
    builder.setNext(halted, halt);
    valid.push(negate(halted));
    notVoid.push(negate(halted));
  }
  for (const literal of notVoid) builder.constraint(names.claim('$valid'), literal);
  for (const { name, literal, position } of transitions)
    builder.constraint(name, builder.or(halt, now(literal)), position);

  // Where the model halts, the inputs mean nothing.
  const readsInputs = inputDependence(logic);
  const observed: Translation = (literal) => builder.and(now(literal), readsInputs(literal) ? negate(halt) : HIGH);
  for (const [at, { name, literal, position }] of logic.bad.entries()) {
    builder.bad(name, builder.and(now(literal), draft.onTransitions?.has(at) ? negate(halt) : HIGH), position);
  }
  for (const { name, literal, position } of logic.outputs) builder.output(name, observed(literal), position);
  for (const { name, literal, position } of logic.constraints) builder.constraint(name, now(literal), position);
  for (const { name, literal, position } of logic.fairness) builder.fairness(name, now(literal), position);
  for (const { name, literals, position } of logic.justice) builder.justice(name, literals.map(now), position);
  const leaves = new Set([...logic.inputs, ...logic.latches].map(({ name }) => name));
  for (const { name, literal, position } of logic.nets)
    if (!leaves.has(name)) builder.net(name, now(literal), position);

  const copy: Translation = (literal) => now(renumber(literal));
  const model: Model = {
    valid,
    isNotVoid: builder.andAll(notVoid),
    initialValues: draft.initialValues?.map(({ latch, literal }) => ({ latch, literal: copy(literal) })),
    halt: halt === LOW ? undefined : halt,
    specifications: (draft.specifications ?? []).map((one) =>
      one.kind === 'ctl'
        ? { ...one, formula: mapAtoms(one.formula, copy) }
        : { ...one, formula: mapAtoms(one.formula, copy) },
    ),
    compassion: (draft.compassion ?? []).map((pair) => ({
      request: copy(pair.request),
      response: copy(pair.response),
    })),
    computations: (draft.computations ?? []).map((one) => ({
      ...one,
      start: mapAtoms(one.start, copy),
      final: mapAtoms(one.final, copy),
    })),
    expectations: (draft.expectations ?? []).map((one) => ({ ...one, literal: observed(renumber(one.literal)) })),
  };
  const isPlain = valid.length === 0 && !draft.specifications;
  const expressions = draft.expressions?.map(({ literal, position }) => ({ literal: copy(literal), position }));
  return { ...builder.finish(), variables, expressions, model: isPlain ? undefined : model };
}

/** Copies only the gates that are asked for, over stand-ins for the inputs and latches. */
function copier(builder: CircuitBuilder, logic: Circuit, inputs: Literal[], latches: Literal[]): Translation {
  const made = new Int32Array(nodeCount(logic)).fill(-1);
  made.set([LOW, ...inputs, ...latches]);
  return (literal) => translateCone(logic, literal, made, (a, b) => builder.and(a, b));
}

interface Start {
  /** The smallest cube around the initial states. */
  readonly resets: Reset[];
  /** The resets that the reader gave, as literals. */
  readonly given: Literal[];
  /** The invariants that some state of the cube breaks. */
  readonly broken: Literal[];
  /** Whether some state of the cube keeps the invariants and yet is not initial. */
  readonly needsMarker: boolean;
}

/** A question that the solver leaves open is taken the way that costs only a larger encoding. */
function startOf(logic: Circuit, initial: readonly Literal[], invariants: readonly Literal[]): Start {
  const resets = logic.latches.map(({ reset }) => reset);
  const cube = (): Literal[] =>
    logic.latches.flatMap(({ literal }, at) => (resets[at] === 'free' ? [] : [resets[at] ? literal : negate(literal)]));
  const given = cube();
  if (initial.length + invariants.length === 0) return { resets, given, broken: [], needsMarker: false };

  const inModel = new Satisfier(logic);
  for (const literal of [...given, ...initial, ...invariants]) inModel.require(literal);
  if (inModel.solve([]) === 'sat') {
    const open = combinationalCone(logic, [...initial, ...invariants]).latches.map((at) => logic.latches[at].literal);
    const candidates = new Set(open.map((latch) => (inModel.value(latch) ? latch : negate(latch))));
    for (const literal of candidates) {
      const answer = inModel.solve([negate(literal)]);
      if (answer === 'unsat') resets[latchOf(logic, literal)] = literal & 1 ? 0 : 1;
      if (answer === 'sat') for (const other of candidates) if (!inModel.value(other)) candidates.delete(other);
    }
  }

  const inCube = new Satisfier(logic);
  for (const literal of cube()) inCube.require(literal);
  const mayBeFalse = (literal: Literal): boolean => inCube.solve([negate(literal)]) !== 'unsat';
  const broken = invariants.filter(mayBeFalse);
  for (const literal of broken) inCube.require(literal);
  return { resets, given, broken, needsMarker: initial.some(mayBeFalse) };
}
