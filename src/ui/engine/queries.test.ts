import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { LatestOnly } from './latest-only.ts';
import { sameInput } from './same-input.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** Each question takes as many milliseconds as its number. */
function slowQuestions() {
  const heard = [];
  const ask = (input, signal) =>
    new Promise((resolve, reject) => {
      setTimeout(() => resolve(input), input);
      signal.onabort = () => reject(signal.reason);
    });
  return { heard, questions: new LatestOnly(ask, (outcome) => heard.push(outcome.data ?? outcome.error)) };
}

test('a quick question is answered though overtaken, and of those that waited only the last is asked', async () => {
  const { heard, questions } = slowQuestions();
  for (const input of [50, 51, 52]) questions.want(input);
  await vi.runAllTimersAsync();
  expect(heard).toEqual([50, 52]);
});

test('a slow question gives way, and a cancelled one is never heard of', async () => {
  const { heard, questions } = slowQuestions();
  questions.want(5000);
  questions.want(10);
  await vi.advanceTimersByTimeAsync(400);
  expect(heard).toEqual([10]);
  questions.want(20);
  questions.cancel();
  questions.want(30);
  await vi.runAllTimersAsync();
  expect(heard).toEqual([10, 30]);
});

test('inputs are compared by content while small, and by identity otherwise', () => {
  const large = Array.from({ length: 5000 }, (_, at) => at);
  expect(sameInput({ names: ['a'], at: { step: 1 }, large }, { names: ['a'], at: { step: 1 }, large })).toBe(true);
  expect(sameInput({ at: { step: 1 } }, { at: { step: 2 } })).toBe(false);
  expect(sameInput({ a: undefined }, { b: undefined })).toBe(false);
  expect(sameInput({ large }, { large: [...large] })).toBe(false);
  expect(sameInput({ bits: new Uint8Array(1) }, { bits: new Uint8Array(1) })).toBe(false);
});
