/** The ranges that the source gives an array, which Yosys flattens to one that counts from 0. */
import type { SourcePosition } from '../circuit.ts';

export interface Bounds {
  readonly left: number;
  readonly right: number;
}

export class ArrayShape {
  /** Undefined if a word has several dimensions, or none. */
  readonly word: Bounds | undefined;
  private readonly dimensions: readonly Bounds[];

  /** `ranges` is the value of the array's companion wire, in binary. */
  constructor(
    ranges: string,
    readonly isNet: boolean,
    readonly position: SourcePosition,
  ) {
    const [count, ...numbers] = (ranges.match(/.{32}/g) ?? []).map((digits) => Number.parseInt(digits, 2) | 0);
    const bounds = numbers.flatMap((left, at) => (at % 2 === 0 ? { left, right: numbers[at + 1] } : []));
    this.dimensions = bounds.slice(0, count);
    this.word = bounds.at(count);
  }

  /** Yosys loses such words where it does not flatten. */
  get hasNegativeAddresses(): boolean {
    return this.dimensions.length === 1 && Math.min(this.dimensions[0].left, this.dimensions[0].right) < 0;
  }

  /** Such as `[1][2]`. Undefined for an address that Yosys made up below the array's first. */
  selectsOf(address: number): string | undefined {
    const { dimensions } = this;
    if (dimensions.length === 1)
      return address >= Math.min(dimensions[0].left, dimensions[0].right) ? `[${address}]` : undefined;
    let rest = address;
    return dimensions.reduceRight((selects, { left, right }) => {
      const size = Math.abs(left - right) + 1;
      const index = left + Math.sign(right - left) * (rest % size);
      rest = Math.floor(rest / size);
      return `[${index}]${selects}`;
    }, '');
  }
}
