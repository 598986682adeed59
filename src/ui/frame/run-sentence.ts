/** A run in one plain sentence, true at every moment of it. */
import type { RunResult } from '../../engine/protocol.ts';
import type { Run } from '../../engine/run.ts';
import { reachSentence } from '../../engine/summary.ts';
import { counted, formatSeconds } from '../../support/format-count.ts';
import type { Tone } from '../design/tones.ts';

export interface RunSentence {
  readonly text: string;
  readonly tone?: Tone;
}

type Told = Pick<Run, 'request' | 'steps' | 'answer' | 'findings' | 'error'> & {
  readonly result?: Pick<RunResult, 'seconds'>;
};

export function runSentence(run: Told): RunSentence {
  if (run.error) return { text: `The run failed: ${run.error.message}` };
  const steps = Math.max(0, run.steps.length - 1);
  const seconds = run.result?.seconds ?? run.steps.at(-1)?.seconds ?? 0;
  if (run.request.verb === 'check') {
    const { text, tone } = verdicts(run);
    return { text: `${text} (a run of ${counted(steps, 'step')}, ${formatSeconds(seconds)})`, tone };
  }
  if (!run.answer) return { text: 'Starting…' };
  return {
    text: reachSentence(run.answer, run.request.circuit, steps, seconds),
    tone: run.answer.bound,
  };
}

function verdicts({ request, findings }: Told): RunSentence {
  const properties = request.properties ?? [];
  const isGoal = properties.map((property) => property.kind === 'safety' && property.isCover);
  const claims = findings.filter(({ property }) => !isGoal[property]);
  const count = (verdict: string): number => claims.filter((finding) => finding.verdict === verdict).length;
  const [fail, hold, open] = [count('fails'), count('holds'), count('unknown')];
  if (claims.length === 0) {
    const met = findings.filter(({ verdict }) => verdict === 'fails').length;
    return { text: `${met} of ${counted(findings.length, 'cover goal')} reached` };
  }
  const tone = fail > 0 ? 'bad' : open === 0 ? 'exact' : undefined;
  if (claims.length === 1)
    return { text: `The property ${fail ? 'fails' : hold ? 'holds' : 'is still unknown'}`, tone };
  if (hold === claims.length) return { text: `${hold === 2 ? 'Both' : `All ${hold}`} properties hold`, tone };
  const parts = [
    fail > 0 && counted(fail, 'fails', 'fail'),
    hold > 0 && counted(hold, 'holds', 'hold'),
    open > 0 && counted(open, 'is unknown', 'are unknown'),
  ];
  return { text: `Of ${claims.length} properties, ${parts.filter(Boolean).join(', ')}`, tone };
}
