import { FileUp, GitCompareArrows, ListChecks, Play } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { verdictTally } from '../../../evidence/outcome.ts';
import { allDigits } from '../../../support/format-count.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { classes } from '../../design/classes.ts';
import { Menu, MenuHeading, MenuItem, MenuSeparator } from '../../design/menu.tsx';
import { EmptyState, PaneFrame } from '../../design/pane-frame.tsx';
import { useCircuit } from '../../stores/circuit.ts';
import { attempt } from '../../stores/notices.ts';
import { startRun } from '../../stores/start-run.ts';
import { chooseVerb } from '../../stores/strategies.ts';
import { updateWorkspace, useWorkspace } from '../../stores/workspace.ts';
import type { UserProperty } from '../../workspace/workspace.ts';
import common from '../charts/picture.module.css';
import { compareWith, compareWithFiles, useComparing } from './equivalence.ts';
import { importWitness } from './evidence.ts';
import { ComputationRows, RemarkRows } from './model-rows.tsx';
import styles from './properties.module.css';
import { PropertyInput } from './property-input.tsx';
import { PropertyRow } from './property-row.tsx';
import { useListed } from './use-listed.ts';

const ROWS_AT_ONCE = 40;

export default function PropertiesView(): ReactNode {
  const circuit = useCircuit(({ circuit }) => circuit);
  const texts = useWorkspace(({ properties }) => properties);
  const listed = useListed();
  const [editing, setEditing] = useState<UserProperty>();
  const [rowCount, setRowCount] = useState(ROWS_AT_ONCE);
  if (!circuit) {
    return (
      <EmptyState icon={ListChecks} title="No circuit yet">
        Properties speak of a circuit's nets, so the netlist must first be read without errors.
      </EmptyState>
    );
  }

  const save = (properties: readonly UserProperty[]): void => {
    chooseVerb('check');
    updateWorkspace({ properties });
    setEditing(undefined);
  };
  const check = (): void => {
    chooseVerb('check');
    void startRun();
  };
  const rows = listed ?? [];
  // In a long list, the failures are what one is looking for.
  const ordered =
    rows.length > ROWS_AT_ONCE
      ? rows.toSorted(
          (a, b) => Number(b.known?.finding.verdict === 'fails') - Number(a.known?.finding.verdict === 'fails'),
        )
      : rows;
  const footer = (
    <>
      <Button
        icon={Play}
        disabled={!rows.some(({ property, kind }) => property && kind !== 'equivalence')}
        onClick={check}
      >
        Check all
      </Button>
      <span className={classes(common.muted, common.oneLine)} role="status">
        {verdictTally(
          rows.flatMap(({ property, known }) =>
            property && known ? { property, verdict: known.finding.verdict } : [],
          ),
        )}
      </span>
      <CompareMenu />
      <IconButton
        icon={FileUp}
        label="Replay a witness"
        hint="Replay another tool's AIGER or BTOR2 witness"
        onClick={importWitness}
      />
    </>
  );

  return (
    <PaneFrame
      toolbar={<PropertyInput circuit={circuit} onSubmit={(added) => save([...texts, added])} />}
      footer={footer}
      scrolls
    >
      {listed?.length === 0 && !circuit.model?.computations.length && (
        <EmptyState title="This circuit has no properties">
          Type a condition above that must always be true, over any of its nets and buses. Assertions in the file are
          listed here too.
        </EmptyState>
      )}
      <ul className={styles.list} aria-label="Properties">
        <RemarkRows />
        {ordered.slice(0, rowCount).map((row) =>
          editing && texts[row.typed ?? -1] === editing ? (
            <li key={row.key} className={styles.row}>
              <PropertyInput
                circuit={circuit}
                initial={editing}
                onSubmit={(changed) => save(texts.map((text) => (text === editing ? changed : text)))}
                onCancel={() => setEditing(undefined)}
              />
            </li>
          ) : (
            <PropertyRow key={row.key} listed={row} onEdit={() => setEditing(texts[row.typed ?? -1])} />
          ),
        )}
        <ComputationRows circuit={circuit} />
      </ul>
      {rows.length > rowCount && (
        <Button variant="quiet" onClick={() => setRowCount(rowCount + ROWS_AT_ONCE)}>
          Show more of the other {allDigits(rows.length - rowCount)}
        </Button>
      )}
    </PaneFrame>
  );
}

function CompareMenu(): ReactNode {
  const files = useWorkspace(({ files }) => files);
  const main = useWorkspace(({ main }) => main);
  const others = files.filter(({ name }) => name !== main);
  const { isThreeValued, byFunctions } = useComparing();
  const toggle =
    (setting: 'isThreeValued' | 'byFunctions') =>
    (event: Event): void => {
      event.preventDefault();
      useComparing.setState((settings) => ({ [setting]: !settings[setting] }));
    };
  return (
    <Menu
      trigger={
        <Button variant="quiet" icon={GitCompareArrows}>
          Equivalence
        </Button>
      }
    >
      <MenuHeading>Check for the same outputs as</MenuHeading>
      {others.map((file) => (
        <MenuItem
          key={file.name}
          label={file.name}
          onSelect={() => attempt(() => compareWith([file, ...others.filter((other) => other !== file)]))}
        />
      ))}
      <MenuItem label="Another file…" onSelect={compareWithFiles} />
      <MenuSeparator />
      <MenuItem
        label="Three-valued"
        detail="From every power-up state, with no reset"
        checked={isThreeValued}
        onSelect={toggle('isThreeValued')}
      />
      <MenuItem
        label="By clocked Boolean functions"
        detail="The strategy cbf, in place of the one in the bar"
        checked={byFunctions}
        onSelect={toggle('byFunctions')}
      />
    </Menu>
  );
}
