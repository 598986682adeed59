/** The proved graph: a list of its nets, and beside it all the groups or one net's neighbourhood. */
import { ArrowLeft } from 'lucide-react';
import { type ReactNode, type RefObject, useMemo, useState } from 'react';
import { HIGH, type Literal, negate } from '../../../circuit/circuit.ts';
import type { Implication } from '../../../strategies/implications/details.ts';
import { Button } from '../../design/button.tsx';
import { Table } from '../../design/table.tsx';
import { useSize } from '../../design/use-size.ts';
import { selectNets, useSelection } from '../../stores/selection.ts';
import { Drafter, type NetBox } from './drawing.ts';
import { Exclusion } from './exclusion.tsx';
import { GraphPicture } from './graph-picture.tsx';
import styles from './implications.module.css';
import type { NetGraph } from './net-graph.ts';
import type { NetNames } from './net-names.ts';

interface ProvedProps {
  readonly graph: NetGraph;
  readonly names: NetNames;
  readonly search: string;
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

interface Row {
  readonly literal: Literal;
  readonly label: string;
  readonly facts: string;
}

const MARGINS = 24;
const FIRST_NEIGHBOURS = 8;
const MOST_MEMBERS_NAMED = 12;

export function Proved({ graph, names, search, svgRef }: ProvedProps): ReactNode {
  const [sizeRef, { width }] = useSize();
  const room = width - MARGINS;
  const selected = useSelection(({ nets }) => nets);
  // What was picked here stands until another view selects something.
  const [picked, setPicked] = useState<{
    nets: readonly string[];
    literal?: Literal;
    edge?: Implication;
    most?: number;
  }>();
  const own = picked?.nets === selected ? picked : undefined;
  const rows = useMemo(() => rowsOf(graph, names), [graph, names]);
  const wanted = own ? own.literal : names.literalOf(selected[0]);
  const row = rows.find(({ literal }) => (literal | 1) === ((wanted ?? 0) | 1));
  const constant = row && graph.constants.find((literal) => (literal | 1) === (row.literal | 1));
  const focus = row && wanted !== undefined ? (constant ?? graph.leaderOf(wanted)) : undefined;
  const most = own?.most ?? FIRST_NEIGHBOURS;
  const drawing = useMemo(() => {
    const drafter = new Drafter(graph, names, room);
    return focus === undefined ? drafter.overview() : drafter.neighbourhood(focus, most);
  }, [graph, names, focus, most, room]);

  const pick = (literal?: Literal, edge?: Implication, neighbours?: number): void => {
    const nets = (edge ?? (literal === undefined ? [] : [literal])).flatMap((one) => names.netOf(one)?.name ?? []);
    selectNets(nets);
    setPicked({ nets, literal, edge, most: neighbours });
  };
  const pickBox = ({ kind, literal }: NetBox): void =>
    kind === 'more' ? pick(literal, undefined, literal === focus ? 4 * most : most) : pick(literal);
  const needle = search.trim().toLowerCase();
  const fact = own?.edge
    ? edgeFact(own.edge, names)
    : focus !== undefined && classFact(graph.membersOf(focus), constant, names);

  return (
    <div className={styles.stack}>
      <div className={styles.sides}>
        <div className={styles.list}>
          <Table
            label="Nets with implications"
            rows={rows.filter(({ label }) => label.toLowerCase().includes(needle))}
            columns={[
              { header: 'Net', grows: true, cell: ({ label }) => <code title={label}>{label}</code> },
              { header: 'Edges', numeric: true, cell: ({ facts }) => facts },
            ]}
            isSelected={(one) => one === row}
            onSelect={({ literal }) => pick(literal)}
          />
        </div>
        <div ref={sizeRef} className={styles.picture}>
          <GraphPicture
            {...{ drawing, room, names, focus, svgRef }}
            edge={own?.edge}
            onPickBox={pickBox}
            onPickEdge={(edge) => pick(focus, edge, most)}
          />
          {drawing.boxes.length === 0 && <p className={styles.note}>There are only constants here.</p>}
          {focus !== undefined && (
            <Button className={styles.back} icon={ArrowLeft} onClick={() => pick()}>
              All
            </Button>
          )}
        </div>
      </div>
      {fact && <Exclusion circuit={names.circuit} {...fact} />}
    </div>
  );
}

/** Latches first, and the best-connected of those. */
function rowsOf(graph: NetGraph, names: NetNames): Row[] {
  const asNamed = (literal: Literal): Literal => (names.label(literal).startsWith('¬') ? negate(literal) : literal);
  const rowOf = (literal: Literal, degree: number, facts: string): Row & { order: number } => {
    return {
      literal: asNamed(literal),
      label: names.label(asNamed(literal)),
      facts,
      order: names.rank(literal) * 1e6 - degree,
    };
  };
  const varying = graph.vertices.flatMap((vertex) =>
    graph
      .membersOf(vertex)
      .map((member) => rowOf(member, graph.degree(vertex), String(graph.degree(vertex) || 'equal'))),
  );
  const constant = graph.constants.map((literal) => rowOf(literal, -1, asNamed(literal) === literal ? '= 1' : '= 0'));
  return [...varying, ...constant].sort((one, other) => one.order - other.order);
}

interface Fact {
  readonly fact: string;
  readonly implications: readonly Implication[];
}

function edgeFact(edge: Implication, names: NetNames): Fact {
  return { fact: `${names.label(edge[0])} → ${names.label(edge[1])}`, implications: [edge] };
}

function classFact(members: readonly Literal[], constant: Literal | undefined, names: NetNames): Fact | undefined {
  if (constant !== undefined) return { fact: `always ${names.label(constant)}`, implications: [[HIGH, constant]] };
  if (members.length < 2) return undefined;
  const labels = members.slice(0, MOST_MEMBERS_NAMED).map((member) => names.label(member));
  return {
    fact: [...labels, ...(members.length > labels.length ? [`${members.length - labels.length} more`] : [])].join(
      ' = ',
    ),
    implications: members.map((member, at) => [member, members[(at + 1) % members.length]]),
  };
}
