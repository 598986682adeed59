/** Judges of equivalence by enumeration, with the plain simulator, and circuits to try them on. */
import { CircuitBuilder } from '../circuit/builder.ts';
import { type Circuit, isInitial, type Literal, negate, type State } from '../circuit/circuit.ts';
import { observedLiterals } from '../circuit/observed.ts';
import { evaluate, literalValue, nextState } from '../circuit/simulator.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { decode } from './explicit-search.ts';

const every = (width: number): State[] => range(2 ** width).map((code) => decode(code, width));

function step(circuit: Circuit, state: State, input: State): { shown: number[]; next: State } {
  const values = evaluate(circuit, state, input);
  return { shown: observedLiterals(circuit).map((of) => literalValue(values, of)), next: nextState(circuit, values) };
}

/** A latch with no reset value starts as the one of its name does. Ports match by position. */
export function sameFromReset(a: Circuit, b: Circuit): boolean {
  const pairs = new Map<string, State[]>();
  const add = (pair: State[]): void => void pairs.set(pair.join('|'), pair);
  for (const state of every(a.latches.length).filter((start) => isInitial(a, start))) {
    const startOf = (name: string): number => state[a.latches.findIndex((latch) => latch.name === name)];
    add([state, Uint8Array.from(b.latches, ({ name, reset }) => (reset === 'free' ? startOf(name) : reset))]);
  }
  for (const [inA, inB] of pairs.values()) {
    for (const input of every(a.inputs.length)) {
      const [ofA, ofB] = [step(a, inA, input), step(b, inB, input)];
      if (ofA.shown.join() !== ofB.shown.join()) return false;
      add([ofA.next, ofB.next]);
    }
  }
  return true;
}

/** Definition 9 of the thesis: under each sequence of inputs, the values that an output can have are the same. */
export function sameThreeValued(a: Circuit, b: Circuit): boolean {
  const distinct = (states: State[]): State[] => [...new Map(states.map((one) => [one.join(''), one])).values()].sort();
  const pairs = new Map([['', [every(a.latches.length), every(b.latches.length)]]]);
  for (const sets of pairs.values()) {
    for (const input of every(a.inputs.length)) {
      const steps = [a, b].map((circuit, side) => sets[side].map((state) => step(circuit, state, input)));
      const [ofA, ofB] = steps.map((all) =>
        all[0].shown.map((value, at) => (all.every(({ shown }) => shown[at] === value) ? value : '⊥')),
      );
      if (ofA.join() !== ofB.join()) return false;
      const next = steps.map((all) => distinct(all.map((one) => one.next)));
      pairs.set(next.map((states) => states.join(' ')).join('|'), next);
    }
  }
  return true;
}

export interface PipelineShape {
  readonly latches?: number;
  readonly gates?: number;
  /** The chance that a latch reads what comes after it. */
  readonly feedback?: number;
  /** Every latch loads only while the input `load` is 1. */
  readonly enabled?: boolean;
}

/** Gates and latches in a random order, so that latches sit between gates and can move. */
export function randomPipeline(
  seed: number,
  { latches = 4, gates = 7, feedback = 0.3, enabled }: PipelineShape = {},
): Circuit {
  const random = new Random(seed);
  const builder = new CircuitBuilder(`pipeline${seed}`);
  const signals = [builder.input('x0'), builder.input('x1')];
  const load = enabled ? builder.input('load') : 1;
  const recent = (): Literal => signals[signals.length - 1 - random.below(Math.min(4, signals.length))] ^ random.bit();
  const data = new Map<Literal, Literal | undefined>();
  for (const index of random.shuffled(range(latches + gates))) {
    const signal = index < latches ? builder.latch(`q${index}`, random.bit()) : builder.and(recent(), recent());
    if (index < latches) data.set(signal, random.chance(feedback) ? undefined : recent());
    if (signal > 1) signals.push(signal);
  }
  for (const [latch, next] of data) {
    builder.setNext(latch, builder.mux(load, next ?? random.pick([0, ...signals]) ^ random.bit(), latch));
  }
  builder.output('y', signals[signals.length - 1]);
  builder.output('z', recent());
  return builder.finish();
}

/** The circuit with one operand of one gate negated. */
export function withFlippedGate(circuit: Circuit, seed: number): Circuit {
  const flipped = new Random(seed).below(circuit.gates.length);
  return { ...circuit, gates: circuit.gates.map((operand, at) => (at === flipped ? negate(operand) : operand)) };
}
