import { useEffect, useMemo, useState } from 'react';
import { CircuitBuilder } from '../../../circuit/builder.ts';
import type { Circuit } from '../../../circuit/circuit.ts';
import { engine } from '../../engine/engine.ts';
import { useCircuit } from '../../stores/circuit.ts';
import { notifyError } from '../../stores/notices.ts';
import { type RunEntry, useRuns } from '../../stores/runs.ts';
import { useStrategies } from '../../stores/strategies.ts';
import { LineEvaluator, type LineResult, type LineSources, MOST_SECONDS } from './lines.ts';
import { lookUp } from './run-sets.ts';

const NO_CIRCUIT = new CircuitBuilder('scratchpad').finish();
const LIMITS = { seconds: MOST_SECONDS, megabytes: 512 };
const TYPING_PAUSE_MILLISECONDS = 120;

export interface Lines {
  readonly circuit: Circuit;
  /** The runs whose sets can be named. */
  readonly runs: readonly RunEntry[];
  /** While a line is evaluated, it keeps the result of its earlier text. */
  readonly results: readonly LineResult[];
}

const isEndedOrPaused = ({ isStale, status }: RunEntry): boolean =>
  !isStale && (status === 'ended' || status === 'paused');

export function useLines(lines: readonly string[]): Lines {
  const circuit = useCircuit((state) => state.circuit) ?? NO_CIRCUIT;
  const runsKey = useRuns(({ runs }) =>
    runs
      .filter(isEndedOrPaused)
      .map(({ id, stepCount }) => [id, stepCount])
      .join(),
  );
  const runs = useMemo(() => (runsKey ? useRuns.getState().runs.filter(isEndedOrPaused) : []), [runsKey]);
  const [evaluator] = useState(() => new LineEvaluator());
  const [found, setFound] = useState<Omit<Lines, 'runs'>>({ circuit, results: [] });

  useEffect(() => {
    const abort = new AbortController();
    const { signal } = abort;
    const strategies = useStrategies.getState().map(({ id }) => id);
    const isNet = (name: string): boolean =>
      name !== 'reached' && circuit.nets.some((net) => net.name === name || net.name.startsWith(`${name}[`));
    const sources: LineSources = {
      circuit,
      lookUp: (name) => {
        const published = lookUp(name, runs, strategies);
        return published && !isNet(name) ? published : undefined;
      },
      evaluate: (expression) =>
        engine.query('evaluate', { ...expression, limits: LIMITS }, { lane: 'scratchpad', signal }),
    };
    const evaluateAll = async (): Promise<void> => {
      const results: LineResult[] = [];
      for await (const result of evaluator.results(lines, sources)) {
        if (signal.aborted) return;
        results.push(result);
        const done = [...results];
        setFound((old) => ({
          circuit,
          results: [...done, ...(old.circuit === circuit ? old.results.slice(done.length) : [])],
        }));
      }
    };
    const pause = setTimeout(
      () => evaluateAll().catch((error) => signal.aborted || notifyError(error)),
      TYPING_PAUSE_MILLISECONDS,
    );
    return () => {
      clearTimeout(pause);
      abort.abort();
    };
  }, [circuit, evaluator, lines, runs]);

  return { circuit, runs, results: found.circuit === circuit ? found.results : [] };
}
