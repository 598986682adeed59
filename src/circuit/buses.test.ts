import { expect, test } from 'vitest';
import { groupIntoBuses } from './buses.ts';

test('bits gather under their stem, least significant first', () => {
  expect(groupIntoBuses(['q[10]', 'en', 'q[8]', 'm[1][0]', 'm[1][1]', 'q[9]'])).toEqual([
    { name: 'q', bits: [2, 5, 0], range: { name: 'q', left: 10, right: 8 } },
    { name: 'en', bits: [1] },
    { name: 'm[1]', bits: [3, 4], range: { name: 'm[1]', left: 1, right: 0 } },
  ]);
});

test('a lone bit, a name that is only an index, and bits whose stem is a net keep their names', () => {
  const names = ['q[3]', '[19]', '[20]', 'a', 'a[0]', 'a[1]'];
  expect(groupIntoBuses(names).map(({ name }) => name)).toEqual(names);
});

test('a declared range gives the direction, and tells a part of a bus from the whole', () => {
  const buses = [
    { name: 'up', left: 0, right: 2 },
    { name: 'down', left: 7, right: 4 },
  ];
  expect(groupIntoBuses(['up[0]', 'up[1]', 'up[2]', 'down[4]', 'down[5]'], { buses })).toMatchObject([
    { name: 'up', bits: [2, 1, 0] },
    { name: 'down[5:4]', bits: [3, 4] },
  ]);
});

test('a gap splits a bus, so that every bit keeps its index', () => {
  expect(groupIntoBuses(['q[0]', 'q[2]', 'q[3]', 'q[5]']).map(({ name }) => name)).toEqual(['q[0]', 'q[3:2]', 'q[5]']);
});
