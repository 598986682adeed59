/** The groups of items that share a key, directly or through others. Groups and their items keep the given order. */
export function linkedGroups<Item>(items: readonly Item[], keysOf: (item: Item) => readonly number[]): Item[][] {
  const parents = new Map<number, number>();
  const find = (key: number): number => {
    let root = key;
    for (let parent = parents.get(root); parent !== undefined; parent = parents.get(root)) root = parent;
    if (root !== key) parents.set(key, root);
    return root;
  };
  const keys = items.map(keysOf);
  for (const own of keys) for (const key of own) if (find(key) !== find(own[0])) parents.set(find(key), find(own[0]));
  const groups = new Map<number, Item[]>();
  for (const [at, item] of items.entries()) {
    const root = find(keys[at][0]);
    if (!groups.get(root)?.push(item)) groups.set(root, [item]);
  }
  return [...groups.values()];
}
