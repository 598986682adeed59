/** A short trace as text: a row for each input and latch that the property depends on, a column for each cycle. */
import { groupIntoBuses } from '../../circuit/buses.ts';
import type { Circuit } from '../../circuit/circuit.ts';
import { shownName } from '../../circuit/clocks.ts';
import { coneOfInfluence } from '../../circuit/cone.ts';
import { printable } from '../../circuit/report.ts';
import { valueText } from '../../circuit/variables.ts';
import { simulateWithFormula, writtenSubformulas } from '../../evidence/causes/formula-grid.ts';
import { valueAt } from '../../evidence/causes/grid.ts';
import { literalsOf, type Property } from '../../evidence/property.ts';
import type { Trace } from '../../evidence/trace.ts';
import { Budget } from '../../support/budget.ts';
import { range, sum } from '../../support/numbers.ts';

const MOST_CYCLES = 32;
const MOST_ROWS = 24;
/** A model's trace that is wider or longer than a table can be is told as its changes, up to these sizes. */
const WIDEST_TABLE = 120;
const MOST_LISTED = { cycles: 200, rows: 200 };
const LONGEST_FORMULA = 44;

/** No lines if it would not fit on a screen. Without a property it has every variable. */
export function traceTable(circuit: Circuit, property: Property | undefined, trace: Trace): string[] {
  const cone = coneOfInfluence(
    circuit,
    property ? literalsOf(circuit, property) : circuit.latches.map(({ literal }) => literal),
  );
  const inCone = new Set([
    ...cone.inputs.map((input) => circuit.inputs[input]),
    ...cone.latches.map((latch) => circuit.latches[latch]),
  ]);
  const nets = new Map(circuit.clocks && circuit.nets.map((net) => [net.name, net]));
  const ofMonitors = new Set(circuit.monitors?.leaves);
  const signals = [...circuit.inputs, ...circuit.latches].flatMap((leaf) => {
    if (ofMonitors.has(leaf.name)) return [];
    const name = shownName(leaf);
    const signal = name === leaf.name ? leaf : nets.get(name ?? '');
    if (signal && inCone.has(leaf)) inCone.add(signal);
    return signal ?? [];
  });
  const buses = groupIntoBuses(
    signals.map(({ name }) => name),
    circuit,
  ).filter(({ bits }) => bits.some((bit) => inCone.has(signals[bit])));
  const fits = trace.inputs.length <= MOST_CYCLES && buses.length <= MOST_ROWS;
  const canList = circuit.model && trace.inputs.length <= MOST_LISTED.cycles && buses.length <= MOST_LISTED.rows;
  if (!(fits || canList) || buses.length === 0) return [];

  const grid = simulateWithFormula(circuit, property, trace, Budget.unlimited);
  const cycles = range(grid.frames);
  const variables = buses.map(({ name, bits, variable }) => [
    printable(name),
    ...cycles.map((cycle) =>
      printable(
        valueText(
          variable?.type,
          bits.map((bit) => valueAt(grid, signals[bit].literal, cycle)),
        ),
      ),
    ),
  ]);
  const formulas = (property?.kind === 'ltl' ? writtenSubformulas(circuit, property.formula) : [])
    .filter(({ text }) => !buses.some(({ name }) => name === text))
    .slice(0, MOST_ROWS)
    .map(({ text, literal }) => [
      printable(text.length > LONGEST_FORMULA ? `${text.slice(0, LONGEST_FORMULA - 1)}…` : text),
      ...cycles.map((cycle) => `${valueAt(grid, literal, cycle)}`),
    ]);
  const heading = ['cycle', ...cycles.map((cycle) => (cycle === trace.loop ? `>${cycle}` : `${cycle}`))];
  const rows = [heading, ...variables, ...formulas];
  const widths = heading.map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  if (canList && (!fits || sum(widths) + 2 * widths.length > WIDEST_TABLE))
    return changeLines(heading, [...variables, ...formulas.map(([text, ...values]) => [`[${text}]`, ...values])]);
  return rows.map(
    (row) =>
      `  ${row.map((cell, column) => (column ? cell.padStart(widths[column]) : cell.padEnd(widths[0]))).join('  ')}`,
  );
}

/** A line for each cycle, with what differs from the one before. */
function changeLines(heading: readonly string[], rows: readonly string[][]): string[] {
  return heading.slice(1).map((cycle, at) => {
    const changed = rows
      .filter((row) => at === 0 || row[at + 1] !== row[at])
      .map((row) => `${row[0]} = ${row[at + 1]}`);
    return `  ${cycle.padStart(4)}: ${changed.join(', ') || 'no change'}`;
  });
}
