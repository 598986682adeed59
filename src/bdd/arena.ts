/**
 * One shared WebAssembly memory, kept for a worker's life, in which all its node tables lie.
 * Browsers allow few such memories and reclaim them late, so runs reuse this one.
 */
import { Interrupted } from '../support/budget.ts';

const PAGE_BYTES = 65_536;
const MOST_PAGES = 65_536;
const CACHE_LINE_BYTES = 64;

/** What the arena needs to know of a table. */
export interface Tenant {
  readonly nodesInUse: number;
  /** Called when the tenant's block is taken away. */
  evict(): void;
}

interface Block {
  readonly tenant: Tenant;
  readonly start: number;
  readonly bytes: number;
}

export class Arena {
  readonly memory: WebAssembly.Memory = reserveMemory();
  /** Going past it throws `Interrupted('memory-limit')`. */
  limitBytes = Infinity;
  /** For tests: tables made from now on start tiny, collect and reorder at every chance, and check operands. */
  stress = false;
  usedBytes = 0;
  peakBytes = 0;
  private mostNodes = 0;
  /** By address. */
  private blocks: Block[] = [];

  /** The most nodes that were in use at once, over all tables. */
  get peakNodes(): number {
    this.notePeak();
    return this.mostNodes;
  }

  get tenants(): Tenant[] {
    return this.blocks.map(({ tenant }) => tenant);
  }

  /** Tables call this just before they free nodes. */
  notePeak(): void {
    let nodes = 0;
    for (const { tenant } of this.blocks) nodes += tenant.nodesInUse;
    this.mostNodes = Math.max(this.mostNodes, nodes);
  }

  /** Frees every table and forgets the peaks. */
  reset(): void {
    for (const { tenant } of this.blocks) tenant.evict();
    this.blocks = [];
    this.usedBytes = this.peakBytes = this.mostNodes = 0;
  }

  /**
   * Gives a tenant a block of a new size, with the contents of its old one, and returns the address.
   * When there is no room it throws, and the old block stands.
   */
  allot(tenant: Tenant, size: number): number {
    const bytes = Math.ceil(size / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const old = this.blocks.find((block) => block.tenant === tenant);
    const usedBytes = this.usedBytes - (old?.bytes ?? 0) + bytes;
    if (usedBytes > this.limitBytes) throw new Interrupted('memory-limit');

    const others = this.blocks.filter((block) => block !== old);
    const start = firstGap(others, bytes);
    this.extendTo(start + bytes);
    if (old && old.start !== start) {
      const kept = Math.min(old.bytes, bytes);
      new Int32Array(this.memory.buffer).copyWithin(start / 4, old.start / 4, (old.start + kept) / 4);
    }
    others.splice(others.findLastIndex((block) => block.start < start) + 1, 0, { tenant, start, bytes });
    this.blocks = others;
    this.usedBytes = usedBytes;
    this.peakBytes = Math.max(this.peakBytes, usedBytes);
    return start;
  }

  free(tenant: Tenant): void {
    const index = this.blocks.findIndex((block) => block.tenant === tenant);
    if (index < 0) return;
    this.notePeak();
    this.usedBytes -= this.blocks[index].bytes;
    this.blocks.splice(index, 1);
    tenant.evict();
  }

  private extendTo(bytes: number): void {
    const missing = bytes - this.memory.buffer.byteLength;
    if (missing <= 0) return;
    try {
      this.memory.grow(Math.ceil(missing / PAGE_BYTES));
    } catch {
      throw new Interrupted('memory-limit');
    }
  }
}

function firstGap(blocks: readonly Block[], bytes: number): number {
  let start = 0;
  for (const block of blocks) {
    if (block.start - start >= bytes) break;
    start = block.start + block.bytes;
  }
  return start;
}

/** A shared memory reserves its greatest size at once, and small devices refuse 4 GiB. */
function reserveMemory(): WebAssembly.Memory {
  for (let maximum = MOST_PAGES; ; maximum /= 2) {
    try {
      return new WebAssembly.Memory({ initial: 64, maximum, shared: true });
    } catch (error) {
      if (maximum <= 1024) throw error;
    }
  }
}
