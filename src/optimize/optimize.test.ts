import { spawnSync } from 'node:child_process';
import { describe, expect, it } from 'vitest';
import { Arena } from '../bdd/arena.ts';
import type { Circuit } from '../circuit/circuit.ts';
import { readCircuit } from '../circuit/load.ts';
import { observedSignals } from '../circuit/observed.ts';
import { writeCircuit } from '../circuit/save.ts';
import { createContext } from '../framework/strategy.ts';
import { Correspondence } from '../machine/reduce/correspondence.ts';
import { resynthesize } from '../machine/reduce/resynthesis/resynthesize.ts';
import { RetimingGraph } from '../machine/retiming/graph.ts';
import { retimeForward } from '../machine/retiming/retime.ts';
import { initialStates } from '../machine/state-set.ts';
import { Budget, rationed } from '../support/budget.ts';
import { resultOf } from '../support/generators.ts';
import { range } from '../support/numbers.ts';
import { Random } from '../support/random.ts';
import { abcPath, scratchFolder } from '../testing/cli.ts';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { randomPipeline, sameFromReset, withFlippedGate } from '../testing/same-behaviour.ts';
import { hasShared, sharedCircuit } from '../testing/shared.ts';
import { MoveHistory, ProofFailed } from './history.ts';
import type { Optimization, OptimizeOptions, OptimizeResult } from './optimization.ts';
import { optimize } from './optimize.ts';
import { checkCareSet, type Move, proveMove } from './proof.ts';

const ROUNDS = Number(process.env.RINGSIDE_ROUNDS ?? 1);
const arena = new Arena();
const budget = Budget.unlimited;

const attempt = (circuit: Circuit, options: OptimizeOptions, limit = budget): Promise<OptimizeResult> =>
  optimize(createContext({ circuit, arena, budget: limit }), options);

async function optimized(circuit: Circuit, options: OptimizeOptions = {}): Promise<Optimization> {
  const result = await attempt(circuit, options);
  if ('refused' in result) throw new Error(result.refused);
  return result.optimization;
}

/** The token is in one place at a time, so `clash` is 0 and `second` is `b`. */
const RING = readCircuit(
  'ring.bench',
  `INPUT(go)
   OUTPUT(second)
   a = DFF1(na)
   b = DFF0(nb)
   c = DFF0(nc)
   na = MUX(go, c, a)
   nb = MUX(go, a, b)
   nc = MUX(go, b, c)
   ac = NOR(a, c)
   second = AND(b, ac)`,
);

describe('optimize', () => {
  it('keeps every output, property and constraint, by explicit search', async () => {
    const kinds = new Set<string>();
    for (const seed of range(90 * ROUNDS)) {
      const random = new Random(seed);
      const circuit =
        seed % 2
          ? randomPipeline(seed, { latches: 6, gates: 12 })
          : randomCircuit(seed, { justice: seed % 3, fairness: 1 });
      const options = {
        retime: random.pick(['none', 'period', 'latches'] as const),
        resynthesize: random.chance(0.7),
        dontCares: random.pick([undefined, 'none', 'bfs', 'fbf', 'mbm', 'tmbm', 'implications', 'pobdd']),
        expose: random.chance(0.2),
      };
      const { circuit: result, before, after, moves } = await optimized(circuit, options);
      const about = `seed ${seed}, ${JSON.stringify(options)}`;
      expect(sameFromReset(circuit, result), about).toBe(true);
      const ports = (of: Circuit): string[] => [...of.inputs, ...observedSignals(of)].map(({ name }) => name);
      expect(ports(result), about).toEqual(ports(circuit));
      expect(after.gates, about).toBeLessThanOrEqual(before.gates);
      if (options.retime !== 'latches') expect(after.levels, about).toBeLessThanOrEqual(before.levels);
      if (options.retime !== 'period') expect(after.latches, about).toBeLessThanOrEqual(before.latches);
      for (const { kind } of moves) kinds.add(kind);
      if (options.retime !== 'period') continue;
      const onlyRetimed = await optimized(circuit, { ...options, resynthesize: false, dontCares: 'none' });
      expect(after.levels, about).toBeLessThanOrEqual(onlyRetimed.after.levels);
    }
    expect(kinds.size).toBe(8);
  }, 600_000);

  it('names, for each gate that a don’t care saves, latch values that are indeed unreachable', async () => {
    const { savings, dontCares } = await optimized(RING, { resynthesize: false });
    expect(dontCares).toMatchObject({ strategy: 'bfs', bound: 'exact', inductive: true, size: { states: 3n } });
    expect(savings.length).toBeGreaterThan(0);
    const graph = new ExplicitGraph(RING);
    for (const { unreachable } of savings) {
      const matches = (code: number): boolean =>
        unreachable.every(({ latch, value }) => graph.states[code]['abc'.indexOf(latch)] === value);
      expect([...graph.distances.keys()].filter(matches)).toEqual([]);
    }
  });

  it('refuses an under-approximation, whether by design or by a limit', async () => {
    await expect(attempt(RING, { dontCares: 'high-density' })).rejects.toThrow(/under-approximates/);
    expect(await attempt(RING, { dontCares: 'bfs', steps: 1 })).toMatchObject({
      stopped: 'step-limit',
      refused: expect.stringMatching(/under-approximation/),
    });
  });

  it('lets options name latches that resynthesis would remove', async () => {
    const circuit = readCircuit('twins.bench', 'INPUT(x)\nOUTPUT(y)\np = DFF(x)\nq = DFF(x)\ny = AND(p, q)');
    const { after } = await optimized(circuit, { dontCares: 'fbf', options: { blocks: 'p, q' } });
    expect(after).toEqual({ latches: 1, gates: 0, levels: 0 });
  });

  it('returns a proved circuit wherever a limit falls', async () => {
    const circuit = randomCircuit(4, { latches: 7 });
    for (const checks of [0, 5, 20, 60]) {
      const result = await attempt(circuit, { retime: 'period' }, rationed(budget, checks));
      expect(result.stopped).toBe('step-limit');
      expect('optimization' in result && sameFromReset(circuit, result.optimization.circuit)).toBe(true);
    }
  });

  it.runIf(hasShared && abcPath)(
    'saves 15% of s298 by don’t cares, and ABC confirms it',
    async () => {
      const circuit = await sharedCircuit('iscas/s298.bench');
      const [plain, result] = [await optimized(circuit, { dontCares: 'none' }), await optimized(circuit)];
      expect(result.after.gates).toBeLessThanOrEqual(0.85 * plain.after.gates);
      const [a, b] = [circuit, result.circuit].map((one, at) => file(`${at}.aig`, writeCircuit(one, 'aig').bytes));
      expect(spawnSync(abcPath ?? '', ['-c', `dsec ${a} ${b}`], { encoding: 'utf8' }).stdout).toContain(
        'are equivalent',
      );
    },
    60_000,
  );
  const file = scratchFolder();
});

