import type { Command } from 'commander';
import { type Bracket, gapBits, type Side, WEAK_SIDE_SENTENCES, weakSide } from '../../engine/close-in/bracket.ts';
import { type Closing, closeIn, DEFAULT_CLOSING_SECONDS } from '../../engine/close-in/close-in.ts';
import { STOP_SENTENCES } from '../../engine/protocol.ts';
import { boundJson } from '../../engine/result-json.ts';
import { formatBits, formatEstimate } from '../../explain/wording.ts';
import { formatCount, formatSeconds } from '../../support/format-count.ts';
import { EXIT } from '../exit-status.ts';
import { addLimitFlags, addLoadFlags, type RunFlags, withSources } from '../flags.ts';
import { print, printJson } from '../output.ts';
import { Session, showProgress } from '../session.ts';

export function addBound(program: Command): void {
  const command = program
    .command('bound <FILE> [MORE...]')
    .description(
      `close in on the number of reachable states from both sides, for ${DEFAULT_CLOSING_SECONDS} s unless told`,
    );
  addLimitFlags(addLoadFlags(command)).action(withSources(bound));
}

async function bound(file: string, flags: RunFlags): Promise<void> {
  const session = new Session({ ...flags, timeLimit: flags.timeLimit ?? DEFAULT_CLOSING_SECONDS });
  const circuit = await session.open(file);
  const { workers, seed, memory: megabytes, maxSteps: steps } = flags;
  const closing = await closeIn(
    session.engine,
    { circuit, workers, seed, megabytes, steps, seconds: session.secondsLeft },
    { signal: session.catchInterrupt(), onProgress: (bracket) => showProgress(progressLine(bracket)) },
  );
  showProgress('');
  if (flags.json) printJson(boundJson(circuit, closing));
  else print(...closingLines(closing));
  process.exitCode = closing.stopped === 'done' ? EXIT.done : EXIT.undecided;
}

const intervalText = ({ lower, upper }: Bracket): string => `${formatCount(lower)} ≤ reachable ≤ ${formatCount(upper)}`;

const progressLine = (bracket: Bracket): string =>
  `${process.uptime().toFixed(1)} s: ${intervalText(bracket)} (${bracket.working.join(', ')})`;

function closingLines(closing: Closing): string[] {
  const { lower, estimate, gains, stopped, seconds } = closing;
  if (stopped === 'done')
    return [
      `The bounds meet: exactly ${formatCount(lower)} ${lower === 1n ? 'state is' : 'states are'} reachable (${formatSeconds(seconds)}).`,
    ];
  const source = (side: Side): string[] => {
    const last = gains.findLast((gain) => gain.side === side);
    return last ? [`The ${side} bound came from ${last.by}, after ${formatSeconds(last.seconds)}.`] : [];
  };
  const weak = weakSide(closing);
  return [
    `${intervalText(closing)}: a gap of ${formatBits(gapBits(closing))}. Both bounds are proved.`,
    ...source('lower'),
    ...source('upper'),
    ...(estimate !== undefined && weak
      ? [`Estimate, not proved: ${formatEstimate(estimate)} states. ${WEAK_SIDE_SENTENCES[weak]}`]
      : []),
    STOP_SENTENCES[stopped],
  ];
}
