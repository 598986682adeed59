import { Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import { nameInProperty } from '../../../circuit/properties/tokens.ts';
import { Button } from '../../design/button.tsx';
import { Menu, MenuHeading, MenuItem } from '../../design/menu.tsx';
import type { RunEntry } from '../../stores/runs.ts';
import { namesOfSets } from './run-sets.ts';

const FORMULAS = [
  ['a & b | c', 'A name that the circuit lacks is a free variable'],
  ['F := (a ^ b) & (c | d)', 'A named line, for the lines below'],
];
const MOST_RUNS = 4;
const MOST_SETS = 5;

/** Doubles as the list of what can be typed. */
export function InsertMenu({
  circuit,
  runs,
  onAdd,
}: {
  circuit: Circuit;
  runs: readonly RunEntry[];
  onAdd(line: string): void;
}): ReactNode {
  const latch = circuit.latches[0] && nameInProperty(circuit.latches[0].name);
  const sets = [
    ['img(init)', 'The successors of the initial states; pre gives predecessors'],
    ['lfp Z . init | img(Z)', 'The reachable states, round by round'],
    [`gfp Z . !${latch} & pre(Z)`, `The states from which ${latch} can stay 0 for ever`],
    [`exists ${latch} . reached`, 'A projection; forall is the other quantifier'],
    ['init & trans', "The transition relation, over latches and their primed copies; unprime renames q' to q"],
    ['over & !reached', 'The spurious states of the tightest over-approximation'],
  ];
  const items = (lines: readonly string[][]): ReactNode =>
    lines.map(([line, detail]) => <MenuItem key={line} label={line} detail={detail} onSelect={() => onAdd(line)} />);
  const published = runs.slice(-MOST_RUNS).flatMap((entry) => namesOfSets(entry, runs).slice(0, MOST_SETS));
  return (
    <Menu
      trigger={
        <Button variant="quiet" icon={Plus}>
          Add
        </Button>
      }
    >
      <MenuHeading>Formulas</MenuHeading>
      {items(FORMULAS)}
      {latch && <MenuHeading>Sets of states</MenuHeading>}
      {latch && items(sets)}
      {published.length > 0 && <MenuHeading>From runs; append [3] for the set of step 3</MenuHeading>}
      {items(published.map((name) => [name]))}
    </Menu>
  );
}
