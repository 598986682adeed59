import type { ReactNode } from 'react';
import type { Block } from '../../../approximation/plan.ts';
import { userNames } from '../../../circuit/bus-values.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { Table } from '../../design/table.tsx';
import { Term } from '../../design/term.tsx';

interface BlockListProps {
  readonly circuit: Circuit;
  readonly blocks: readonly Block[];
  /** For each block, the base-2 logarithm of the share of all states that it keeps. */
  readonly shares: readonly number[];
  onPick(block: number): void;
}

/** Says what the numbers on the map stand for, with the blocks that exclude most first. */
export function BlockList({ circuit, blocks, shares, onPick }: BlockListProps): ReactNode {
  const namesIn = (block: number): string =>
    userNames(
      circuit,
      blocks[block].latches.map((latch) => circuit.latches[latch].name),
    ).join(' ');
  return (
    <Table
      label="Blocks"
      rows={[...blocks.keys()].sort((one, other) => shares[one] - shares[other])}
      rowKey={(block) => block}
      onSelect={onPick}
      columns={[
        { header: 'Block', numeric: true, cell: (block) => block + 1 },
        { header: 'Latches', grows: true, cell: namesIn },
        {
          header: 'Bits',
          heading: <Term name="bits">Bits cut</Term>,
          numeric: true,
          cell: (block) => Math.abs(shares[block]).toFixed(1),
        },
      ]}
    />
  );
}
