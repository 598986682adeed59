/** The rows of the waveform: what the property reads first, then the user's additions, the inputs, the latches and the outputs. */
import { groupIntoBuses } from '../../../circuit/buses.ts';
import type { Circuit, Net } from '../../../circuit/circuit.ts';
import { shownName } from '../../../circuit/clocks.ts';
import { combinationalCone, coneOfInfluence } from '../../../circuit/cone.ts';
import { subformulas } from '../../../circuit/properties/formula.ts';
import { kindOfNet } from '../../../evidence/causes/why.ts';
import { isCover, literalsOf, type Property } from '../../../evidence/property.ts';

export interface Row {
  readonly key: string;
  readonly name: string;
  /** Least significant first. */
  readonly nets: readonly Net[];
  /** A `condition` is part of a property or a constraint, and no net of the source. */
  readonly kind: 'condition' | 'input' | 'latch' | 'net';
  /** One bit of an opened bus. */
  readonly isBit?: boolean;
}

export interface Catalogue {
  readonly conditions: readonly Row[];
  /** Shown without being asked for. */
  readonly standard: readonly Row[];
  /** The row of every net and bus, by its own name and by those of its bits. */
  readonly byName: ReadonlyMap<string, Row>;
}

const MOST_MATCHES = 2000;

export function catalogueOf(circuit: Circuit, property?: Property): Catalogue {
  const { inputs, latches, outputs, nets } = circuit;
  const signals = new Map<string, Net>();
  for (const net of [...nets, ...outputs]) if (!signals.has(net.name)) signals.set(net.name, net);
  const all = [...signals.values()];
  const byName = new Map<string, Row>();
  for (const { name, bits } of groupIntoBuses([...signals.keys()], circuit)) {
    const kinds = new Set(bits.map((bit) => kindOfNet(circuit, all[bit])));
    const row: Row = {
      key: `net:${name}`,
      name,
      nets: bits.map((bit) => all[bit]),
      kind: kinds.size === 1 ? [...kinds][0] : 'net',
    };
    for (const each of [name, ...row.nets.map((net) => net.name)]) byName.set(each, row);
  }

  const cones = property
    ? [combinationalCone, coneOfInfluence].map((coneOf) => coneOf(circuit, literalsOf(circuit, property)))
    : [];
  const inCone = cones.flatMap((cone) => [
    ...cone.inputs.map((input) => inputs[input]),
    ...cone.latches.map((latch) => latches[latch]),
  ]);
  const names = [
    ...(circuit.clocks ?? []),
    ...[...inCone, ...inputs, ...latches, ...outputs].flatMap((each) => shownName(each) ?? []),
  ];
  return { conditions: conditionsOf(circuit, property), standard: rowsNamed(byName, names), byName };
}

/** The row of each name, or of the bus that it is a bit of, once. */
export function rowsNamed(byName: Catalogue['byName'], names: readonly string[]): Row[] {
  return [...new Set(names.flatMap((name) => byName.get(name) ?? []))];
}

function conditionsOf({ constraints, fairness }: Circuit, property?: Property): Row[] {
  const nets: Net[] = [];
  if (property?.kind === 'safety') {
    nets.push({
      name: isCover(property) ? 'goal met' : 'violation',
      literal: property.bad,
      position: property.position,
    });
  } else if (property?.kind === 'justice') {
    nets.push(
      ...property.literals.map((literal, at) => ({ name: `justice ${at}`, literal, position: property.position })),
      ...fairness,
    );
  } else if (property) {
    nets.push(
      ...subformulas(property.formula).flatMap((part) =>
        part.op === 'atom' ? { name: part.text, literal: part.literal } : [],
      ),
      ...fairness,
    );
  }
  const distinct = new Map([...nets, ...constraints].map((net) => [net.name, net]));
  return Array.from(distinct, ([name, net]) => ({ key: `condition:${name}`, name, nets: [net], kind: 'condition' }));
}

/** A search looks through every net, not only those shown. */
export function visibleRows(
  catalogue: Catalogue,
  view: { search: string; extra: readonly string[]; opened: readonly string[] },
): Row[] {
  const { conditions, standard, byName } = catalogue;
  const wanted = view.search.trim().toLowerCase();
  const isStandard = new Set(standard);
  const shown = [...conditions, ...rowsNamed(byName, view.extra).filter((row) => !isStandard.has(row)), ...standard];
  const matches = (row: Row): boolean =>
    row.name.toLowerCase().includes(wanted) ||
    (wanted.includes('[') && row.nets.some(({ name }) => name.toLowerCase().includes(wanted)));
  const rows =
    wanted === '' ? shown : [...new Set([...shown, ...byName.values()].filter(matches))].slice(0, MOST_MATCHES);
  return rows.flatMap((row) => {
    if (!view.opened.includes(row.key)) return row;
    return [
      row,
      ...row.nets
        .toReversed()
        .map((net) => ({ key: `bit:${net.name}`, name: net.name, nets: [net], kind: row.kind, isBit: true })),
    ];
  });
}
