import type { Command } from 'commander';
import type { Circuit } from '../../circuit/circuit.ts';
import type { Answer, RunResult } from '../../engine/protocol.ts';
import { reachSentence } from '../../engine/summary.ts';
import { allDigits, formatCount } from '../../support/format-count.ts';
import { EXIT } from '../exit-status.ts';
import { openCircuit } from '../files.ts';
import { addRunFlags, type RunFlags } from '../flags.ts';
import { print, printJson, Session, stoppedField } from '../session.ts';

export function addReach(program: Command): void {
  const command = program.command('reach <FILE>').description('compute or bound the reachable states');
  addRunFlags(command, 'bfs').action(reach);
}

async function reach(file: string, flags: RunFlags): Promise<void> {
  const session = new Session(flags);
  const circuit = await openCircuit(file, flags);
  const result = await session.run({ circuit, verb: 'reach' });
  const { answer } = result;
  if (!answer) throw new Error('the run gave no answer');
  if (flags.json) printJson(reachJson(circuit, result, answer));
  else print(...reachLines(circuit, result, answer));
  process.exitCode = result.stopped === 'done' ? EXIT.done : EXIT.undecided;
}

function reachJson(circuit: Circuit, result: RunResult, answer: Answer): object {
  const steps = result.steps.flatMap(({ reached }) => reached ?? []);
  return {
    strategy: result.strategy,
    by: result.by,
    options: result.options,
    latches: circuit.latches.length,
    stopped: stoppedField(result),
    bound: answer.bound,
    states: String(answer.size.states),
    statesExact: answer.size.is === 'exact',
    depth: result.depth,
    steps: (steps.length > 0 ? steps : [answer]).map(({ size, nodes }) => ({ states: String(size.states), nodes })),
    peakNodes: result.peakNodes,
    seconds: result.seconds,
  };
}

function reachLines(circuit: Circuit, result: RunResult, answer: Answer): string[] {
  const { states, is } = answer.size;
  const lines = [reachSentence(answer, circuit.latches.length, Math.max(0, result.steps.length - 1), result.seconds)];
  if (formatCount(states) !== allDigits(states)) lines.push(`In full: ${states}`);
  if (is !== 'exact') lines.push('The count only bounds the size of the set that was computed.');
  if (result.stopped !== 'done' || result.by) lines.push(result.says);
  return lines;
}
