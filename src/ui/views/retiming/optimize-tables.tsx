import type { ReactNode } from 'react';
import type { Saving } from '../../../machine/reduce/resynthesis/saving.ts';
import { allDigits, formatCount } from '../../../support/format-count.ts';
import { type Column, Table } from '../../design/table.tsx';
import { selectNets, useSelection } from '../../stores/selection.ts';
import common from '../charts/picture.module.css';
import { type Attempt, useOptimizing } from './optimizing.ts';
import styles from './retiming.module.css';

const ATTEMPT_COLUMNS: Column<Attempt>[] = [
  { header: 'Don’t cares', cell: ({ optimization }) => optimization.dontCares?.strategy ?? 'none' },
  {
    header: 'Other settings',
    grows: true,
    cell: ({ settings: { retime, resynthesize }, cutShort }) =>
      [retime !== 'none' && `retimed for ${retime}`, !resynthesize && 'no resynthesis', cutShort && 'cut short']
        .filter(Boolean)
        .join(', '),
  },
  {
    header: 'Care states',
    numeric: true,
    cell: ({ optimization: { dontCares } }) => (dontCares ? formatCount(dontCares.size.states) : 'all'),
  },
  { header: 'And-gates', numeric: true, cell: ({ optimization }) => allDigits(optimization.after.gates) },
  { header: 'Latches', numeric: true, cell: ({ optimization }) => allDigits(optimization.after.latches) },
  { header: 'Period', numeric: true, cell: ({ optimization }) => allDigits(optimization.after.levels) },
];

export function AttemptTable({ attempts, shown }: { attempts: readonly Attempt[]; shown?: Attempt }): ReactNode {
  const title = 'Optimisations of this circuit';
  return (
    <section className={styles.table}>
      <h3>{title}</h3>
      <Table
        label={title}
        columns={ATTEMPT_COLUMNS}
        rows={attempts}
        isSelected={(row) => row === shown}
        onSelect={(row) => useOptimizing.setState({ shown: row })}
      />
    </section>
  );
}

const named = (text: string): ReactNode => (
  <span className={common.name} title={text}>
    {text}
  </span>
);

const SAVING_COLUMNS: Column<Saving>[] = [
  { header: 'Saves', numeric: true, cell: ({ gates }) => gates },
  {
    header: 'Never occurs',
    cell: ({ unreachable }) => named(unreachable.map(({ latch, value }) => `${value ? '' : '!'}${latch}`).join(' & ')),
  },
  { header: 'In', cell: ({ feeds }) => named(feeds) },
  {
    header: 'The gate',
    grows: true,
    cell: ({ before, after }) => (
      <>
        {named(before)} <i className={styles.became}>became</i> {named(after)}
      </>
    ),
  },
];

export function SavingTable({ savings }: { savings: readonly Saving[] }): ReactNode {
  const title = 'Gates that unreachable states let go';
  const selected = useSelection(({ nets }) => nets.join());
  const latchesOf = ({ unreachable }: Saving): string[] => unreachable.map(({ latch }) => latch);
  return (
    <section className={styles.table}>
      <h3>{title}</h3>
      <Table
        label={title}
        columns={SAVING_COLUMNS}
        rows={savings}
        isSelected={(row) => latchesOf(row).join() === selected}
        onSelect={(row) => selectNets(latchesOf(row))}
      />
    </section>
  );
}
