/** A set written out: as cubes, as clauses or as its parts. */

import type { ReactNode } from 'react';
import { countPacked } from '../../../bdd/packed.ts';
import type { Cube } from '../../../bdd/paths.ts';
import { busValues, valuesText } from '../../../circuit/bus-values.ts';
import { type Circuit, isNegated, negate } from '../../../circuit/circuit.ts';
import type { BddPicture } from '../../../engine/queries/sets/draw-bdd.ts';
import { hasCodeBits, nameOf, valuesOf } from '../../../explain/sentences.ts';
import { type Clause, latchesOf, nodesOf, type SetPart } from '../../../machine/state-set.ts';
import { variableName } from '../../../machine/variables.ts';
import { powerOfTwo } from '../../../support/numbers.ts';
import { Count } from '../../design/count.tsx';
import { EmptyState } from '../../design/pane-frame.tsx';
import { Table } from '../../design/table.tsx';
import { Term } from '../../design/term.tsx';
import { selectNets } from '../../stores/selection.ts';
import common from '../charts/picture.module.css';
import styles from './bdd.module.css';

const MOST_NODES_COUNTED = 400_000;

const line = (text: string): ReactNode => (
  <span className={common.name} title={text}>
    {text}
  </span>
);

interface CubeListProps {
  readonly circuit: Circuit;
  readonly picture: BddPicture;
  onPick?(cube: Cube): void;
}

export function CubeList({ circuit, picture, onPick }: CubeListProps): ReactNode {
  const variables = picture.variables.toSorted((one, other) => one - other);
  const names = variables.map((variable) => variableName(circuit, variable));
  const textOf = (cube: Cube): string =>
    valuesText(
      busValues(
        circuit,
        names,
        variables.map((variable) => cube.get(variable)),
      ),
    ) || 'anything';
  if (picture.cubes.length === 0) return <EmptyState title="No cubes">No path leads to 1.</EmptyState>;
  const heading = <Term name="cube">{picture.hasMoreCubes ? `The first ${picture.cubes.length} cubes` : 'Cube'}</Term>;
  return (
    <Table
      label="Cubes"
      rows={picture.cubes}
      onSelect={onPick}
      columns={[
        { header: 'Size', numeric: true, cell: (cube) => <Count value={powerOfTwo(picture.width - cube.size)} /> },
        { header: 'Cube', heading, grows: true, cell: (cube) => line(textOf(cube)) },
      ]}
    />
  );
}

export function ClauseList({ circuit, clauses }: { circuit: Circuit; clauses: readonly Clause[] }): ReactNode {
  const textOf = (clause: Clause): string =>
    hasCodeBits(circuit, clause)
      ? `not (${valuesOf(circuit, clause.map(negate))})`
      : clause.map((literal) => (isNegated(literal) ? '¬' : '') + nameOf(circuit, literal)).join(' ∨ ') || 'false';
  if (clauses.length === 0)
    return <EmptyState title="No clauses">Nothing is ruled out, so the set holds every state.</EmptyState>;
  return (
    <Table
      label="Clauses"
      rows={clauses}
      onSelect={(clause) => selectNets(clause.map((literal) => nameOf(circuit, literal)))}
      columns={[
        { header: 'No.', numeric: true, cell: (_, index) => index + 1 },
        { header: 'Every state of the set meets', grows: true, cell: (clause) => line(textOf(clause)) },
      ]}
    />
  );
}

interface PartListProps {
  readonly circuit: Circuit;
  readonly parts: readonly SetPart[];
  onOpen(place: number): void;
}

export function PartList({ circuit, parts, onOpen }: PartListProps): ReactNode {
  const most = parts.reduce((nodes, { set }) => Math.max(nodes, nodesOf(set)), 1);
  const statesOf = ({ set }: SetPart): ReactNode => {
    if (set.size) return <Count value={set.size} />;
    const isQuick = set.kind === 'bdd' && nodesOf(set) * parts.length <= MOST_NODES_COUNTED;
    return isQuick && <Count value={countPacked(set.bdd, circuit.latches.length)} />;
  };
  const nodes = ({ set }: SetPart): ReactNode => (
    <>
      <Count value={nodesOf(set)} />
      <span className={styles.bar} style={{ backgroundSize: `${(100 * nodesOf(set)) / most}% 100%` }} />
    </>
  );
  return (
    <Table
      label="Parts"
      rows={parts}
      onSelect={(_, place) => onOpen(place)}
      columns={[
        { header: 'Part (pick one to open it)', grows: true, cell: ({ name }) => <span title={name}>{name}</span> },
        { header: 'Latches', numeric: true, cell: ({ set }) => latchesOf(circuit, set).size },
        { header: 'States', numeric: true, cell: statesOf },
        { header: 'Nodes', numeric: true, cell: nodes },
      ]}
    />
  );
}
