/**
 * Under `one`, all latches step together. Under `free`, a step is a tick of a global clock, at which any clock input may
 * change, and a register acts only where its own clock has an edge.
 */
import { type Circuit, type Latch, negate, nodeOf, type SourcePosition } from './circuit.ts';
import { combinationalCone } from './cone.ts';
import { quoted, quotedList, type Report } from './report.ts';

export type ClockMode = 'one' | 'free';

/** They name the latches that free clocks need, after a register, a clock or a check. */
export const SUFFIXES = { held: '$held', data: '$data', wasHigh: '$was_high', wasLow: '$was_low', due: '$due' };

const MAX_CLOCKS_LISTED = 12;
/** As in `clk_en` and `clock_select`. */
const NO_CLOCK = /(^|_|k)(en|ena|enable|sel|select|gate|stop|on|off)($|_|\d|\[)/i;

export interface ClockedLatch {
  readonly name: string;
  readonly position: SourcePosition;
  readonly clock: 'level' | 'global' | { readonly name: string; readonly rising: boolean; readonly isDerived: boolean };
}

/** Every latch steps on the one clock. Warns of each way in which the source says otherwise. */
export function warnOfClocks(latches: readonly ClockedLatch[], report: Report): void {
  const levelSensitive = latches.filter(({ clock }) => clock === 'level');
  if (levelSensitive.length > 0) {
    const names = quotedList(levelSensitive.map(({ name }) => name));
    report.warning(
      levelSensitive[0].position,
      `level-sensitive latches are read as stepping on the one clock: ${names}`,
    );
  }

  const edges = new Map<string, SourcePosition>();
  let derived: { name: string; position: SourcePosition } | undefined;
  for (const { clock, position } of latches) {
    if (clock === 'level') continue;
    const edge =
      clock === 'global' ? 'the global clock' : `${quoted(clock.name)} (${clock.rising ? 'rising' : 'falling'})`;
    if (!edges.has(edge)) edges.set(edge, position);
    if (clock !== 'global' && clock.isDerived) derived ??= { name: clock.name, position };
  }
  if (edges.size > 1) {
    const listed =
      [...edges.keys()].slice(0, MAX_CLOCKS_LISTED).join(', ') + (edges.size > MAX_CLOCKS_LISTED ? ', …' : '');
    report.warning([...edges.values()][1], `several clocks are read as one: ${listed}`);
  } else if (derived) {
    report.warning(
      derived.position,
      `clock ${quoted(derived.name)} comes from logic, but is read as ticking at every step`,
    );
  }
}

/**
 * Names the clock inputs of a circuit that was read under free clocks, and adds the fairness by which each ticks for ever.
 * Of the inputs to a gated clock, only its sole input or one named like a clock is one: an enable may stay off.
 */
export function withTickingClocks(circuit: Circuit): Circuit {
  const { inputs, latches } = circuit;
  const sources = latches
    .filter(({ remembers, name }) => remembers && (name.endsWith(SUFFIXES.wasHigh) || name.endsWith(SUFFIXES.wasLow)))
    .map(({ next }) => {
      if (inputs[nodeOf(next) - 1]) return [nodeOf(next) - 1];
      const cone = combinationalCone(circuit, [next]).inputs;
      const named = cone.filter((input) => /cl(oc)?k/i.test(inputs[input].name) && !NO_CLOCK.test(inputs[input].name));
      return cone.length === 1 ? cone : named;
    });
  const clocks = [...new Set(sources.flat())].sort((a, b) => a - b).map((input) => inputs[input]);
  const fairness = clocks.flatMap(({ name, literal, position }) => [
    { name: `${name}$high`, literal, position },
    { name: `${name}$low`, literal: negate(literal), position },
  ]);
  return { ...circuit, clocks: clocks.map(({ name }) => name), fairness: [...circuit.fairness, ...fairness] };
}

/** What a verdict on liveness rests on, if the circuit has free clocks. */
export function tickingAssumption({ clocks = [] }: Circuit): string | undefined {
  return clocks.length > 0 ? `every clock input is taken to tick for ever: ${quotedList(clocks)}` : undefined;
}

/** The name to show for an input or a latch: under free clocks, a register's own for its latch, and none for a sample. */
export function shownName({ name, remembers }: Pick<Latch, 'name' | 'remembers'>): string | undefined {
  return remembers ? remembers.net : name;
}
