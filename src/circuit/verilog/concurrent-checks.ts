/** From the vector that `rewrite/concurrent.ts` made of an assertion's expressions, back to the assertion. */
import { type Assertion, type Range, withSignals } from '../assertions/assertion.ts';
import type { Literal } from '../circuit.ts';
import type { Report } from '../report.ts';
import type { Edge } from './draft.ts';
import type { FlatCell } from './flatten.ts';
import type { Netlist } from './registers.ts';
import type { ConcurrentNote } from './rewrite/concurrent.ts';
import { BOUND_WIDTH } from './rewrite/markers.ts';
import type { Bit } from './yosys-json.ts';

type Heading = Pick<Assertion, 'name' | 'position' | 'role'> & { readonly clocks: readonly Edge[] };

export function readConcurrent(
  { draft, wiring, clocking }: Netlist,
  cell: FlatCell,
  { formula, texts, isBounded, hasEnable, hasDisable, isInitial }: ConcurrentNote,
  { clocks, ...heading }: Heading,
  report: Report,
): void {
  const { name, position } = heading;
  const driverOf = (bits: readonly Bit[] = []): FlatCell | undefined =>
    wiring.driverOf(wiring.rootOf(bits[0] ?? 'x'))?.cell;
  const outer = driverOf(cell.connections.A);
  const vector = [...((outer?.type === '$logic_and' ? driverOf(outer.connections.B) : outer)?.connections.A ?? [])];
  const signal = (): Literal => draft.literalOf(vector.shift() ?? 'x', position);
  const bound = (): number => {
    const digits = vector.splice(0, BOUND_WIDTH).map(draft.simplify).reverse().join('');
    return digits.length === BOUND_WIDTH && /^0[01]+$/.test(digits) ? Number.parseInt(digits, 2) : Number.NaN;
  };
  const conditions = texts.map((text) => ({ text, signal: signal() }));
  const [enable, disable] = [hasEnable, hasDisable].map((has) => (has ? signal() : undefined));
  const ranges = isBounded.map((has): Range => ({ least: bound(), most: has ? bound() : undefined }));
  for (const { least, most = Infinity } of ranges.filter(({ least, most = Infinity }) => !(least <= most))) {
    const cause =
      least > most ? `the range [${least}:${most}] descends` : 'a count must be a constant, and not below 0';
    report.error(position, `in this assertion, ${cause}`);
  }

  const assertion = { ...heading, formula, ranges, conditions, enable, disable, isInitial };
  if (!clocking.isFree || clocks.length === 0) draft.assertions.push({ ...assertion, clocks });
  else {
    const sampled = withSignals(assertion, (literal, purpose) =>
      clocking.sample({ name: `${name}$${purpose}$data`, position, rank: [Infinity, position.line] }, literal),
    );
    draft.assertions.push({ ...sampled, tick: clocking.hasPassed(clocks[0]), clocks });
  }
}
