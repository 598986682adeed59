/** An explanation in the user's names. */

import { blockName, type Plan } from '../approximation/plan.ts';
import { PlanText } from '../approximation/plan-text.ts';
import { cubeValues, initialCondition, userNames } from '../circuit/bus-values.ts';
import { type Circuit, type Literal, latchOf } from '../circuit/circuit.ts';
import { ownLatchCount } from '../circuit/variables.ts';
import type { Cube } from '../machine/clauses/cube.ts';
import { counted } from '../support/format-count.ts';
import type { ImplicationOutlook, Omission, Origin } from './explanation.ts';

export function listed(words: readonly string[], most = 8): string {
  const shown = words.length > most ? [...words.slice(0, most - 1), `${words.length - most + 1} more`] : words;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

export const nameOf = (circuit: Circuit, literal: Literal): string => circuit.latches[latchOf(circuit, literal)].name;

export function valuesOf(circuit: Circuit, cube: Cube): string {
  const values = listed(cubeValues(circuit, cube).map(({ name, text }) => `${name} = ${text}`)) || 'any values';
  const condition = initialCondition(circuit, cube);
  return condition ? `${values} ${condition}` : values;
}

/** Of some latches, with a model's variables in place of their bits. */
export const namesOf = (circuit: Circuit, literals: readonly Literal[]): string[] =>
  userNames(
    circuit,
    literals.map((literal) => nameOf(circuit, literal)),
  );

/** Whether some of the latches mean nothing to the user by themselves. */
export const hasCodeBits = (circuit: Circuit, literals: readonly Literal[]): boolean =>
  literals.some((literal) => namesOf(circuit, [literal])[0] !== nameOf(circuit, literal));

export function coreSentence(circuit: Circuit, core: Cube, isMinimal: boolean): string {
  const doubt = isMinimal ? '' : ' With more effort, some of these might prove needless.';
  return `No reachable state has ${valuesOf(circuit, core)}.${doubt}`;
}

export function originSentences(circuit: Circuit, origin: Origin): string[] {
  const { chain } = origin;
  const [{ step, blocks }] = chain;
  const through = blocks.length > 0 ? `, when ${listed(blocks)} let it pass` : '';
  const entry =
    step === undefined
      ? 'The approximation began with it, and nothing removed it.'
      : `It came in at step ${step}${through}.`;
  if (origin.end === 'too-long')
    return [entry, `Its spurious predecessors go back at least ${counted(chain.length - 1, 'cycle')}.`];
  if (origin.end === 'cycle') {
    const length = chain.length - origin.closesAt;
    const cycle =
      length === 1 ? 'a state that is its own predecessor' : `a loop of ${length} states that keep each other in`;
    return [
      entry,
      chain.length === 1
        ? 'It is its own predecessor, and so keeps itself in.'
        : `Its spurious predecessors lead back to ${cycle}.`,
    ];
  }
  const first =
    chain.length === 1
      ? 'The blocks pieced it together from different states'
      : `It follows in ${counted(chain.length - 1, 'cycle')} from a state that the blocks pieced together`;
  const earlier = chain.at(-1)?.step === undefined ? 'no state of the approximation' : 'no earlier state';
  return [entry, `${first}: ${earlier} leads to ${valuesOf(circuit, origin.lost)}.`];
}

/** The indices of a few blocks that hold the latches between them, chosen greedily. */
export function blocksHolding(blocks: Plan['blocks'], latches: readonly number[]): number[] {
  const chosen: number[] = [];
  for (let left = latches; ; ) {
    const held = blocks.map((block) => left.filter((latch) => block.latches.includes(latch)).length);
    const best = held.indexOf(Math.max(...held));
    if (!(held[best] > 0)) return chosen.sort((one, other) => one - other);
    chosen.push(best);
    left = left.filter((latch) => !blocks[best].latches.includes(latch));
  }
}

/** What the blocks cannot see: of the core itself, or failing that, of its earliest spurious predecessor. */
export function lossSentences(circuit: Circuit, { blocks }: Plan, core: Cube, origin: Origin): string[] {
  const latchesOf = (cube: Cube): number[] =>
    cube.map((literal) => latchOf(circuit, literal)).filter((latch) => latch < ownLatchCount(circuit));
  const holder = (cube: Cube): number =>
    blocks.findIndex(({ latches }) => latchesOf(cube).every((latch) => latches.includes(latch)));
  const gapIn = (cube: Cube): string | undefined => {
    const names = (part: Cube): string => listed(namesOf(circuit, part));
    const stray = cube.find((literal) => holder([literal]) < 0);
    if (stray !== undefined)
      return `${hasCodeBits(circuit, [stray]) ? 'part of ' : ''}${names([stray])} is in no block`;
    const pair = cube
      .flatMap((one, at) => cube.slice(at + 1).map((other) => [one, other]))
      .find((two) => holder(two) < 0);
    if (pair)
      return hasCodeBits(circuit, pair) ? `no block holds all of ${names(pair)}` : `${names(pair)} share no block`;
    return holder(cube) < 0 ? `no block holds all of ${names(cube)}` : undefined;
  };
  const own = gapIn(core);
  const homes = blocksHolding(blocks, latchesOf(core));
  if (own)
    return [
      `What was lost: ${own}.`,
      ...(homes.length > 1 ? [`The core lies across ${listed(homes.map(blockName))}.`] : []),
    ];
  const earlier = origin.end === 'first' ? gapIn(origin.lost) : undefined;
  const cause = earlier ?? 'it takes too little account of the latches outside it';
  return [`What was lost: ${blockName(holder(core))} holds the whole core, but ${cause}.`];
}

export function outlookSentence(circuit: Circuit, outlook: ImplicationOutlook, k: number): string {
  if (outlook.kind === 'undecided') return 'Whether some implication could exclude it was not decided.';
  if (outlook.kind === 'none') {
    const among = outlook.isEveryNet ? 'between two nets' : `among the first ${outlook.nets} nets`;
    return `No true implication ${among} excludes it, so no k would help.`;
  }
  const text = new PlanText(circuit);
  const [from, to] = outlook.implication;
  const rule = text.printClauses([[from ^ 1, to].filter((literal) => literal > 1)]);
  const cause = outlook.isInWindow ? `was not proved at k = ${k}` : 'lies outside the window';
  return `The implication ${rule} is true and would exclude it, but ${cause}.`;
}

export function omissionSentence({ frame, step }: Omission, length: number): string {
  const which = frame === length ? 'it' : `the state ${counted(frame, 'cycle')} along its path`;
  return step === undefined
    ? `The run stopped before it came to ${which}.`
    : `The subset of step ${step} dropped ${which}.`;
}
