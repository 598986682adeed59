/** A net with several drivers, of which some can let go of it with `z`. */
import { HIGH, type Literal, LOW, negate, type SourcePosition } from '../circuit.ts';
import type { Netlist } from './registers.ts';
import { WEAK } from './rewrite/markers.ts';
import type { Driver } from './wiring.ts';
import { type Bit, isSet } from './yosys-json.ts';

/** What a driver passes on: a bit, a choice among bits, or nothing if it computes a value of its own. */
function passedBy({ cell, index }: Driver): { otherwise: Bit; choices: { select: Bit; bit: Bit }[] } | undefined {
  const { A = [], B = [], S = [] } = cell.connections;
  if (!/^\$(_BUF_|pos|p?mux)$/.test(cell.type)) return undefined;
  return {
    otherwise: A[index] ?? (isSet(cell, 'A_SIGNED') ? A[A.length - 1] : '0'),
    choices: S.map((select, at) => ({ select, bit: B[at * A.length + index] })),
  };
}

/** When a driver is not at `z`. With `countsPulls`, a pull is always on, and otherwise never. */
function enables(
  { draft, names, wiring }: Netlist,
  countsPulls: boolean,
): (driver: Driver, position: SourcePosition) => Literal {
  const { builder } = draft;
  const known = new Map<Bit, Literal>([['z', LOW]]);

  function isDriven(bit: Bit, position: SourcePosition): Literal {
    if (!known.has(bit)) {
      const drivers = wiring.driversOf(bit);
      // A loop is reported later.
      known.set(bit, HIGH);
      if (drivers.length > 0) known.set(bit, builder.orAll(drivers.map((driver) => isOn(driver, position))));
    }
    return known.get(bit) ?? HIGH;
  }

  function isOn(driver: Driver, position: SourcePosition): Literal {
    const passed = passedBy(driver);
    if (!passed) return HIGH;
    return passed.choices.reduceRight(
      (otherwise, { select, bit }) => {
        const isTaken = !countsPulls && names.wireOf(select)?.name === WEAK ? LOW : draft.literalOf(select, position);
        return builder.mux(isTaken, isDriven(bit, position), otherwise);
      },
      isDriven(passed.otherwise, position),
    );
  }
  return isOn;
}

/**
 * Gives each such net one source: the value of the strongest drivers that are on, and `x` if none is or they disagree.
 * With `assertsOneDriver`, each wire gets the property that no two of them, pulls aside, are on at once.
 */
export function resolveTriStates(netlist: Netlist, assertsOneDriver: boolean): void {
  const { draft, names, wiring } = netlist;
  const { builder } = draft;
  const [isStrong, isOn] = [enables(netlist, false), enables(netlist, true)];
  const conflicts = new Map<string, { literal: Literal; position: SourcePosition }>();
  for (const { bit, sources } of [...draft.placeholders]) {
    if (bit === undefined || sources.length < 2) continue;
    const [net, drivers] = [names.of(bit), wiring.driversOf(bit)];
    const values = sources.flatMap((source) => (source.kind === 'logic' ? source.literal : []));
    if (!net || values.length !== sources.length || drivers.length !== sources.length) continue;
    const { wire, position } = net;
    const strong = drivers.map((driver) => isStrong(driver, position));
    if (strong.filter((enable) => enable === HIGH).length > 1) continue;
    const counted = drivers.map((driver, at) => builder.mux(builder.orAll(strong), strong[at], isOn(driver, position)));
    const drives = (level: 0 | 1): Literal =>
      builder.orAll(counted.map((enable, at) => builder.and(enable, level ? values[at] : negate(values[at]))));
    const literal = builder.mux(builder.xor(drives(0), drives(1)), drives(1), draft.unknown(position));
    sources.splice(0, sources.length, { kind: 'logic', literal, position });

    let [anyOn, conflict] = [LOW, conflicts.get(wire)?.literal ?? LOW];
    for (const enable of strong)
      [anyOn, conflict] = [builder.or(anyOn, enable), builder.or(conflict, builder.and(anyOn, enable))];
    conflicts.set(wire, { literal: conflict, position });
  }
  for (const [wire, conflict] of assertsOneDriver ? conflicts : [])
    draft.checks.push({ role: 'bad', name: `${wire}$one_driver`, clocks: [], ...conflict });
}
