/** The candidates that fell, round by round, each with the state that refuted it. */
import { type ReactNode, type RefObject, useMemo, useState } from 'react';
import { HIGH, LOW, negate } from '../../../circuit/circuit.ts';
import { evaluate } from '../../../circuit/simulator.ts';
import type { Implication, Refutation } from '../../../strategies/implications/details.ts';
import { StateValues } from '../../design/state-values.tsx';
import { Table } from '../../design/table.tsx';
import { Term } from '../../design/term.tsx';
import { selectNets, selectState } from '../../stores/selection.ts';
import styles from './implications.module.css';
import type { NetNames } from './net-names.ts';
import type { RoundAt } from './proof-so-far.ts';
import { PHASE_STYLES, RoundsChart } from './rounds-chart.tsx';

interface RefutedProps {
  readonly rounds: readonly RoundAt[];
  readonly names: NetNames;
  readonly search: string;
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

interface Row {
  readonly round: RoundAt;
  readonly refutation: Refutation;
}

const NOT_INDUCTIVE =
  'It follows a state in which every candidate held. The implication may still be true, and a larger k or window may prove it.';

export function Refuted({ rounds, names, search, svgRef }: RefutedProps): ReactNode {
  const { circuit } = names;
  const [picked, setPicked] = useState<Row>();
  const rows = useMemo(() => {
    const needle = search.trim().toLowerCase();
    const all = rounds.toReversed().flatMap((round) => round.refutations.map((refutation) => ({ round, refutation })));
    return needle
      ? all.filter(({ refutation }) => claim(refutation.implication, names).toLowerCase().includes(needle))
      : all;
  }, [rounds, names, search]);
  const pick = (row: Row): void => {
    const { implication, state, inputs } = row.refutation;
    setPicked(row);
    selectNets(implication.flatMap((literal) => (literal > HIGH && names.netOf(literal)?.name) || []));
    selectState(state, {
      label: `refuting ${claim(implication, names)}`,
      circuit,
      values: evaluate(circuit, state, inputs),
    });
  };
  return (
    <div className={styles.stack}>
      <RoundsChart rounds={rounds} svgRef={svgRef} />
      <div className={styles.table}>
        <Table
          label="Refuted implications"
          rows={rows}
          columns={[
            {
              header: 'Candidate',
              heading: (
                <Term meaning="The first few candidates that fell in each round. Pick one to see the state that refuted it.">
                  Candidate
                </Term>
              ),
              grows: true,
              cell: ({ refutation }) => <code>{claim(refutation.implication, names)}</code>,
            },
            { header: 'Refuted by', cell: ({ round }) => PHASE_STYLES[round.phase].label },
            { header: 'Step', numeric: true, cell: ({ round }) => round.step },
          ]}
          isSelected={({ refutation }) => refutation === picked?.refutation}
          onSelect={pick}
        />
      </div>
      {picked && (
        <section className={styles.inspector} aria-label="Refuting state">
          <code>{claim(picked.refutation.implication, names)}</code> fails in this{' '}
          {picked.round.phase === 'step' ? (
            <Term meaning={NOT_INDUCTIVE}>possibly unreachable</Term>
          ) : (
            <Term name="reachable" />
          )}{' '}
          state: <StateValues circuit={circuit} state={picked.refutation.state} limit={16} />
        </section>
      )}
    </div>
  );
}

function claim([from, to]: Implication, names: NetNames): string {
  if (from === HIGH || to === LOW) return `always ${names.label(from === HIGH ? to : negate(from))}`;
  return `${names.label(from)} → ${names.label(to)}`;
}
