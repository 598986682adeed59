/** The gap between the best bounds on one line, in bits, with the estimate and what to run next. */
import { FoldVertical, Minimize2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { WEAK_SIDE_SENTENCES, weakSide } from '../../../engine/close-in/bracket.ts';
import type { Subject } from '../../../explain/explanation.ts';
import type { LossReport } from '../../../explain/losses/report.ts';
import { log2 } from '../../../support/numbers.ts';
import { Button } from '../../design/button.tsx';
import { useSize } from '../../design/use-size.ts';
import { attempt } from '../../stores/notices.ts';
import type { RunEntry } from '../../stores/runs.ts';
import { startClosing } from '../bounds/close-in.ts';
import { intervalOfHolding, useHoldings } from '../bounds/holdings.ts';
import { jointInterval } from '../bounds/interval.ts';
import common from '../charts/picture.module.css';
import shared from '../explain/explain.module.css';
import { tighten } from '../explain/inquiry.ts';
import styles from './looseness.module.css';

const [TOP, THICKNESS, HEIGHT] = [17, 12, 46];
/** The room that a label needs on each side of its mark. */
const HALF_LABEL = 70;

export function GapBar({
  entry,
  subject,
  report,
}: {
  entry: RunEntry;
  subject: Subject;
  report: LossReport;
}): ReactNode {
  const [sizeRef, { width }] = useSize();
  const holdings = useHoldings().filter(({ circuit }) => circuit === entry.circuit);
  const { exact, estimate, together } = report;
  if (subject.bound !== 'over' || (exact?.states ?? 0n) === subject.size.states) return null;
  const lower = exact?.states ?? jointInterval(holdings.map(intervalOfHolding)).lower.at(-1)?.states ?? 1n;
  const [low, high] = [log2(lower || 1n), log2(subject.size.states)];
  const repaired = together ? log2(together.size.states) : high;
  const guess = estimate === undefined ? undefined : Math.max(low, estimate);
  const x = (bits: number): number => (width * (bits - low)) / (high - low || 1);
  const label = (bits: number, y: number, text: string): ReactNode => (
    <text x={Math.max(HALF_LABEL, Math.min(width - HALF_LABEL, x(bits)))} y={y} textAnchor="middle">
      {text}
    </text>
  );
  const power = (bits: number): string => `${bits.toFixed(1)} bits`;
  const weak = exact ? 'upper' : weakSide({ lower, upper: subject.size.states, estimate: guess });
  return (
    <section>
      <div ref={sizeRef} className={styles.gap}>
        {width > 0 && (
          <svg
            className={common.picture}
            width={width}
            height={HEIGHT}
            role="img"
            aria-label="The gap between the bounds, in bits"
          >
            <rect y={TOP} width={width} height={THICKNESS} fill="var(--over-soft)" />
            <rect x={x(repaired)} y={TOP} width={width - x(repaired)} height={THICKNESS} fill="var(--over)" />
            <path
              d={`M1,${TOP - 3}v${THICKNESS + 6}`}
              stroke={exact ? 'var(--exact)' : 'var(--under)'}
              strokeWidth={3}
            />
            <text y={11}>
              {exact ? 'reachable' : 'best lower bound'}: {power(low)}
            </text>
            <text x={width} y={11} textAnchor="end">
              this run: {power(high)}
            </text>
            {guess !== undefined && (
              <>
                <path
                  d={`M${x(guess)},${TOP - 3}v${THICKNESS + 7}`}
                  stroke="var(--text)"
                  strokeWidth={1.5}
                  strokeDasharray="2 2"
                />
                {label(
                  low + ((high - low) * Math.min(x(guess), together ? width - 3 * HALF_LABEL - 20 : width)) / width,
                  HEIGHT - 3,
                  `estimate: ${power(guess)}`,
                )}
              </>
            )}
            {together && (
              <text x={width} y={HEIGHT - 3} textAnchor="end" fill="var(--over)">
                proved losses: {power(high - repaired)}
              </text>
            )}
          </svg>
        )}
      </div>
      {weak && (
        <p className={shared.line}>
          {!exact && WEAK_SIDE_SENTENCES[weak]}
          {weak === 'lower' && (
            <Button
              icon={FoldVertical}
              hint="Work on both sides, and most on the one that gains"
              onClick={() => attempt(startClosing)}
            >
              Close in
            </Button>
          )}
          {weak === 'upper' && !exact && (
            <Button
              icon={Minimize2}
              hint="Also try other blocks and methods"
              onClick={() => attempt(() => tighten(entry))}
            >
              Tighten
            </Button>
          )}
        </p>
      )}
    </section>
  );
}
