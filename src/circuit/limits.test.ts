import { expect, test } from 'vitest';
import { messagesFor } from '../testing/readings.ts';

test.each([
  ['aig 2000000 2000000 0 0 0\n', 'inputs'],
  ['aig 2000000 0 2000000 0 0\n', 'latches'],
])('%j is refused by its header', async (header, what) => {
  expect(await messagesFor('m.aig', new TextEncoder().encode(header))).toEqual([
    expect.stringContaining(`the limit of 1 million ${what}`),
  ]);
});
