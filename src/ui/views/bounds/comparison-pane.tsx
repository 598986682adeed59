import { GitCompareArrows } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Select } from '../../design/choices.tsx';
import { ExportMenu } from '../../design/export-menu.tsx';
import { Legend } from '../../design/legend.tsx';
import { EmptyState, PaneFrame, Spacer } from '../../design/pane-frame.tsx';
import { hasSameVariables } from '../../stores/variables.ts';
import common from '../charts/picture.module.css';
import { shortened } from '../charts/text.ts';
import { Comparison } from './comparison.tsx';
import { type Holding, useBounds } from './holdings.ts';

export function ComparisonPane({
  holdings,
  formSwitch,
}: {
  holdings: readonly Holding[];
  formSwitch: ReactNode;
}): ReactNode {
  const svgRef = useRef<SVGSVGElement>(null);
  const ticked = useBounds((state) => state.ticked);
  const [chosen, setChosen] = useState<readonly (string | undefined)[]>([]);
  const ended = holdings.filter(({ answer }) => answer?.set);
  const preferred = [
    ...ended.filter(({ key }) => !ticked.includes(key)),
    ...ended.filter(({ key }) => ticked.includes(key)),
  ];
  const first = ended.find(({ key }) => key === chosen[0]) ?? preferred.at(-1);
  const others = preferred.filter(
    (holding) => first && holding !== first && hasSameVariables(first.circuit, holding.circuit),
  );
  const second = others.find(({ key }) => key === chosen[1]) ?? others.at(-1);
  if (!first?.answer?.set || !second?.answer?.set) {
    return (
      <PaneFrame toolbar={formSwitch}>
        <EmptyState icon={GitCompareArrows} title="Nothing to compare yet">
          It takes two runs that have ended, of circuits with the same latches. A run that you stop keeps what it had.
        </EmptyState>
      </PaneFrame>
    );
  }

  const optionsOf = (some: readonly Holding[]): { value: string; label: string }[] =>
    some.map(({ key, label }) => ({ value: key, label }));
  const toolbar = (
    <>
      {formSwitch}
      <Select
        label="First set"
        className={common.narrow}
        value={first.key}
        options={optionsOf(
          ended.filter((holding) =>
            ended.some((other) => other !== holding && hasSameVariables(holding.circuit, other.circuit)),
          ),
        )}
        onChange={(key) => setChosen([key, second.key])}
      />
      <Select
        label="Second set"
        className={common.narrow}
        value={second.key}
        options={optionsOf(others)}
        onChange={(key) => setChosen([first.key, key])}
      />
      <Spacer />
      <ExportMenu name={`${first.circuit.name}-latch-pairs`} svgRef={svgRef} />
    </>
  );
  const legend = [
    {
      label: `below: only ${shortened(first.label, 20)}`,
      colour: first.colour,
      fill: first.colour,
      hint: 'Darker where more of the four pairs of values are in dispute',
    },
    { label: `above: only ${shortened(second.label, 20)}`, colour: second.colour, fill: second.colour },
    { label: 'not known', swatch: <path d="M4 11L14 1" stroke="var(--ink-faint)" /> },
  ];
  return (
    <PaneFrame
      toolbar={toolbar}
      footer={
        <>
          <span className={common.muted}>Values of latch pairs</span>
          <Legend items={legend} />
        </>
      }
    >
      <Comparison
        key={first.key + second.key}
        holdings={[first, second]}
        sets={[first.answer.set, second.answer.set]}
        svgRef={svgRef}
      />
    </PaneFrame>
  );
}
