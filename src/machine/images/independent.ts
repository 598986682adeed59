/** Splits some items into groups that share no variable, in the order of their first items. One with no variable stands alone. */
export function independentGroups<Item>(
  items: readonly Item[],
  supportOf: (item: Item) => readonly number[],
): Item[][] {
  const leaders = items.map((_, at) => at);
  const leaderOf = (at: number): number => {
    let leader = at;
    while (leaders[leader] !== leader) leader = leaders[leader] = leaders[leaders[leader]];
    return leader;
  };
  const firstReaders = new Map<number, number>();
  for (const [at, item] of items.entries()) {
    for (const variable of supportOf(item)) {
      if (!firstReaders.has(variable)) firstReaders.set(variable, at);
      leaders[leaderOf(at)] = leaderOf(firstReaders.get(variable) ?? at);
    }
  }
  const groups = new Map<number, Item[]>();
  for (const [at, item] of items.entries()) {
    const group = groups.get(leaderOf(at)) ?? [];
    groups.set(leaderOf(at), group);
    group.push(item);
  }
  return [...groups.values()];
}
