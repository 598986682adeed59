import type { SourcePosition } from '../circuit.ts';
import { decodeText } from '../text.ts';

const NEWLINE = 0x0a;
const ZERO = 0x30;
const NINE = 0x39;

/** Reads AIGER's lines of numbers and its packed numbers straight from bytes. */
export class AigerScanner {
  /** The line last read. */
  line = 0;
  /** The numbers on that line. */
  readonly numbers: number[] = [];
  /** The column of each of those numbers. */
  private readonly columns: number[] = [];
  private at = 0;
  private lineStart = 0;
  private lineEnd = 0;

  constructor(
    private readonly file: string,
    private readonly bytes: Uint8Array,
  ) {}

  get bytesLeft(): number {
    return Math.max(0, this.bytes.length - this.at);
  }

  /** Moves to the next line that is not blank; false at the end of the file. */
  nextLine(): boolean {
    const { bytes } = this;
    while (this.at < bytes.length) {
      let blank = true;
      let end = this.at;
      for (; end < bytes.length && bytes[end] !== NEWLINE; end++) blank &&= bytes[end] <= 0x20;
      this.line++;
      this.lineStart = this.at;
      this.lineEnd = end;
      this.at = end + 1;
      if (!blank) return true;
    }
    return false;
  }

  lineText(): string {
    return decodeText(this.bytes.subarray(this.lineStart, this.lineEnd));
  }

  /** Fills `numbers` from the line, past its first `skip` bytes. False if it holds anything else. */
  readNumbers(skip = 0): boolean {
    const { bytes, numbers, columns, lineEnd } = this;
    numbers.length = 0;
    for (let at = this.lineStart + skip; at < lineEnd; at++) {
      if (bytes[at] <= 0x20) continue;
      columns[numbers.length] = at - this.lineStart + 1;
      let value = 0;
      for (; at < lineEnd && bytes[at] > 0x20; at++) {
        if (bytes[at] < ZERO || bytes[at] > NINE) return false;
        value = 10 * value + bytes[at] - ZERO;
      }
      numbers.push(value);
    }
    return true;
  }

  /** A number in groups of seven bits, lowest first; -1 if the file ends inside it. */
  readPacked(): number {
    let value = 0;
    for (let scale = 1; this.at < this.bytes.length; scale = Math.min(scale * 128, 2 ** 35)) {
      const byte = this.bytes[this.at++];
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    return -1;
  }

  /** All that follows the current line. */
  rest(): Uint8Array {
    return this.bytes.subarray(this.at);
  }

  /** Of a number on the current line, or else of the line. */
  position(index?: number): SourcePosition {
    return { file: this.file, line: Math.max(1, this.line), column: index === undefined ? 1 : this.columns[index] };
  }
}
