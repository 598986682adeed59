import { describe, expect, it } from 'vitest';
import { evaluate, literalValue, nextState } from '../circuit/simulator.ts';
import { Budget } from '../support/budget.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { decode } from '../testing/explicit-search.ts';
import { randomPipeline, sameFromReset } from '../testing/same-behaviour.ts';
import { drawRetiming, moveLatches } from './by-hand.ts';

const budget = Budget.unlimited;

describe('retiming by hand', () => {
  it('makes the moves that its picture offers, and a forward one merges only 1-step equivalent states', () => {
    const seen = { merged: 0, split: 0, refused: 0 };
    for (const seed of range(150)) {
      const circuit = randomPipeline(seed, { latches: 6, gates: 6 });
      const first = drawRetiming({ circuit }, undefined, budget);
      const keys = first.parts.map(({ key }) => key);
      expect(first.parts.flatMap(({ pins }) => pins).filter(({ part }) => !keys.includes(part))).toEqual([]);
      for (const { key: gate, moves } of first.parts.filter((part) => part.moves)) {
        const direction = new Random(seed + gate).pick(['forward', 'backward'] as const);
        const result = moveLatches({ circuit }, { gate, direction }, budget);
        if ('refused' in result) {
          expect(result.refused).toMatch(moves.includes(direction) ? /No reset values/ : /takes a latch/);
          seen.refused++;
          continue;
        }
        expect(moves).toContain(direction);
        const { retimed, states } = drawRetiming({ circuit, lags: result.lags }, undefined, budget);
        expect(sameFromReset(circuit, retimed)).toBe(true);
        if (!states) continue;
        const { before, now, links } = states;
        seen.merged += Number(links.length > now.states.length);
        seen.split += Number(links.length > before.states.length);
        if (direction === 'backward') continue;
        const outputsIn = (state: number): string =>
          range(4)
            .map((input) => {
              const values = evaluate(first.retimed, Uint8Array.from(before.states[state].bits), decode(input, 2));
              return [
                first.retimed.outputs.map(({ literal }) => literalValue(values, literal)),
                nextState(first.retimed, values),
              ];
            })
            .join('|');
        const shown = new Map(links.map(([from, to]) => [to, outputsIn(from)]));
        for (const [from, to] of links) expect(outputsIn(from), `seed ${seed}`).toBe(shown.get(to));
      }
    }
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(2);
  });
});
