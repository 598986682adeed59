/**
 * The memory in which all of a worker's node tables lie, kept for the worker's life: browsers allow few shared
 * memories and reclaim them late. An arena that began small adds a larger memory when a table outgrows the first.
 */
import { Interrupted } from '../support/budget.ts';
import { canShareMemory } from '../support/shared-memory.ts';
import { MOST_BYTES, PAGE_BYTES, type Reservation, reserveMemory } from './memory.ts';

const CACHE_LINE_BYTES = 64;

/** What the arena needs to know of a table. */
export interface Tenant {
  readonly nodesInUse: number;
  /** Called when the tenant's block is taken away. */
  evict(): void;
}

interface Block {
  readonly tenant: Tenant;
  readonly reservation: Reservation;
  readonly start: number;
  readonly bytes: number;
}

export class Arena {
  /** The first of its memories. A table's own is `memoryOf`. */
  readonly memory: WebAssembly.Memory;
  /** Going past it throws `Interrupted('memory-limit')`. */
  limitBytes = Infinity;
  /** For tests: tables made from now on start tiny, collect and reorder at every chance, and check operands. */
  stress = false;
  /** For a simulation of paging: tables get what this returns in place of their memory. */
  wrapWords?: (words: Int32Array, start: number) => Int32Array;
  usedBytes = 0;
  peakBytes = 0;
  private mostNodes = 0;
  /** By address. */
  private blocks: Block[] = [];
  private readonly reservations: Reservation[];

  /** `firstBytes` is the address space to claim at first; all that a memory can have, if absent. */
  constructor(firstBytes = MOST_BYTES) {
    const first = reserveMemory(firstBytes, 0);
    if (!first) throw new RangeError('this device grants no memory for node tables');
    this.reservations = [first];
    this.memory = first.memory;
  }

  memoryOf(tenant: Tenant): WebAssembly.Memory {
    return this.blocks.find((block) => block.tenant === tenant)?.reservation.memory ?? this.memory;
  }

  /** A view of a tenant's block, from the address that `allot` gave. */
  wordsOf(tenant: Tenant, start: number, length: number): Int32Array {
    const words = new Int32Array(this.memoryOf(tenant).buffer, start, length);
    return this.wrapWords?.(words, start) ?? words;
  }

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
   * Gives a tenant a block of a new size, with the contents of its old one, and returns its address in `memoryOf`.
   * When there is no room it throws, and the old block stands.
   */
  allot(tenant: Tenant, size: number): number {
    const bytes = Math.ceil(size / CACHE_LINE_BYTES) * CACHE_LINE_BYTES;
    const old = this.blocks.find((block) => block.tenant === tenant);
    const usedBytes = this.usedBytes - (old?.bytes ?? 0) + bytes;
    if (usedBytes > this.limitBytes) throw new Interrupted('memory-limit');

    const others = this.blocks.filter((block) => block !== old);
    const { reservation, start } = this.findRoom(others, bytes);
    const { memory } = reservation;
    extend(memory, start + bytes);
    if (old && (old.start !== start || old.reservation !== reservation)) {
      const words = Math.min(old.bytes, bytes) / 4;
      const target = new Int32Array(memory.buffer);
      if (old.reservation === reservation) target.copyWithin(start / 4, old.start / 4, old.start / 4 + words);
      else target.set(new Int32Array(old.reservation.memory.buffer, old.start, words), start / 4);
    }
    others.splice(others.findLastIndex((block) => block.start < start) + 1, 0, { tenant, reservation, start, bytes });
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

  private findRoom(blocks: readonly Block[], bytes: number): Pick<Block, 'reservation' | 'start'> {
    for (const reservation of this.reservations) {
      const start = firstGap(
        blocks.filter((block) => block.reservation === reservation),
        bytes,
      );
      if (start + bytes <= reservation.bytes) return { reservation, start };
    }
    const isFull = this.reservations.some((reservation) => reservation.bytes === MOST_BYTES);
    // Twice the limit allows for gaps between tables. An unshared memory is taken whole, so it grows by stages.
    const wanted = canShareMemory ? 2 * this.limitBytes : 4 * bytes;
    const reservation = isFull ? undefined : reserveMemory(wanted, bytes);
    if (!reservation) throw new Interrupted('memory-limit');
    this.reservations.push(reservation);
    return { reservation, start: 0 };
  }
}

function extend(memory: WebAssembly.Memory, bytes: number): void {
  const missing = bytes - memory.buffer.byteLength;
  if (missing <= 0) return;
  try {
    memory.grow(Math.ceil(missing / PAGE_BYTES));
  } catch {
    throw new Interrupted('memory-limit');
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
