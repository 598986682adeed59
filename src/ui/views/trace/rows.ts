/** The rows of the waveform: what the property reads first, then the user's additions, the inputs, the latches and the outputs. */
import { assertionOf } from '../../../circuit/assertions/assertion.ts';
import { groupIntoBuses } from '../../../circuit/buses.ts';
import { type Circuit, type Net, nodeCount, nodeOf } from '../../../circuit/circuit.ts';
import { shownName } from '../../../circuit/clocks.ts';
import { combinationalCone, coneOfInfluence } from '../../../circuit/cone.ts';
import { subformulas } from '../../../circuit/properties/formula.ts';
import { isScalarType, type VariableType } from '../../../circuit/variables.ts';
import { writtenSubformulas } from '../../../evidence/causes/formula-grid.ts';
import { kindOfNet } from '../../../evidence/causes/why.ts';
import { isCover, literalsOf, type Property } from '../../../evidence/property.ts';

export interface Row {
  readonly key: string;
  readonly name: string;
  /** Least significant first. */
  readonly nets: readonly Net[];
  /** A `condition` is part of a property or a constraint, and no net of the source. */
  readonly kind: 'condition' | 'input' | 'latch' | 'net';
  /** Of a model's variable. */
  readonly type?: VariableType;
  /** A temporal subformula, whose value no gate gives. */
  readonly isTemporal?: boolean;
  /** A condition of a concurrent assertion, as it is written there. */
  readonly written?: string;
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
const MOST_BEFORE_SUBFORMULAS = 8;
const MOST_LATCHES_AS_DECLARED = 24;

/** Whether its values are written out, and not drawn as high and low. */
export const isBus = ({ nets, type }: Pick<Row, 'nets' | 'type'>): boolean =>
  nets.length > 1 || (type !== undefined && isScalarType(type));

export function catalogueOf(circuit: Circuit, property?: Property, isLasso = true): Catalogue {
  const { inputs, latches, outputs, nets } = circuit;
  const signals = new Map<string, Net>();
  for (const net of [...nets, ...outputs]) if (!signals.has(net.name)) signals.set(net.name, net);
  const all = [...signals.values()];
  const byName = new Map<string, Row>();
  for (const { name, bits, variable } of groupIntoBuses([...signals.keys()], circuit)) {
    const kinds = new Set(bits.map((bit) => kindOfNet(circuit, all[bit])));
    const row: Row = {
      key: `net:${name}`,
      name,
      nets: bits.map((bit) => all[bit]),
      type: variable?.type,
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
  // A small model reads best in the order of its declarations.
  const isSmallModel = circuit.model && latches.length <= MOST_LATCHES_AS_DECLARED;
  const names = [
    ...(circuit.clocks ?? []),
    ...[...(isSmallModel ? [] : inCone), ...inputs, ...latches, ...outputs].flatMap((each) => shownName(each) ?? []),
  ];
  const ofMonitors = new Set(circuit.monitors?.leaves);
  const written = writtenConditionsOf(circuit, property, byName);
  const others = rowsNamed(
    byName,
    names.filter((name) => !ofMonitors.has(name)),
  );
  for (const row of written) if (row.kind !== 'condition') byName.set(row.name, row);
  const standard = [...written, ...others.filter(({ key }) => !written.some((row) => row.key === key))];
  const isRepeated = ({ name }: Row): boolean => property?.kind === 'ltl' && standard.some((row) => row.name === name);
  return { conditions: conditionsOf(circuit, property, isLasso).filter((row) => !isRepeated(row)), standard, byName };
}

/** A condition that is just a net's name takes that net's row. */
function writtenConditionsOf(circuit: Circuit, property: Property | undefined, byName: Catalogue['byName']): Row[] {
  return ((property && assertionOf(circuit, property))?.conditions ?? []).map(({ text, signal }) => {
    const own = byName.get(text);
    if (own?.nets.length === 1 && own.nets[0].literal === signal) return { ...own, written: text };
    return {
      key: `written:${text}`,
      name: text,
      nets: [{ name: text, literal: signal }],
      kind: 'condition',
      written: text,
    };
  });
}

/** The row of each name, or of the bus that it is a bit of, once. */
export function rowsNamed(byName: Catalogue['byName'], names: readonly string[]): Row[] {
  return [...new Set(names.flatMap((name) => byName.get(name) ?? []))];
}

function conditionsOf(circuit: Circuit, property: Property | undefined, isLasso: boolean): Row[] {
  const { model } = circuit;
  const fairness = circuit.fairness.map((net) => (model ? { ...net, name: `fair: ${net.name}` } : net));
  // A model's own constraints are true all along every trace, and say nothing.
  const constraints = circuit.constraints.filter(({ name }) => !model || (circuit.btor2 && !name.startsWith('$')));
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
  } else if (property?.kind === 'ltl') {
    const parts = writtenSubformulas(circuit, property.formula).filter(({ part }) => isLasso || part.op === 'atom');
    nets.push(...parts.map(({ text, literal }) => ({ name: text, literal })), ...fairness);
  } else if (property) {
    nets.push(
      ...subformulas(property.formula).flatMap((part) =>
        part.op === 'atom' ? { name: part.text, literal: part.literal } : [],
      ),
      ...fairness,
    );
  }
  const distinct = new Map([...nets, ...constraints].map((net) => [net.name, net]));
  return Array.from(distinct, ([name, net]) => ({
    key: `condition:${name}`,
    name,
    nets: [net],
    kind: 'condition',
    isTemporal: nodeOf(net.literal) >= nodeCount(circuit),
  }));
}

/** A search looks through every net, not only those shown. */
export function visibleRows(
  catalogue: Catalogue,
  view: { search: string; extra: readonly string[]; opened: readonly string[] },
): Row[] {
  const { conditions, standard, byName } = catalogue;
  const wanted = view.search.trim().toLowerCase();
  const isStandard = new Set(standard);
  const nets = [...rowsNamed(byName, view.extra).filter((row) => !isStandard.has(row)), ...standard];
  // A few variables tell the story of a lasso, and its many subformulas must not push them out of view.
  const isLtl = conditions.some(({ isTemporal }) => isTemporal);
  const leading = isLtl && standard.length <= MOST_BEFORE_SUBFORMULAS ? 1 : conditions.length;
  const shown = [...conditions.slice(0, leading), ...nets, ...conditions.slice(leading)];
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
