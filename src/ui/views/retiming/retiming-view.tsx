import { MoveHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { observedLiterals } from '../../../circuit/observed.ts';
import { Segmented } from '../../design/choices.tsx';
import { EmptyState } from '../../design/pane-frame.tsx';
import { useCircuit } from '../../stores/circuit.ts';
import { ByHand } from './by-hand.tsx';
import { OptimizePanel } from './optimize-panel.tsx';
import { useOptimizing } from './optimizing.ts';

const TABS = [
  { value: 'by hand', label: 'By hand', hint: 'Move latches across gates yourself' },
  { value: 'optimise', label: 'Optimise', hint: 'Resynthesis, don’t cares and retiming, with a proof' },
] as const;

export default function RetimingView(): ReactNode {
  const circuit = useCircuit((state) => state.circuit);
  const tab = useOptimizing((state) => state.tab);
  if (!circuit || observedLiterals(circuit).length === 0) {
    return (
      <EmptyState icon={MoveHorizontal} title={circuit ? 'The circuit has no outputs' : 'No circuit to retime'}>
        {circuit
          ? 'Retiming and optimisation keep the outputs and properties of a circuit, and drop all else. Give it an output.'
          : 'Open a netlist, or mend the errors that the editor shows.'}
      </EmptyState>
    );
  }
  const tabs = (
    <Segmented
      label="Retiming or optimisation"
      value={tab}
      options={TABS}
      onChange={(chosen) => useOptimizing.setState({ tab: chosen })}
    />
  );
  return tab === 'by hand' ? <ByHand circuit={circuit} tabs={tabs} /> : <OptimizePanel circuit={circuit} tabs={tabs} />;
}
