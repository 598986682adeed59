import 'fake-indexeddb/auto';
import { beforeEach, expect, test, vi } from 'vitest';
import { Shelf } from './shelf.ts';

const shelved = (id, savedAt, isEdited) => ({ summary: { id, name: id, savedAt, isEdited }, document: { id } });
const idsOn = async (shelf) => (await shelf.list()).map(({ id }) => id);

beforeEach(() => {
  vi.restoreAllMocks();
  vi.stubGlobal('indexedDB', new IDBFactory());
});

test('tidying spares what was edited, what is open and the latest', async () => {
  const shelf = new Shelf();
  shelf.put(shelved('edited', 0, true));
  for (let at = 1; at <= 12; at++) shelf.put(shelved(`seen ${at}`, at, false));
  await shelf.store();
  await shelf.tidy(['seen 1']);
  const latest = [12, 11, 10, 9, 8, 7, 6, 5].map((at) => `seen ${at}`);
  expect(await idsOn(new Shelf())).toEqual([...latest, 'seen 1', 'edited']);
  expect(await shelf.document('seen 2')).toBeUndefined();
});

test('what a full store refuses stays at hand, and is written once there is room', async () => {
  const shelf = new Shelf();
  const put = vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(() => {
    throw new DOMException('full', 'QuotaExceededError');
  });
  shelf.put(shelved('work', 1, true));
  await expect(shelf.store()).rejects.toThrow('full');
  expect(shelf.holdsUnstoredEdits).toBe(true);
  expect(await shelf.document('work')).toEqual({ id: 'work' });
  expect([await idsOn(shelf), await idsOn(new Shelf())]).toEqual([['work'], []]);

  put.mockRestore();
  await shelf.store();
  expect(await new Shelf().document('work')).toEqual({ id: 'work' });
});

test('a change made during a write is not taken for stored', async () => {
  const shelf = new Shelf();
  const put = IDBObjectStore.prototype.put;
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementationOnce(function (...args) {
    shelf.put(shelved('work', 2, true));
    return put.apply(this, args);
  });
  shelf.put(shelved('work', 1, true));
  await shelf.store();
  expect(shelf.isStored).toBe(false);
});
