/** Says when windows have stayed empty, and offers latches that divide the states better. */

import type { ReactNode } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import { listed } from '../../../explain/sentences.ts';
import { orderOption } from '../../../machine/order-text.ts';
import { latchOfVariable, presentVariable } from '../../../machine/variables.ts';
import type { WindowsRecord } from '../../../strategies/pobdd/windows-detail.ts';
import { range, sum } from '../../../support/numbers.ts';
import { MOST_SPLIT_VARIABLES } from '../../../traversal/splits.ts';
import { LinkButton } from '../../design/button.tsx';
import { Banner } from '../../design/pane-frame.tsx';
import { useAnswer } from '../../engine/use-answer.ts';
import { runInWindows } from './split-picker.tsx';

/** Before so many images, a window may just not have been reached yet. */
const LEAST_IMAGES = 4;

export function IdleNotice({ circuit, record }: { circuit: Circuit; record: WindowsRecord }): ReactNode {
  const { windows, workers } = record;
  const empty = windows.filter(({ states }) => states === 0n);
  const idle = range(workers).filter((one) => windows.every(({ worker, states }) => worker !== one || states === 0n));
  const isLopsided = 2 * empty.length >= windows.length || (empty.length > 0 && idle.length > 0);
  if (!isLopsided || sum(windows.map(({ images }) => images)) < LEAST_IMAGES) return null;
  const who = `${idle.length > 1 ? 'workers' : 'worker'} ${listed(idle.map((one) => String(one + 1)))} ${idle.length > 1 ? 'are' : 'is'}`;
  return (
    <Banner severity="warning">
      {empty.length} of {windows.length} windows {empty.length > 1 ? 'are' : 'is'} still empty
      {idle.length > 0 && `, so ${who} idle`}. <Offer circuit={circuit} record={record} />
    </Banner>
  );
}

function Offer({ circuit, record: { windows } }: { circuit: Circuit; record: WindowsRecord }): ReactNode {
  const count = Math.min(MOST_SPLIT_VARIABLES, ...windows.map(({ splits }) => splits.length));
  const { data: latches } = useAnswer('suggestSplit', { circuit, count }, { lane: 'slow' });
  const present = windows[0].splits.map(([variable]) => latchOfVariable(variable));
  if (!latches || latches.every((latch) => present.includes(latch))) return null;
  return (
    <LinkButton onClick={() => runInWindows(orderOption(circuit, latches.map(presentVariable)))}>
      Split on {listed(latches.map((latch) => circuit.latches[latch].name))}, which simulation finds more even
    </LinkButton>
  );
}
