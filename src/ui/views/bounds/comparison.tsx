/** Two results compared as sets. */

import { Dices, Hourglass } from 'lucide-react';
import { type ReactNode, type RefObject, useState } from 'react';
import { latchValues, valuesText } from '../../../circuit/bus-values.ts';
import type { Circuit, State } from '../../../circuit/circuit.ts';
import type { Difference } from '../../../engine/queries/sets/difference.ts';
import { OPEN } from '../../../engine/queries/sets/pair-table.ts';
import type { StateSet } from '../../../machine/state-set.ts';
import { Button, IconButton } from '../../design/button.tsx';
import { Checkbox } from '../../design/choices.tsx';
import { Count, statesNoun } from '../../design/count.tsx';
import { Swatch } from '../../design/legend.tsx';
import { Banner, Spinner } from '../../design/pane-frame.tsx';
import { useAnswer } from '../../engine/use-answer.ts';
import { selectState, useSelection } from '../../stores/selection.ts';
import styles from './bounds.module.css';
import { DisputedPairs } from './disputed-pairs.tsx';
import { HeatMap } from './heat-map.tsx';
import type { Holding } from './holdings.ts';
import { inclusionSentence, isEmpty } from './inclusion.ts';

interface ComparisonProps {
  readonly holdings: readonly [Holding, Holding];
  readonly sets: readonly [StateSet, StateSet];
  readonly svgRef: RefObject<SVGSVGElement | null>;
}

const SAMPLES = 3;
const LATCHES_AT_FIRST = 16;
const MOST_LATCHES = 80;
const MORE_EFFORT = 8;
const SLOW = { lane: 'slow' };

export function Comparison({ holdings, sets, svgRef }: ComparisonProps): ReactNode {
  const { circuit } = holdings[0];
  const [effort, setEffort] = useState(1);
  const [seed, setSeed] = useState(0);
  const [isWide, setWide] = useState(false);
  const asked = { circuit, samples: SAMPLES, seed, effort };
  const differences = [
    useAnswer('setDifference', { ...asked, inside: sets[0], outside: sets[1] }, SLOW),
    useAnswer('setDifference', { ...asked, inside: sets[1], outside: sets[0] }, SLOW),
  ];
  const pairs = useAnswer(
    'latchPairs',
    { circuit, sets, mostLatches: isWide ? MOST_LATCHES : LATCHES_AT_FIRST, effort },
    SLOW,
  );
  const [first, second] = differences.map(({ data }) => data);
  const error = [...differences, pairs].find((answer) => answer.error)?.error;
  const isOpen =
    differences.some(({ data }) => data && data.size.is !== 'exact') ||
    pairs.data?.cells.some((cells) => cells.includes(OPEN));

  return (
    <div className={styles.comparison}>
      <div className={styles.findings}>
        {error && <Banner severity="error">{error.message}</Banner>}
        <strong data-testid="inclusion">
          {first && second
            ? inclusionSentence(
                holdings.map(({ label }) => label),
                [first, second],
              )
            : !error && <Spinner label="Comparing" />}
        </strong>
        {pairs.data && <DisputedPairs circuit={circuit} pairs={pairs.data} holdings={holdings} />}
        {[first, second].map(
          (difference, at) =>
            difference && (
              <OnlyIn
                key={holdings[at].key}
                holding={holdings[at]}
                difference={difference}
                onMore={() => setSeed(seed + 1)}
              />
            ),
        )}
        {circuit.latches.length > LATCHES_AT_FIRST && (
          <Checkbox
            label={circuit.latches.length > MOST_LATCHES ? `Map ${MOST_LATCHES} latches` : 'Map all latches'}
            checked={isWide}
            onChange={setWide}
          />
        )}
        {isOpen && (
          <Button
            icon={Hourglass}
            hint="The sets were too large to conjoin in the time allowed"
            onClick={() => setEffort(effort * MORE_EFFORT)}
          >
            Try for longer
          </Button>
        )}
      </div>
      {pairs.data
        ? pairs.data.latches.length > 0 && (
            <HeatMap circuit={circuit} pairs={pairs.data} holdings={holdings} svgRef={svgRef} />
          )
        : !error && (
            <div className={styles.findings}>
              <Spinner label="Comparing latch pairs" />
            </div>
          )}
    </div>
  );
}

function OnlyIn({
  holding,
  difference,
  onMore,
}: {
  holding: Holding;
  difference: Difference;
  onMore(): void;
}): ReactNode {
  const { size, samples } = difference;
  const selected = useSelection(({ state }) => state?.join(''));
  const isUnknown = size.is === 'at-least' && size.states === 0n;
  return (
    <section aria-label={`Only in ${holding.label}`}>
      <div className={styles.heading}>
        <span className={styles.name}>
          <Swatch shape="dot" colour={holding.colour} />
          Only in {holding.label}:{' '}
          {isEmpty(difference) ? (
            'none'
          ) : isUnknown ? (
            'not known'
          ) : (
            <strong>
              <Count value={size} /> {statesNoun(size.states)}
            </strong>
          )}
        </span>
        {samples.length > 0 && (size.is !== 'exact' || size.states > samples.length) && (
          <IconButton icon={Dices} label="Other samples" onClick={onMore} />
        )}
      </div>
      {samples.map((state) => (
        <button
          key={state.join('')}
          type="button"
          className={styles.sample}
          title="Select this state"
          aria-pressed={state.join('') === selected}
          onClick={() => selectState(state)}
        >
          {stateText(holding.circuit, state)}
        </button>
      ))}
    </section>
  );
}

/** By name while that fits a line, and else as bits in the file's order. */
function stateText(circuit: Circuit, state: State): string {
  const named = valuesText(latchValues(circuit, state));
  return named.length <= 44 ? named : state.join('');
}
