import { expect, test } from 'vitest';
import { groupIntoBuses } from './buses.ts';

test('bits gather under their stem, least significant first', () => {
  expect(groupIntoBuses(['q[10]', 'en', 'q[2]', 'm[1][0]', 'm[1][1]', 'q[9]'])).toEqual([
    { name: 'q', bits: [2, 5, 0] },
    { name: 'en', bits: [1] },
    { name: 'm[1]', bits: [3, 4] },
  ]);
});

test('a lone bit, a name that is only an index, and bits whose stem is a net keep their names', () => {
  const names = ['q[3]', '[19]', '[20]', 'a', 'a[0]', 'a[1]'];
  expect(groupIntoBuses(names).map(({ name }) => name)).toEqual(names);
});
