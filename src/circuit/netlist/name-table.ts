/**
 * Numbers names in the order they come. With a million of them a `Map` spends its time missing the cache, as it
 * looks at every key along a chain; this keeps each hash beside its number, and looks only at a name that matches.
 */
export class NameTable {
  readonly names: string[] = [];
  /** Pairs of a hash and one more than a name's number; 0 there marks a free slot. */
  private slots = new Int32Array(16);

  /** -1 for a name that is not there. */
  find(name: string): number {
    return this.slots[this.slotOf(name, hashOf(name)) + 1] - 1;
  }

  /** The name's number, which is the next one if the name is new. */
  enter(name: string): number {
    const hash = hashOf(name);
    const slot = this.slotOf(name, hash);
    if (this.slots[slot + 1] > 0) return this.slots[slot + 1] - 1;
    this.slots[slot] = hash;
    this.slots[slot + 1] = this.names.push(name);
    if (4 * this.names.length > this.slots.length) this.grow();
    return this.names.length - 1;
  }

  private slotOf(name: string, hash: number): number {
    const { slots, names } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] > 0 && (slots[slot] !== hash || names[slots[slot + 1] - 1] !== name))
      slot = (slot + 2) & mask;
    return slot;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let to = old[from] & mask;
      while (slots[to + 1] > 0) to = (to + 2) & mask;
      slots[to] = old[from];
      slots[to + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

/** FNV-1a, with its high bits folded down since the table uses the low ones. */
function hashOf(name: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < name.length; at++) hash = Math.imul(hash ^ name.charCodeAt(at), 0x01000193);
  return hash ^ (hash >>> 15);
}
