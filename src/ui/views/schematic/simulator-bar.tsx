import { RotateCcw, SlidersHorizontal, StepForward, ToggleLeft, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import { literalValue } from '../../../circuit/simulator.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { Checkbox } from '../../design/choices.tsx';
import { SearchField } from '../../design/fields.tsx';
import { Banner } from '../../design/pane-frame.tsx';
import { Popover } from '../../design/popover.tsx';
import { clock, flip, resetSimulation, type Simulation, startSimulation, stopSimulation } from './hand-simulation.ts';
import styles from './schematic.module.css';

const MOST_INPUTS_LISTED = 60;

const brokenConstraint = ({ circuit, values }: Simulation): string | undefined =>
  circuit.constraints.find(({ literal }) => literalValue(values, literal) === 0)?.name;

export function SimulatorControls({ circuit, simulation }: { circuit: Circuit; simulation?: Simulation }): ReactNode {
  if (!simulation) {
    return (
      <Button
        icon={ToggleLeft}
        hint="Set the inputs and clock by hand, from the selected state or from reset"
        onClick={() => startSimulation(circuit)}
      >
        Simulate
      </Button>
    );
  }
  return (
    <>
      <Button
        icon={StepForward}
        disabled={brokenConstraint(simulation) !== undefined}
        onClick={() => clock(simulation)}
      >
        Clock
      </Button>
      <Popover label="Inputs" trigger={<IconButton icon={SlidersHorizontal} label="Set the inputs" />}>
        <InputList simulation={simulation} />
      </Popover>
      <IconButton icon={RotateCcw} label="Back to reset" onClick={() => resetSimulation(simulation)} />
      <IconButton icon={X} label="End the simulation" onClick={stopSimulation} />
    </>
  );
}

export function ConstraintWarning({ simulation }: { simulation?: Simulation }): ReactNode {
  const broken = simulation && brokenConstraint(simulation);
  if (broken === undefined) return null;
  return (
    <Banner severity="warning">
      The constraint <code>{broken}</code> fails here, so there is no next cycle. Change an input.
    </Banner>
  );
}

function InputList({ simulation }: { simulation: Simulation }): ReactNode {
  const [filter, setFilter] = useState('');
  const { circuit, values } = simulation;
  const matching = circuit.inputs.filter(({ name }) => name.toLowerCase().includes(filter.toLowerCase()));
  if (circuit.inputs.length === 0) return <p>This circuit has no inputs.</p>;
  return (
    <div className={styles.inputs}>
      {circuit.inputs.length > MOST_INPUTS_LISTED && (
        <SearchField label="Filter the inputs" value={filter} onChange={setFilter} />
      )}
      {matching.slice(0, MOST_INPUTS_LISTED).map(({ name, literal }) => (
        <Checkbox
          key={literal}
          label={<code>{name}</code>}
          checked={literalValue(values, literal) === 1}
          onChange={() => flip(simulation, literal)}
        />
      ))}
    </div>
  );
}
