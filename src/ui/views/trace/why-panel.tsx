/** The causes of a value, one level at a time. Picking a cause makes it the question; the trail above leads back. */

import { ChevronRight, X } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { splitBitName } from '../../../circuit/buses.ts';
import type { Circuit, SourcePosition } from '../../../circuit/circuit.ts';
import { variableOfNet } from '../../../circuit/variables.ts';
import type { Grid } from '../../../evidence/causes/grid.ts';
import { type Answer, type Cause, kindOfNet, Why } from '../../../evidence/causes/why.ts';
import { ICON_SIZE, IconButton, LinkButton } from '../../design/button.tsx';
import { revealSource } from '../../stores/selection.ts';
import { valueText } from './radix.ts';
import { inputRoots, resetRoots } from './roots.ts';
import { type Catalogue, rowsNamed } from './rows.ts';
import { followCause, useTraceView } from './view-state.ts';
import styles from './why.module.css';

interface WhyPanelProps {
  readonly circuit: Circuit;
  readonly catalogue: Catalogue;
  readonly values: Grid;
  /** All that the question rests on, once that is known. */
  readonly causes?: Grid;
}

const MOST_LISTED = 40;

export function WhyPanel({ circuit, catalogue, values, causes }: WhyPanelProps): ReactNode {
  const trail = useTraceView(({ trail }) => trail);
  const radix = useTraceView(({ radix }) => radix);
  const question = trail[trail.length - 1];
  const why = useMemo(() => new Why(circuit, values), [circuit, values]);
  const answer = useMemo(() => why.answer(question), [why, question]);
  const inputs = useMemo(
    () => causes && inputRoots(circuit, values, causes, MOST_LISTED + 1),
    [circuit, values, causes],
  );
  const resets = useMemo(() => causes && resetRoots(circuit, causes), [circuit, causes]);
  const asked = useRef<HTMLDivElement>(null);
  // The button that was pressed is gone, so the keyboard goes on from the new question.
  useEffect(() => {
    if (trail.length > 1) asked.current?.focus({ preventScroll: true });
    asked.current?.scrollIntoView({ block: 'nearest' });
  }, [trail]);

  /** One bit by itself, and several as the value of their bus. Any bit of a model's variable stands for the variable. */
  const equation = ({ nets, frame }: Cause): string => {
    const variable = variableOfNet(circuit, nets[0].name);
    const proposed = variable?.role === 'auxiliary' && {
      ...variable,
      nets: circuit.inputs.filter(({ name }) => variable.bits.includes(name)),
    };
    const row = proposed ||
      ((nets.length > 1 || variable) && rowsNamed(catalogue.byName, [nets[0].name])[0]) || { name: nets[0].name, nets };
    return `${row.name} = ${valueText(values, row, frame, radix)}`;
  };
  const item = (cause: Cause & { last?: number }, depth: number): ReactNode => (
    <li key={`${depth} ${cause.frame} ${cause.nets[0].name}`}>
      <button
        type="button"
        className={styles.cause}
        title={cause.nets.map(({ name }) => name).join(' ')}
        onClick={() => followCause(cause, depth)}
      >
        <code>{equation(cause)}</code>
        <span>
          {cause.last !== undefined && cause.last > cause.frame
            ? `cycles ${cause.frame}–${cause.last}`
            : `cycle ${cause.frame}`}
        </span>
        <ChevronRight size={ICON_SIZE} />
      </button>
    </li>
  );
  const list = (title: string, items: readonly Cause[] = []): ReactNode =>
    items.length > 0 && (
      <>
        <h4>{title}</h4>
        <ul aria-label={title}>{items.slice(0, MOST_LISTED).map((cause) => item(cause, trail.length))}</ul>
        {items.length > MOST_LISTED && <p>More are lit in the waveform.</p>}
      </>
    );
  const busWidth = rowsNamed(catalogue.byName, [question.nets[0].name])[0]?.nets.length ?? 1;
  const bits = question.nets.flatMap(({ name }) => splitBitName(name)?.index ?? []).sort((one, other) => other - one);
  const own = question.nets[0].position;
  const lines = answer.through.length > 0 ? answer.through : own ? [own] : [];

  return (
    <section className={styles.panel} aria-label="Why">
      <IconButton
        className={styles.close}
        icon={X}
        label="Close the explanation"
        onClick={() => useTraceView.setState({ trail: [] })}
      />
      <div className={styles.content}>
        <ol className={styles.trail} aria-label="Asked so far">
          {trail.slice(0, -1).map(item)}
        </ol>
        <div ref={asked} className={styles.asked} tabIndex={-1}>
          <h3>
            Why is <code>{equation(question)}</code> at cycle {question.frame}?
          </h3>
          <p>
            {!circuit.model && bits.length > 1 && bits.length < busWidth && `Bits ${bits.join(', ')} matter. `}
            {sentence(circuit, question, answer)}{' '}
            {lines.map((position) => (
              <LineLink key={`${position.file}:${position.line}`} position={position} />
            ))}
          </p>
          {list('Because', answer.causes)}
        </div>
        {answer.causes.length > 0 && list('Inputs that it comes down to', inputs)}
        {answer.causes.length > 0 && list('Initial values that it comes down to', resets)}
      </div>
    </section>
  );
}

function LineLink({ position }: { position: SourcePosition }): ReactNode {
  return (
    <LinkButton title={position.file} onClick={() => revealSource(position)}>
      line {position.line}
    </LinkButton>
  );
}

function sentence(circuit: Circuit, { nets: [net], frame }: Cause, { causes, heldSince }: Answer): string {
  const kind = kindOfNet(circuit, net);
  if (kind === 'input') return 'It is an input, which the trace chose.';
  if (kind === 'latch' && frame === 0) {
    const isFree = circuit.latches.find(({ name }) => name === net.name)?.reset === 'free';
    return isFree ? 'It has no reset value, so the trace chose its first one.' : 'That is its reset value.';
  }
  if (causes.length === 0) return kind === 'latch' ? 'It takes a constant.' : 'It is constant.';
  if (heldSince !== undefined) return `It has kept its value since cycle ${heldSince}.`;
  if (kind === 'latch' && circuit.model) return 'It took this value from the cycle before.';
  if (kind === 'latch') return 'It is a latch, and took this value from the cycle before.';
  return net.driver ? `It is the output of ${net.driver.type}.` : 'It is computed within the cycle.';
}
