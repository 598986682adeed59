import { describe, expect, it } from 'vitest';
import { Arena } from '../bdd/arena.ts';
import { LocalWorkers } from '../framework/worker-group.ts';
import { Machine } from '../machine/machine.ts';
import { Budget, Interrupted } from '../support/budget.ts';
import { Random } from '../support/random.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { Race } from './race.ts';

const arena = new Arena();

async function newsOf(contestants, entries, workers = 1) {
  const environment = { circuit: randomCircuit(1), arena, budget: Budget.unlimited };
  const context = {
    ...environment,
    workers: new LocalWorkers(environment, workers, true),
    random: new Random(0),
    watched: false,
  };
  const lineUp = entries.map((entry) => ({ worker: 0, share: 1, isComplete: true, ...entry }));
  const event = [];
  for await (const item of new Race('test', contestants).run(context, lineUp, undefined)) event.push(item);
  return event;
}

/** Takes `steps` steps of `work` each, and counts what it has done and how often it began. */
const worker = (steps, work, tally = {}) =>
  function* (context) {
    new Machine(context);
    tally.starts = (tally.starts ?? 0) + 1;
    for (let step = 0; step < steps; step++) {
      for (let unit = 0; unit < work; unit++) {
        context.budget.check();
        tally.work = (tally.work ?? 0) + 1;
      }
      yield;
    }
    return { says: 'done' };
  };

describe('a race', () => {
  it.each([1, 2])('stops the rest when one concludes, and frees their tables, on %i workers', async (workers) => {
    const contestants = { endless: worker(Infinity, 1), quick: worker(300, 1) };
    const event = await newsOf(contestants, [{ name: 'endless' }, { name: 'quick', worker: 1 }], workers);
    expect(event).toContainEqual({ from: 'quick', conclusion: { says: 'done' } });
    expect(event).toContainEqual({ from: 'endless', stopped: 'cancelled' });
    expect(arena.usedBytes).toBe(0);
  });

  it('divides a worker by the shares', async () => {
    const tally = {};
    await newsOf({ small: worker(Infinity, 1, tally), large: worker(3000, 1) }, [
      { name: 'small' },
      { name: 'large', share: 3 },
    ]);
    expect(tally.work).toBeCloseTo(1000, -1);
  });

  it('lets a contestant with a delay begin late', async () => {
    const tally = {};
    await newsOf({ late: worker(Infinity, 1, tally), early: worker(3000, 1) }, [
      { name: 'late', delay: 2000 },
      { name: 'early' },
    ]);
    expect(tally.work).toBeCloseTo(1000, -2);
  });

  it('is not held up by a step that never ends', async () => {
    const tally = {};
    const event = await newsOf({ stuck: worker(1, Infinity, tally), steady: worker(5000, 1) }, [
      { name: 'stuck' },
      { name: 'steady' },
    ]);
    expect(event[0].from).toBe('steady');
    expect(tally.work).toBeLessThan(3 * 5000);
  });

  it('lets a long step finish in a later attempt', async () => {
    const tally = {};
    const event = await newsOf({ slow: worker(1, 5000, tally), endless: worker(Infinity, 1) }, [
      { name: 'slow' },
      { name: 'endless' },
    ]);
    expect(event[0]).toEqual({ from: 'slow', conclusion: { says: 'done' } });
    expect(tally.starts).toBeGreaterThan(1);
  });

  it('goes on when one contestant runs out of memory', async () => {
    const greedy = function* () {
      yield;
      throw new Interrupted('memory-limit');
    };
    const event = await newsOf({ greedy, modest: worker(100, 1) }, [{ name: 'greedy' }, { name: 'modest' }]);
    expect(event.map((item) => item.stopped ?? item.conclusion.says)).toEqual(['memory-limit', 'done']);
  });
});
