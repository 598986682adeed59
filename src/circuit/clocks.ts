import type { SourcePosition } from './circuit.ts';
import { quoted, quotedList, type Report } from './report.ts';

const MAX_CLOCKS_LISTED = 12;

export interface ClockedLatch {
  readonly name: string;
  readonly position: SourcePosition;
  readonly clock: 'level' | { readonly name: string; readonly rising: boolean; readonly isDerived: boolean };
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
    const edge = `${quoted(clock.name)} (${clock.rising ? 'rising' : 'falling'})`;
    if (!edges.has(edge)) edges.set(edge, position);
    if (clock.isDerived) derived ??= { name: clock.name, position };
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