describe('the proof of a move', () => {
  it('never passes a move that a flipped gate or reset value has made wrong', () => {
    const caught = new Set<string>();
    for (const seed of range(150 * ROUNDS)) {
      let before = seed % 2 ? randomPipeline(seed, { gates: 12 }) : randomCircuit(seed);
      const retiming: Move = { kind: 'retiming', ...retimeForward(new RetimingGraph(before), 2, budget) };
      const effort = { budget, random: new Random(seed), mostLevels: 99 };
      for (const move of seed % 3 ? [...resynthesize(before, effort)] : [retiming]) {
        const latches = move.after.latches.map((latch, at) =>
          at || latch.reset === 'free' ? latch : { ...latch, reset: latch.reset ? 0 : 1 },
        );
        for (const after of [withFlippedGate(move.after, seed), { ...move.after, latches }]) {
          if (sameFromReset(before, after)) continue;
          expect(proveMove(before, { ...move, after }, budget), `seed ${seed}, ${move.kind}`).toBe(false);
          caught.add(move.kind);
        }
        expect(proveMove(before, move, budget), `seed ${seed}, ${move.kind}`).toBe(true);
        before = move.after;
      }
    }
    expect([...caught]).toEqual(expect.arrayContaining(['retiming', 'rewriting', 'resubstitution', 'equal signals']));
  }, 600_000);

  it('refuses a merge of latches that are equal at reset but not for ever', () => {
    const leaders = resultOf(new Correspondence(RING, 'latches', budget, new Random(0)).prove());
    const [, b, c] = RING.latches;
    leaders[c.literal >> 1] = b.literal;
    const after = { ...RING, gates: RING.gates.map((operand) => leaders[operand >> 1] ^ (operand & 1)) };
    const history = new MoveHistory(RING);
    expect(() => history.make([{ kind: 'equal latches', after, leaders }], budget)).toThrow(ProofFailed);
    expect(history.circuit).toBe(RING);
  });

  it('needs the care set for a move that uses don’t cares, and checks the set', () => {
    const [a, b, c] = RING.latches.map(({ literal }) => literal);
    const clauses = [
      [a ^ 1, b ^ 1],
      [a ^ 1, c ^ 1],
      [b ^ 1, c ^ 1],
    ];
    const care = { circuit: RING, states: { kind: 'clauses', clauses } } as const;
    const after = { ...RING, outputs: [{ name: 'second', literal: b }] };
    expect(proveMove(RING, { kind: 'resubstitution', after }, budget)).toBe(false);
    expect(proveMove(RING, { kind: 'resubstitution', after, care }, budget)).toBe(true);
    expect(checkCareSet(care, budget)).toBe('inductive');
    expect(checkCareSet({ ...care, states: initialStates(RING) }, budget)).toBe('initial');
    expect(checkCareSet({ ...care, states: { kind: 'clauses', clauses: [[b]] } }, budget)).toBe('wrong');
  });
});
