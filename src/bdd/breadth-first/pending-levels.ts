import { Kind } from './level-memory.ts';

/** For each kind of operation, the levels whose queues have new requests, as a bit set. */
export class PendingLevels {
  private readonly rowWords: number;
  private readonly bits: Int32Array;
  /** By kind: no later word of its row has a bit. */
  private readonly lastWords: Int32Array;

  constructor(heights: number) {
    const kinds = Object.keys(Kind).length;
    this.rowWords = (heights >> 5) + 1;
    this.bits = new Int32Array(kinds * this.rowWords);
    this.lastWords = new Int32Array(kinds);
  }

  add(kind: Kind, height: number): void {
    this.bits[kind * this.rowWords + (height >> 5)] |= 1 << height;
    if (height >> 5 > this.lastWords[kind]) this.lastWords[kind] = height >> 5;
  }

  delete(kind: Kind, height: number): void {
    this.bits[kind * this.rowWords + (height >> 5)] &= ~(1 << height);
  }

  /** -1 if there is none. */
  highest(kind: Kind): number {
    const { bits, lastWords } = this;
    const row = kind * this.rowWords;
    while (lastWords[kind] > 0 && bits[row + lastWords[kind]] === 0) lastWords[kind]--;
    return 32 * lastWords[kind] + 31 - Math.clz32(bits[row + lastWords[kind]]);
  }

  clear(): void {
    this.bits.fill(0);
  }
}
