/** The choices that the file leaves to the user: `--init`, `--reset`, `--clocks`, `--top`, `--task` and those of a project. Each shows only where it applies. */
import type { ReactNode } from 'react';
import type { Reset } from '../../../circuit/circuit.ts';
import type { ClockMode } from '../../../circuit/clocks.ts';
import type { LoadOptions } from '../../../circuit/sources.ts';
import { counted } from '../../../support/format-count.ts';
import { Button } from '../../design/button.tsx';
import { type Choice, Segmented, Select } from '../../design/choices.tsx';
import { Captioned } from '../../design/fields.tsx';
import { Banner } from '../../design/pane-frame.tsx';
import { Term } from '../../design/term.tsx';
import { useCircuit } from '../../stores/circuit.ts';
import { updateWorkspace, useWorkspace } from '../../stores/workspace.ts';
import styles from './editor.module.css';
import { ProjectOptions } from './project-options.tsx';

const MOST_RESET_CHOICES = 100;
const CLOCK_MODES: ClockMode[] = ['one', 'free'];
const INITS: Record<string, Reset> = { 0: 0, 1: 1, free: 'free' };

function choose(changes: LoadOptions): void {
  updateWorkspace({ loadOptions: { ...useWorkspace.getState().loadOptions, ...changes } });
}

export function LoadOptionControls(): ReactNode {
  const options = useWorkspace(({ loadOptions }) => loadOptions);
  const circuit = useCircuit((state) => state.circuit);
  const reading = useCircuit((state) => state.reading);
  const open = circuit?.latches.filter(({ resetIsOpen }) => resetIsOpen) ?? [];
  const modules = [...new Set([...(reading?.modules ?? []), ...(options.top === undefined ? [] : [options.top])])];
  const tasks = [...new Set([reading?.tasks ?? [], options.task ?? []].flat())];
  const hasProject = options.sources ?? options.defines ?? options.parameters ?? options.includes;
  const mayResetThroughInput =
    reading?.suggestedReset !== undefined || (reading?.format === 'verilog' && open.length > 0);
  const inputs = circuit?.inputs.slice(0, MOST_RESET_CHOICES).map(({ name }) => name) ?? [];
  const resets = new Set(
    [reading?.suggestedReset ?? [], options.reset ?? [], ...inputs.map((name) => [name, `${name}=0`])].flat(),
  );
  const resetChoices = [...resets].map(
    (value): Choice<string> => ({ value, label: value.endsWith('=0') ? `${value.slice(0, -2)} low` : `${value} high` }),
  );
  return (
    <div className={styles.options}>
      {(tasks.length > 1 || options.task !== undefined) && (
        <Captioned caption="Task">
          <Select
            label="Task"
            value={options.task ?? ''}
            options={[
              { value: '', label: options.task ? 'default' : reading?.task ? `${reading.task} (default)` : 'choose…' },
              ...tasks,
            ]}
            onChange={(value) => choose({ task: value || undefined })}
          />
        </Captioned>
      )}
      {open.length > 0 && (
        <Captioned
          caption={
            <Term
              meaning={`The file gives no reset value to ${counted(open.length, 'latch', 'latches')}. A free one starts at both 0 and 1.`}
            >
              Unset latches start at
            </Term>
          }
        >
          <Segmented
            label="Value of open resets"
            value={String(options.init ?? open[0].reset)}
            options={Object.keys(INITS)}
            onChange={(value) => choose({ init: INITS[value] })}
          />
        </Captioned>
      )}
      {(mayResetThroughInput || options.reset !== undefined) && (
        <Captioned
          caption={
            <Term meaning="The run starts where holding this input leaves the design, and the input is then released for good.">
              Reset by
            </Term>
          }
        >
          <Select
            label="Reset input"
            value={options.reset ?? ''}
            options={[{ value: '', label: 'none' }, ...resetChoices]}
            onChange={(value) => choose({ reset: value || undefined })}
          />
        </Captioned>
      )}
      {(reading?.defaultClocks ?? options.clocks) && (
        <Captioned
          caption={
            <Term meaning="With one clock, all registers tick together. With free clocks, each clock input may change in any cycle, and a register acts only at its own clock's edge.">
              Clocks
            </Term>
          }
        >
          <Segmented
            label="Clocks"
            value={options.clocks ?? reading?.defaultClocks ?? 'one'}
            options={CLOCK_MODES}
            onChange={(value) => choose({ clocks: value === reading?.defaultClocks ? undefined : value })}
          />
        </Captioned>
      )}
      {(modules.length > 1 || options.top !== undefined) && (
        <Captioned caption="Top">
          <Select
            label="Top module"
            value={options.top ?? ''}
            options={[
              { value: '', label: options.top === undefined && reading?.top ? `${reading.top} (found)` : 'automatic' },
              ...modules,
            ]}
            onChange={(value) => choose({ top: value || undefined, reset: undefined })}
          />
        </Captioned>
      )}
      {(reading?.format === 'verilog' || hasProject) && <ProjectOptions options={options} onChange={choose} />}
    </div>
  );
}

/** Offered only while some latch starts free, since that is when it changes the answer most. */
export function ResetOffer(): ReactNode {
  const isChosen = useWorkspace(({ loadOptions }) => loadOptions.reset !== undefined);
  const suggested = useCircuit(({ reading }) => reading?.suggestedReset);
  const startsFree = useCircuit(({ circuit }) => circuit?.latches.some(({ reset }) => reset === 'free'));
  if (isChosen || !suggested || !startsFree) return null;
  return (
    <Banner>
      <div className={styles.offer}>
        <span>
          Some latches start free, but <code>{suggested.replace(/=0$/, '')}</code> seems to reset them.
        </span>
        <Button onClick={() => choose({ reset: suggested })}>Start from reset</Button>
      </div>
    </Banner>
  );
}
