/**
 * Breaking the feedback of two circuits (Ranjan, "Design and Implementation Verification of Finite State Systems",
 * §9.6). An exposed latch has a partner in the other circuit: the two count as one input, and their next-state
 * functions as one more pair of outputs.
 */
import type { Circuit } from '../circuit/circuit.ts';
import { coneOfInfluence } from '../circuit/cone.ts';
import { type Dependencies, feedbackSet } from '../circuit/feedback.ts';
import type { Comparison } from '../circuit/product.ts';
import { WordSimulator } from '../circuit/word-simulator.ts';
import type { Random } from '../support/random.ts';

const SIMULATED_CYCLES = 128;

/** A latch of each circuit, as indices into the product's. `sign` is 1 if one is the negation of the other. */
export interface Partners {
  readonly first: number;
  readonly second: number;
  readonly sign: number;
}

/** The latches that the outputs depend on. */
export const observedLatches = (product: Circuit, { outputs }: Comparison): number[] =>
  coneOfInfluence({ ...product, constraints: [] }, outputs.flat()).latches;

/** As its own circuit calls it. */
export const ownName = (product: Circuit, latch: number): string => product.latches[latch].name.slice(2);

/** Pairs off the latches to which each key in turn gives the same text. */
export function pairOff(
  latches: readonly number[],
  { firstLatches }: Comparison,
  keys: readonly ((latch: number) => string)[],
): Omit<Partners, 'sign'>[] {
  const single = new Set(latches);
  const pairs: Omit<Partners, 'sign'>[] = [];
  for (const keyOf of keys) {
    const waiting = new Map<string, number[]>();
    for (const latch of single) {
      const others = waiting.get(keyOf(latch)) ?? [];
      waiting.set(keyOf(latch), others);
      const first = latch < firstLatches ? undefined : others.shift();
      if (latch < firstLatches) others.push(latch);
      if (first === undefined) continue;
      pairs.push({ first, second: latch });
      single.delete(first);
      single.delete(latch);
    }
  }
  return pairs;
}

/** Latches that look equal or opposite in simulation from reset: those of one name first, and then any. */
export function likelyPartners(product: Circuit, comparison: Comparison, random: Random): Partners[] {
  const latches = observedLatches(product, comparison).filter((latch) => product.latches[latch].reset !== 'free');
  const signOf = (latch: number): number => Number(product.latches[latch].reset);
  const hashes = new Int32Array(product.latches.length);
  const simulator = new WordSimulator({ ...product, constraints: [] }, random);
  simulator.reset();
  for (let cycle = 0; cycle < SIMULATED_CYCLES; cycle++) {
    simulator.evaluate();
    simulator.advance();
    for (const latch of latches) {
      const word = simulator.wordOf(product.latches[latch].literal ^ signOf(latch));
      hashes[latch] = Math.imul(hashes[latch] ^ (hashes[latch] >>> 15) ^ word, 0x9e3779b1);
    }
  }
  const keys = [
    (latch: number) => `${hashes[latch]} ${ownName(product, latch)}`,
    (latch: number) => `${hashes[latch]}`,
  ];
  return pairOff(latches, comparison, keys).map((pair) => ({
    ...pair,
    sign: signOf(pair.first) ^ signOf(pair.second),
  }));
}

/** Few of the partners that break every cycle; undefined if some cycle has only latches without one. */
export function expose(reads: Dependencies, partners: readonly Partners[]): Partners[] | undefined {
  const byFirst = new Map(partners.map((pair) => [pair.first, pair]));
  const firstOf = new Map(partners.map(({ first, second }) => [second, first]));
  const merged = reads.map((): number[] => []);
  for (const [latch, sources] of reads.entries()) {
    for (const source of sources) merged[firstOf.get(latch) ?? latch].push(firstOf.get(source) ?? source);
  }
  return feedbackSet(merged, (latch) => byFirst.has(latch))?.flatMap((latch) => byFirst.get(latch) ?? []);
}
