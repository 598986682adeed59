import { AudioWaveform, Check, CircleDashed, Crosshair, Ellipsis, Flag, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { traceIn, verdictDetail, verdictWord } from '../../../evidence/outcome.ts';
import { isCover, type Property } from '../../../evidence/property.ts';
import { Badge } from '../../design/badge.tsx';
import { Button, ICON_SIZE, IconButton } from '../../design/button.tsx';
import { Menu, MenuItem } from '../../design/menu.tsx';
import { Spinner } from '../../design/pane-frame.tsx';
import { showPane } from '../../panes/show-pane.ts';
import { attempt } from '../../stores/notices.ts';
import { useReview } from '../../stores/review.ts';
import { isActive, removeRun } from '../../stores/runs.ts';
import { revealSource, selectState } from '../../stores/selection.ts';
import { type ShownTrace, showTrace, useTrace } from '../../stores/trace.ts';
import { updateWorkspace, useWorkspace } from '../../stores/workspace.ts';
import { downloadCertificate, downloadTrace } from './evidence.ts';
import styles from './properties.module.css';
import { Underlined } from './property-input.tsx';
import type { Known, Listed } from './use-listed.ts';

export function PropertyRow({ listed, onEdit }: { listed: Listed; onEdit(): void }): ReactNode {
  const { name, kind, property, error, known } = listed;
  const finding = known?.finding;
  const trace = finding && traceIn(finding);
  const shown: ShownTrace | undefined = known &&
    trace && { circuit: known.entry.circuit, property, trace, label: name, runId: known.entry.id };
  const isShown = useTrace((now) => trace !== undefined && now.shown?.trace === trace);
  const failingState = finding?.verdict === 'fails' && !trace ? finding.initialState : undefined;
  const by = known && finding?.verdict !== 'unknown' && `by ${finding?.by ?? known.entry.run.request.strategy}`;
  const { remarks } = useReview();
  const premises = remarks
    .filter((remark) => property && remark.property === property.name)
    .map(({ message }) => message);
  const show = (): void => {
    if (shown) attempt(() => showTrace(shown));
    showPane('trace', { beside: 'properties' });
  };

  return (
    <li className={styles.row} aria-current={isShown} data-verdict={finding?.verdict}>
      <span className={styles.verdict}>
        {property ? (
          <Verdict property={property} known={known} />
        ) : (
          <Badge tone="bad" icon={TriangleAlert}>
            error
          </Badge>
        )}
      </span>
      <div className={styles.text}>
        {error ? <Underlined text={name} error={error} /> : <code title={name}>{name}</code>}
        <p className={error ? styles.mistake : styles.detail}>
          {error?.message ?? [kind, finding && verdictDetail(finding), by].filter(Boolean).join(' · ')}
        </p>
        {[...new Set([...(listed.warnings ?? []), ...(finding?.warnings ?? []), ...premises])].map((warning) => (
          <p key={warning} className={styles.warning}>
            <TriangleAlert size={ICON_SIZE} aria-label="Warning" />
            {warning[0].toUpperCase() + warning.slice(1)}.
          </p>
        ))}
      </div>
      {shown && (
        <Button icon={AudioWaveform} onClick={show}>
          Trace
        </Button>
      )}
      {failingState && (
        <Button
          icon={Crosshair}
          hint="No single path shows this failure. Select the initial state that fails."
          onClick={() => selectState(failingState)}
        >
          State
        </Button>
      )}
      <RowMenu listed={listed} shown={shown} onEdit={onEdit} />
    </li>
  );
}

function Verdict({ property, known }: { property: Property; known?: Known }): ReactNode {
  if (!known) return <Badge icon={CircleDashed}>unchecked</Badge>;
  const { verdict } = known.finding;
  if (verdict === 'unknown' && isActive(known.entry)) return <Spinner label="Checking" />;
  const word = verdictWord(property, verdict);
  if (verdict === 'unknown' || isCover(property))
    return <Badge icon={verdict === 'fails' ? Flag : CircleDashed}>{word}</Badge>;
  return (
    <Badge tone={verdict === 'holds' ? 'exact' : 'bad'} icon={verdict === 'holds' ? Check : X}>
      {word}
    </Badge>
  );
}

function RowMenu({ listed, shown, onEdit }: { listed: Listed; shown?: ShownTrace; onEdit(): void }): ReactNode {
  const { name, kind, property, known, typed } = listed;
  const position = property?.position;
  const remove = (): void =>
    updateWorkspace({ properties: useWorkspace.getState().properties.filter((_, index) => index !== typed) });
  return (
    <Menu trigger={<IconButton icon={Ellipsis} label={`More on ${name}`} hint="Evidence and more" />}>
      <MenuItem
        label="Download the witness"
        detail={shown?.circuit.btor2 ? 'BTOR2' : 'AIGER 1.9'}
        disabled={!shown}
        onSelect={() => shown && downloadTrace(shown, 'witness')}
      />
      <MenuItem
        label="Download the waveform"
        detail="VCD"
        disabled={!shown}
        onSelect={() => shown && downloadTrace(shown, 'vcd')}
      />
      {property?.kind === 'safety' && (
        <MenuItem
          label="Download the certificate"
          detail="The model with its invariant, as AIGER"
          disabled={known?.finding.verdict !== 'holds'}
          onSelect={() => known && downloadCertificate(known.entry.circuit, property, known.finding)}
        />
      )}
      {position && <MenuItem label={`Go to line ${position.line}`} onSelect={() => revealSource(position)} />}
      {typed !== undefined && <MenuItem label="Edit" onSelect={onEdit} />}
      {typed !== undefined && <MenuItem label="Remove" onSelect={remove} />}
      {kind === 'equivalence' && known && <MenuItem label="Remove" onSelect={() => removeRun(known.entry.id)} />}
    </Menu>
  );
}
