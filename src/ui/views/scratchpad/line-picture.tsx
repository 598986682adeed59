/** The picture of one line: its BDD, with a fixpoint's iterates; its decision tree; or the apply that made it. */

import { X } from 'lucide-react';
import { type ReactNode, type RefObject, useEffect, useMemo, useState } from 'react';
import type { Circuit } from '../../../circuit/circuit.ts';
import type { Evaluated, Value } from '../../../engine/expressions/evaluate.ts';
import type { BddSubject, Fixing } from '../../../engine/queries/sets/bdd-subject.ts';
import { bddSet } from '../../../machine/state-set.ts';
import { variableName } from '../../../machine/variables.ts';
import { counted } from '../../../support/format-count.ts';
import { sum } from '../../../support/numbers.ts';
import { Button } from '../../design/button.tsx';
import { Count, statesNoun } from '../../design/count.tsx';
import { EmptyState } from '../../design/pane-frame.tsx';
import { useQuery } from '../../engine/use-query.ts';
import { selectSet, selectValue, useSelection } from '../../stores/selection.ts';
import { fixingText } from '../bdd/level-label.ts';
import { LevelsPicture } from '../bdd/levels-picture.tsx';
import common from '../charts/picture.module.css';
import { shortened } from '../charts/text.ts';
import { ApplyPicture } from './apply-picture.tsx';
import type { LineForm } from './focus.ts';
import { Stepper } from './stepper.tsx';
import { MOST_TREE_VARIABLES, TreePicture } from './tree-picture.tsx';

interface LinePictureProps {
  readonly circuit: Circuit;
  readonly label: string;
  readonly value: Evaluated;
  readonly form: LineForm;
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

const LONGEST_LABEL = 36;

const treeVariables = ({ variables, drawn }: Evaluated): readonly number[] => variables ?? Array.from(drawn.order);

export function formsOf(value: Evaluated): LineForm[] {
  const { length } = treeVariables(value);
  const hasTree = length > 0 && length <= MOST_TREE_VARIABLES;
  return ['bdd', ...(hasTree ? (['tree'] as const) : []), ...(value.applied ? (['apply'] as const) : [])];
}

/** A circuit in which the free variables have their names. It is for labels alone. */
export function withFreeNames(circuit: Circuit, { free }: Evaluated): Circuit {
  return { ...circuit, inputs: [...circuit.inputs, ...free.map((name) => ({ name, literal: 0 }))] };
}

export function LinePicture({ circuit, label, value, form, svgRef }: LinePictureProps): ReactNode {
  const named = useMemo(() => withFreeNames(circuit, value), [circuit, value]);
  const [order, setOrder] = useState<readonly number[]>();
  const [round, setRound] = useState<{ of: Evaluated; at: number }>();
  const { fixpoint, applied } = value;
  const iterates = fixpoint?.iterates ?? [];
  const at = round?.of === value ? round.at : iterates.length;
  const shown: Value = iterates[at] ?? value;
  useSelected(
    circuit,
    value.variables ? undefined : shown,
    iterates[at] ? `${fixpoint?.name} after ${counted(at, 'round')}` : label,
  );

  const source = useMemo(() => (value.variables ? { bdd: shown.bdd } : { set: bddSet(shown.bdd) }), [value, shown]);
  const levels = useMemo(() => {
    const own = form === 'apply' && applied ? applied.variables : treeVariables(value);
    const rank = (variable: number): number => (form === 'tree' ? (order?.indexOf(variable) ?? 0) : 0);
    const variables = own.toSorted((one, other) => rank(one) - rank(other));
    return { variables, names: variables.map((variable) => variableName(named, variable)), svgRef };
  }, [form, applied, value, order, named, svgRef]);

  if (form === 'tree') return <TreePicture key={label} bdd={value.drawn} {...levels} />;
  if (form === 'apply' && applied) return <ApplyPicture key={label} applied={applied} {...levels} />;
  return (
    <div className={common.column}>
      <Graph
        key={label}
        circuit={circuit}
        named={named}
        source={source}
        order={order}
        svgRef={svgRef}
        onOrder={setOrder}
      />
      {fixpoint && (
        <Stepper noun="round" at={at} count={iterates.length + 1} onMove={(next) => setRound({ of: value, at: next })}>
          {iterates[at] ? (
            <>
              <code>{fixpoint.name}</code> after {counted(at, 'round')}: <Count value={shown.count} />{' '}
              {statesNoun(shown.count)}.{at === fixpoint.rounds && ' Nothing changed, so this is the fixpoint.'}
            </>
          ) : (
            <>
              The line's value. <code>{fixpoint.name}</code> took {counted(fixpoint.rounds, 'round')}; go back to see
              them.
            </>
          )}
        </Stepper>
      )}
    </div>
  );
}

/** A set of states is the selected one for as long as it is shown here, or until another is picked. */
function useSelected(circuit: Circuit, value: Value | undefined, label: string): void {
  useEffect(() => {
    if (value) selectValue(circuit, shortened(label, LONGEST_LABEL), value);
  }, [circuit, value, label]);
  const isFunction = value === undefined;
  useEffect(() => {
    if (isFunction && useSelection.getState().set?.kind === 'given') selectSet(undefined);
  }, [isFunction]);
}

interface GraphProps extends Pick<LinePictureProps, 'circuit' | 'svgRef'> {
  readonly named: Circuit;
  readonly source: BddSubject['source'];
  readonly order?: readonly number[];
  onOrder(order: readonly number[]): void;
}

function Graph({ circuit, named, source, order, svgRef, onOrder }: GraphProps): ReactNode {
  const [fixed, setFixed] = useState<readonly Fixing[]>([]);
  const { data: picture, error } = useQuery('drawBdd', {
    circuit,
    source,
    complementEdges: false,
    order,
    fixed,
  });
  const zoomInto = (more: readonly Fixing[]): void => setFixed([...new Map([...fixed, ...more])]);
  const move = (variable: number, level: number): void =>
    onOrder(picture?.variables.filter((other) => other !== variable).toSpliced(level, 0, variable) ?? []);
  return (
    <>
      {fixed.length > 0 && (
        <div className={common.strip}>
          Cofactor
          <Button icon={X} hint="Back to the whole BDD" onClick={() => setFixed([])}>
            {shortened(fixed.map((fixing) => fixingText(named, fixing)).join(' '), LONGEST_LABEL)}
          </Button>
        </div>
      )}
      <div className={common.stage}>
        {error && <EmptyState title="Not drawn">{error.message}</EmptyState>}
        {picture && (
          <LevelsPicture
            circuit={named}
            picture={picture}
            showsProfile={!picture.drawing}
            svgRef={svgRef}
            move={move}
            fix={(variable, bit) => zoomInto([[variable, bit]])}
            zoomInto={zoomInto}
          />
        )}
      </div>
      {picture && order && (
        <p className={common.strip} role="status">
          {counted(sum(picture.profile), 'node')} in this order
        </p>
      )}
    </>
  );
}
