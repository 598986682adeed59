/** For each variable index, the addresses of its nodes. All lists lie in one array, so that one copy saves them. */
export class LevelLists {
  items: Int32Array = new Int32Array(0);
  /** By variable index: the length of its list, where that starts in `items`, and how long it may grow there. */
  readonly counts: Int32Array;
  readonly starts: Int32Array;
  private readonly rooms: Int32Array;
  /** The three arrays above, one after another. */
  private readonly heads: Int32Array;
  private end = 0;
  private saved = { items: new Int32Array(0), heads: new Int32Array(0), end: 0 };

  /** The lists have their lengths, but are not yet filled. */
  constructor(counts: Int32Array) {
    const { length } = counts;
    this.heads = new Int32Array(3 * length);
    this.counts = this.heads.subarray(0, length);
    this.starts = this.heads.subarray(length, 2 * length);
    this.rooms = this.heads.subarray(2 * length);
    this.counts.set(counts);
    this.layOut(0);
  }

  /** Lets a list grow to `room` items, and returns its start. It may replace `items`. */
  makeRoom(index: number, room: number): number {
    const { starts, rooms } = this;
    if (rooms[index] >= room) return starts[index];
    const wanted = room + (room >> 1);
    if (this.end + wanted > this.items.length) this.layOut(wanted);
    const { items, end } = this;
    for (let at = 0, start = starts[index], count = this.counts[index]; at < count; at++) {
      items[end + at] = items[start + at];
    }
    starts[index] = end;
    rooms[index] = wanted;
    this.end += wanted;
    return end;
  }

  save(): void {
    const { end } = this;
    const items = this.saved.items.length < end ? new Int32Array(this.items.length) : this.saved.items;
    const heads = this.saved.heads.length === 0 ? new Int32Array(this.heads.length) : this.saved.heads;
    items.set(this.items.subarray(0, end));
    heads.set(this.heads);
    this.saved = { items, heads, end };
  }

  restore(): void {
    const { items, heads, end } = this.saved;
    this.items.set(items.subarray(0, end));
    this.heads.set(heads);
    this.end = end;
  }

  /** Closes the gaps that moved lists have left. The array never shrinks, so a saved state still fits. */
  private layOut(extra: number): void {
    const { counts, starts, rooms, items: old } = this;
    const total = counts.reduce((sum, count) => sum + count, 0);
    const items = new Int32Array(Math.max(old.length, 8 * total + 2 * extra));
    let end = 0;
    for (let index = 0; index < counts.length; index++) {
      if (old.length > 0) for (let at = 0; at < counts[index]; at++) items[end + at] = old[starts[index] + at];
      starts[index] = end;
      rooms[index] = counts[index] + (counts[index] >> 1);
      end += rooms[index];
    }
    this.items = items;
    this.end = end;
  }
}
