import { Download } from 'lucide-react';
import { stemOf } from '../../../circuit/paths.ts';
import type { WritableFormat } from '../../../circuit/save.ts';
import { UsageError } from '../../../support/usage-error.ts';
import type { Command } from '../../commands/command.ts';
import { download } from '../../design/download.ts';
import { engine } from '../../engine/engine.ts';
import { currentCircuit, withItsMonitors } from '../../stores/circuit.ts';
import { notify } from '../../stores/notices.ts';
import { useWorkspace } from '../../stores/workspace.ts';

const FORMAT_TITLES: Record<WritableFormat, string> = {
  bench: '.bench',
  blif: 'BLIF',
  aag: 'ASCII AIGER',
  aig: 'binary AIGER',
};

async function saveAs(format: WritableFormat): Promise<void> {
  const circuit = await currentCircuit();
  if (!circuit) throw new UsageError('The netlist has errors, so it cannot be converted until they are mended.');
  const { bytes, warnings } = await engine.query(
    'writeCircuit',
    { circuit: withItsMonitors(circuit), format },
    { lane: 'slow' },
  );
  const name = `${stemOf(useWorkspace.getState().main)}.${format}`;
  download(name, bytes);
  for (const warning of warnings) notify(`${name}: ${warning}.`, 'warning');
}

export const commands: Command[] = Object.entries(FORMAT_TITLES).map(([format, title]) => ({
  title: `Save as ${title}`,
  group: 'File',
  icon: Download,
  run: () => saveAs(format as WritableFormat),
}));
