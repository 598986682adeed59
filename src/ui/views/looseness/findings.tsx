/** The lists of a report, with each entry's links to the other views. */
import { ScanSearch } from 'lucide-react';
import type { ReactNode } from 'react';
import { blockName } from '../../../approximation/plan.ts';
import type { Finding, Loss, SharedCube } from '../../../explain/losses/report.ts';
import { listed } from '../../../explain/sentences.ts';
import { bitsOfShare, formatBits, formatShare, NEGLIGIBLE_BITS, nodesAddedBy } from '../../../explain/wording.ts';
import { counted } from '../../../support/format-count.ts';
import { IconButton, LinkButton } from '../../design/button.tsx';
import { Term } from '../../design/term.tsx';
import type { PaneId } from '../../panes/pane.ts';
import { showPane } from '../../panes/show-pane.ts';
import { attempt } from '../../stores/notices.ts';
import type { RunEntry } from '../../stores/runs.ts';
import { lightNets, revealSource, selectNets } from '../../stores/selection.ts';
import shared from '../explain/explain.module.css';
import { explainState } from '../explain/inquiry.ts';
import type { Ticks } from '../explain/ticks.tsx';
import styles from './looseness.module.css';

const MOST_LINKED = 4;

export function LossList({
  entry,
  losses,
  ticks,
}: {
  entry: RunEntry;
  losses: readonly Loss[];
  ticks: Ticks<Loss>;
}): ReactNode {
  const largest = Math.max(NEGLIGIBLE_BITS, losses[0].bits);
  return (
    <section>
      <h3 className={shared.heading}>
        Proved <Term name="loss">losses</Term>, largest first. Their gains overlap.
      </h3>
      <ol className={shared.rows} aria-label="Losses">
        {losses.map((loss) => (
          <li key={loss.set.clauses} className={shared.repair}>
            {ticks.boxFor(loss)}
            <Amount share={loss.bits / largest} isProved>
              {loss.bits < NEGLIGIBLE_BITS ? 'negligible' : formatBits(loss.bits)}
            </Amount>
            <Description entry={entry} finding={loss}>
              <span>{nodesAddedBy(loss)}</span>
              {loss.supporting > 0 && <span>with {counted(loss.supporting, 'clause')} for its proof</span>}
            </Description>
          </li>
        ))}
      </ol>
    </section>
  );
}

const TITLES = {
  suspects: 'Suspects, not proved: no known reachable state has these values',
  missed: 'Simulation reached these values and the run did not, by their share of its states',
};

export function CubeList({
  entry,
  kind,
  cubes,
}: {
  entry: RunEntry;
  kind: keyof typeof TITLES;
  cubes: readonly SharedCube[];
}): ReactNode {
  return (
    <section>
      <h3 className={shared.heading}>{TITLES[kind]}</h3>
      <ol className={shared.rows} aria-label={kind === 'suspects' ? 'Suspects' : 'Missed values'}>
        {cubes.map((cube) => (
          <li key={cube.says} className={shared.repair}>
            <Amount share={cube.share}>
              {kind === 'suspects' ? `≈ ${formatBits(bitsOfShare(cube.share))}` : formatShare(cube.share)}
            </Amount>
            <Description entry={entry} finding={cube} />
          </li>
        ))}
      </ol>
    </section>
  );
}

function Amount({ share, isProved, children }: { share: number; isProved?: boolean; children: ReactNode }): ReactNode {
  return (
    <span className={styles.amount}>
      {children}
      <span className={isProved ? styles.bar : styles.openBar} style={{ width: `${100 * share}%` }} />
    </span>
  );
}

function Description({
  entry,
  finding,
  children,
}: {
  entry: RunEntry;
  finding: Finding;
  children?: ReactNode;
}): ReactNode {
  const { says, blocks, state, focus } = finding;
  const latches = finding.latches.map((latch) => entry.circuit.latches[latch]);
  const positions = latches.flatMap(({ position }) => position ?? []);
  const lines = [...new Set(positions.map(({ line }) => line))].sort((one, other) => one - other).map(String);
  const show = (pane: PaneId): void => {
    const nets = latches.map(({ name }) => name);
    selectNets(nets);
    lightNets(undefined);
    showPane(pane, { beside: 'looseness' });
    if (pane === 'editor') revealSource(positions[0]);
  };
  const explain = (): Promise<void> => {
    showPane('explain', { beside: 'looseness' });
    return explainState({ state, focus }, entry);
  };
  return (
    <>
      <span className={shared.what}>
        {says}
        <span className={styles.links}>
          {blocks.length > 0 && (
            <LinkButton onClick={() => show('blocks')}>{listed(blocks.map(blockName), MOST_LINKED)}</LinkButton>
          )}
          {lines.length > 0 && (
            <LinkButton onClick={() => show('editor')}>
              {lines.length > 1 ? 'lines' : 'line'} {listed(lines, MOST_LINKED)}
            </LinkButton>
          )}
          {children}
        </span>
      </span>
      {state && (
        <IconButton icon={ScanSearch} label="Explain a state with these values" onClick={() => attempt(explain)} />
      )}
    </>
  );
}
