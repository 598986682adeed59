import { CircleHelp, GitFork, Maximize2, Pin, ZoomIn, ZoomOut } from 'lucide-react';
import { type ReactNode, type RefObject, useState } from 'react';
import { typeText } from '../../../circuit/variables.ts';
import type { Grid } from '../../../evidence/causes/grid.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { Select } from '../../design/choices.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { Captioned, SearchField, TextField } from '../../design/fields.tsx';
import { MenuItem } from '../../design/menu.tsx';
import { Spacer } from '../../design/pane-frame.tsx';
import { Popover } from '../../design/popover.tsx';
import { type ShownTrace, useTrace } from '../../stores/trace.ts';
import { downloadTrace } from '../properties/evidence.ts';
import { flipInput, ZOOM_FACTOR } from './keys.ts';
import { RADIXES, typedBits, valueText } from './radix.ts';
import type { Row } from './rows.ts';
import { askWhy, changeInput, toggle, useTraceView } from './view-state.ts';

interface ToolbarProps {
  /** With the fork's inputs, if there is one. */
  readonly shown: ShownTrace;
  readonly values: Grid;
  readonly picked?: Row;
  /** The picked row is there only while it is selected or searched for, unless the user keeps it. */
  readonly isExtra: boolean;
  readonly svgRef: RefObject<SVGSVGElement | null>;
  zoom(factor: number): void;
}

export function TraceToolbar({ shown, values, picked, isExtra, svgRef, zoom }: ToolbarProps): ReactNode {
  const { search, radix, added } = useTraceView();
  return (
    <>
      <Button
        icon={CircleHelp}
        hint="Why does the picked signal have its value at the cursor? (Enter)"
        disabled={!picked || picked.isTemporal}
        onClick={() => picked && askWhy(picked)}
      >
        Why?
      </Button>
      <ForkButton row={picked} values={values} />
      <SearchField label="Find any net" value={search} onChange={(text) => useTraceView.setState({ search: text })} />
      <IconButton
        icon={Pin}
        label="Keep the picked net in the waveform"
        disabled={!isExtra}
        aria-pressed={added.includes(picked?.name ?? '')}
        onClick={() => picked && toggle('added', picked.name)}
      />
      <Spacer />
      <Select
        label="Radix"
        value={radix}
        options={RADIXES}
        onChange={(chosen) => useTraceView.setState({ radix: chosen })}
      />
      <span>
        <IconButton icon={ZoomOut} label="Zoom out" onClick={() => zoom(1 / ZOOM_FACTOR)} />
        <IconButton icon={ZoomIn} label="Zoom in" onClick={() => zoom(ZOOM_FACTOR)} />
        <IconButton
          icon={Maximize2}
          label="Fit all cycles"
          onClick={() => useTraceView.setState({ scale: undefined })}
        />
      </span>
      <ExportMenu name="trace" svgRef={svgRef}>
        <MenuItem label="VCD" onSelect={() => downloadTrace(shown, 'vcd')} />
        <MenuItem
          label={shown.circuit.btor2 ? 'BTOR2 witness' : 'AIGER witness'}
          onSelect={() => downloadTrace(shown, 'witness')}
        />
      </ExportMenu>
    </>
  );
}

/** Flips a single input, and asks for the value of a bus. */
function ForkButton({ row, values }: { row?: Row; values: Grid }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const radix = useTraceView(({ radix }) => radix);
  const cursor = useTrace(({ cursor }) => cursor);
  const isBus = row?.kind === 'input' && row.nets.length > 1;
  const button = (
    <Button
      icon={GitFork}
      hint={!isBus && 'Fork the trace, with the picked input flipped at the cursor (F)'}
      disabled={row?.kind !== 'input'}
      onClick={() => row && flipInput(row, values)}
    >
      Change input
    </Button>
  );
  if (!isBus) return button;
  const bits = typedBits(typed ?? '', row.nets.length, radix, row.type);
  return (
    <Popover
      label="Change input"
      trigger={button}
      open={typed !== undefined}
      onOpenChange={(open) => setTyped(open ? valueText(values, row, cursor, radix) : undefined)}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!bits) return;
          changeInput(row, bits);
          setTyped(undefined);
        }}
      >
        <Captioned
          caption={`${row.name} at cycle ${cursor} (${row.type && row.type.kind !== 'word' ? typeText(row.type, 0) : `${row.nets.length} bits, ${radix}`})`}
        >
          <TextField label="New value" size={10} value={typed ?? ''} aria-invalid={!bits} onChange={setTyped} />
          <Button type="submit" variant="primary" disabled={!bits}>
            Fork
          </Button>
        </Captioned>
      </form>
    </Popover>
  );
}
