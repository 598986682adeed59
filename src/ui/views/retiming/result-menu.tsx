import type { ReactNode, RefObject } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import { observedLiterals } from '../../../circuit/observed.ts';
import type { WritableFormat } from '../../../circuit/save.ts';
import { download } from '../../design/download.ts';
import { ExportMenu } from '../../design/export-menu.tsx';
import { MenuItem } from '../../design/menu.tsx';
import { engine } from '../../engine/engine.ts';
import { attempt, notify } from '../../stores/notices.ts';
import { openWorkspace, useWorkspace } from '../../stores/workspace.ts';
import { LANE } from './hand-moves.ts';

const FORMATS: Record<WritableFormat, string> = {
  bench: 'Circuit as .bench',
  blif: 'Circuit as BLIF',
  aag: 'Circuit as ASCII AIGER',
  aig: 'Circuit as binary AIGER',
};

interface Transformed {
  readonly circuit: Circuit;
  readonly result: Circuit;
  /** What was done to it, for the name of its file. */
  readonly suffix: string;
}

async function written(
  { circuit, result, suffix }: Transformed,
  format: WritableFormat,
): Promise<[string, Uint8Array]> {
  const { bytes, warnings } = await engine.query('writeOptimized', { circuit, result, format }, { lane: LANE });
  for (const warning of warnings) notify(warning, 'warning');
  return [`${circuit.name}-${suffix}.${format}`, bytes];
}

/** In a workspace of its own; the open one stays among the recent ones. Only AIGER holds properties. */
export function openResult(transformed: Transformed): void {
  const { result } = transformed;
  attempt(async () => {
    const [name, bytes] = await written(
      transformed,
      observedLiterals(result).length > result.outputs.length ? 'aag' : 'blif',
    );
    openWorkspace({ files: [{ name, text: new TextDecoder().decode(bytes) }], layout: useWorkspace.getState().layout });
  });
}

interface ResultMenuProps extends Transformed {
  readonly svgRef: RefObject<SVGSVGElement | null>;
  readonly children?: ReactNode;
}

export function ResultMenu({ svgRef, children, ...transformed }: ResultMenuProps): ReactNode {
  const save = (format: WritableFormat): void => attempt(async () => download(...(await written(transformed, format))));
  return (
    <ExportMenu name={`${transformed.circuit.name}-${transformed.suffix}`} svgRef={svgRef}>
      {children}
      {Object.entries(FORMATS).map(([format, label]) => (
        <MenuItem key={format} label={label} onSelect={() => save(format as WritableFormat)} />
      ))}
      <MenuItem label="Open in a new workspace" onSelect={() => openResult(transformed)} />
    </ExportMenu>
  );
}
