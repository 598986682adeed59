/** Reset values that the user supplies: directly (`--init`), or by naming a reset input (`--reset`). */
import { CircuitBuilder } from './builder.ts';
import { type Circuit, HIGH, type Latch, type Literal, LOW, negate, type Reset } from './circuit.ts';
import { quoted, quotedList, type Report, startOf } from './report.ts';
import { evaluateTernary, nextTernaryState, type TernaryValues, ternaryValue, UNKNOWN } from './ternary.ts';

/** Past this many cycles of reset, a latch that still changes is given up as unknown. */
const MAX_RESET_CYCLES = 4096;

export function withOpenResets(circuit: Circuit, reset: Reset): Circuit {
  return { ...circuit, latches: circuit.latches.map((latch) => (latch.resetIsOpen ? { ...latch, reset } : latch)) };
}

/** The circuit as it is once `request`, which reads `NET` or `NET=0`, has reset it and been released. */
export function afterReset(circuit: Circuit, request: string, file: string, report: Report): Circuit | undefined {
  const names = circuit.inputs.map(({ name }) => name);
  const [, name, level] = (names.includes(request) ? null : /^(.*)=([01])$/s.exec(request)) ?? ['', request, '1'];
  const input = names.indexOf(name);
  if (input < 0) {
    const hint = report.suggest(name, names) || (names.length > 0 ? `; the inputs are ${quotedList(names)}` : '');
    report.error(startOf(file), `--reset names ${quoted(name)}, which is not an input${hint}`);
    return undefined;
  }
  const active = Number(level);
  const state = stateUnderReset(circuit, input, active);
  if (state.length > 0 && state.every((value, at) => value === UNKNOWN || isSample(circuit.latches[at]))) {
    const message = `holding ${quoted(name)} at ${active} resets no latch; is it active at ${1 - active} (--reset ${name}=${1 - active})?`;
    report.warning(circuit.inputs[input].position ?? startOf(file), message);
  }
  // No attempt of an assertion begins during the reset.
  const ofMonitors = new Set(circuit.monitors?.leaves);
  const latches = circuit.latches.map((latch, index): Latch => {
    if (isSample(latch) || (ofMonitors.has(latch.name) && !latch.resetIsOpen)) return latch;
    const isKnown = state[index] !== UNKNOWN;
    return { ...latch, reset: isKnown ? (state[index] as 0 | 1) : 'free', resetIsOpen: !isKnown };
  });
  return withInputHeld({ ...circuit, latches }, input, active ? LOW : HIGH);
}

/** An input that is named like a reset and does set an open latch, as a value for `--reset`. */
export function likelyReset(circuit: Circuit): string | undefined {
  if (!circuit.latches.some(({ resetIsOpen }) => resetIsOpen)) return undefined;
  const candidates = [...circuit.inputs.entries()].filter(([, { name }]) => /rst|reset|clr|clear/i.test(name));
  const unknown = new Uint8Array(circuit.latches.length).fill(UNKNOWN);
  let best: { request: string; latchesSet: number; isAssumed: boolean } | undefined;
  for (const [input, { name }] of candidates.slice(0, 4)) {
    for (const active of [1, 0]) {
      const state = step(circuit, unknown, input, active);
      const latchesSet = circuit.latches.filter((latch, index) => latch.resetIsOpen && state[index] !== UNKNOWN).length;
      if (latchesSet > (best?.latchesSet ?? 0))
        best = {
          request: active ? name : `${name}=0`,
          latchesSet,
          isAssumed: isAssumedAtFirst(circuit, input, active),
        };
    }
  }
  return best?.isAssumed ? undefined : best?.request;
}

/** Whether a constraint already makes the input active in the first cycle, as `initial assume (rst)` does. */
function isAssumedAtFirst(circuit: Circuit, input: number, active: number): boolean {
  if (circuit.constraints.length === 0) return false;
  const state = Uint8Array.from(circuit.latches, ({ reset }) => (reset === 'free' ? UNKNOWN : reset));
  const inputs = new Uint8Array(circuit.inputs.length).fill(UNKNOWN).with(input, 1 - active);
  const values = evaluateTernary(circuit, state, inputs);
  return circuit.constraints.some(({ literal }) => ternaryValue(values, literal) === 0);
}

/** Such a latch starts as it does without a reset, so that no clock has an edge before the first step. */
const isSample = ({ remembers }: Latch): boolean => remembers !== undefined && remembers.net === undefined;

/** One cycle of reset. Free clocks rise and fall in it. */
function step(circuit: Circuit, state: TernaryValues, input: number, active: number): TernaryValues {
  const inputs = new Uint8Array(circuit.inputs.length).fill(UNKNOWN);
  inputs[input] = active;
  const clocks = circuit.inputs.flatMap(({ name }, at) => (at !== input && circuit.clocks?.includes(name) ? at : []));
  return (circuit.clocks ? [0, 1, 0] : [0]).reduce((before, level) => {
    for (const clock of clocks) inputs[clock] = level;
    return nextTernaryState(circuit, evaluateTernary(circuit, before, inputs));
  }, state);
}

/**
 * Simulates until the state settles or repeats (Brent's way of finding a cycle), then merges all that can
 * follow, so that the result holds however much longer the reset lasts.
 */
function stateUnderReset(circuit: Circuit, input: number, active: number): TernaryValues {
  const same = (a: TernaryValues, b: TernaryValues): boolean => a.every((value, index) => value === b[index]);
  let state: TernaryValues = Uint8Array.from(circuit.latches, ({ reset, resetIsOpen }) =>
    resetIsOpen || reset === 'free' ? UNKNOWN : reset,
  );
  let landmark = state;
  for (let cycle = 1; cycle <= MAX_RESET_CYCLES; cycle++) {
    state = step(circuit, state, input, active);
    if (same(state, landmark)) break;
    if ((cycle & (cycle - 1)) === 0) landmark = state;
  }
  for (;;) {
    const next = step(circuit, state, input, active);
    const merged = state.map((value, index) => (value === next[index] ? value : UNKNOWN));
    if (same(merged, state)) return state;
    state = merged;
  }
}

/** The logic sees a constant. The input stays, under a constraint, so that a trace still replays on the file. */
function withInputHeld(circuit: Circuit, input: number, value: Literal): Circuit {
  const builder = new CircuitBuilder(circuit.name);
  const held = circuit.inputs[input];
  const inputs = circuit.inputs.map(({ name }) => builder.input(name)).with(input, value);
  const copyOf = builder.embed(
    circuit,
    inputs,
    circuit.latches.map(({ name, reset }) => builder.latch(name, reset)),
  );
  const moved = <Item extends { literal: Literal }>(item: Item): Item => ({ ...item, literal: copyOf(item.literal) });
  const inactive = {
    ...held,
    name: `${held.name}_inactive`,
    literal: value === HIGH ? held.literal : negate(held.literal),
  };
  return {
    ...circuit,
    gates: builder.finish().gates,
    latches: circuit.latches.map((latch) => ({ ...latch, next: copyOf(latch.next) })),
    outputs: circuit.outputs.map(moved),
    bad: circuit.bad.map(moved),
    constraints: [...circuit.constraints.map(moved), inactive],
    justice: circuit.justice.map((justice) => ({ ...justice, literals: justice.literals.map(copyOf) })),
    fairness: circuit.fairness.map(moved),
    covers: circuit.covers.map(moved),
    expressions: circuit.expressions?.map(moved),
    nets: circuit.nets.map((net) => (net.name === held.name ? net : moved(net))),
  };
}
