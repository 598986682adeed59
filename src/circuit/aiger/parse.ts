/** Reads the sections of an AIGER file, ASCII or binary, and checks each line by itself. */
import { counted } from '../../support/format-count.ts';
import { GATE_LIMIT, leafLimitPassed, MAX_GATES } from '../limits.ts';
import { quoted, type Report } from '../report.ts';
import type { AigerFile, Entry, LatchEntry } from './aiger-file.ts';
import { AigerScanner } from './scanner.ts';
import { readSymbols } from './symbols.ts';

/** Inputs, latches and gates together, with room for the gaps that an ASCII file may leave. */
const MAX_VARIABLES = 3 * MAX_GATES;

/** After some mistakes there is no telling which section a line belongs to. */
class LostPlace extends Error {}

export function parseAiger(file: string, bytes: Uint8Array, report: Report): AigerFile | undefined {
  try {
    return new AigerParser(new AigerScanner(file, bytes), report).readFile();
  } catch (error) {
    if (error instanceof LostPlace) return undefined;
    throw error;
  }
}

class AigerParser {
  private binary = false;
  private maxVariable = 0;

  constructor(
    private readonly scanner: AigerScanner,
    private readonly report: Report,
  ) {}

  readFile(): AigerFile {
    const [, i, l, o, a, b = 0, c = 0, j = 0, f = 0] = this.readHeader();
    const inputs = repeat(i, (at) => (this.binary ? { literal: 2 * (at + 1), line: 1 } : this.readInput()));
    const latches = repeat(l, (at) => this.readLatch(2 * (i + at + 1)));
    const outputs = repeat(o, () => this.readEntry('an output'));
    const bad = repeat(b, () => this.readEntry('a bad state'));
    const constraints = repeat(c, () => this.readEntry('a constraint'));
    const sizes = repeat(j, () => ({
      size: this.readLine('the size of a justice property', 1)[0],
      line: this.scanner.line,
    }));
    const justice = sizes.map(({ size, line }) => ({
      line,
      literals: repeat(size, () => this.readEntry('a justice literal')),
    }));
    const fairness = repeat(f, () => this.readEntry('a fairness condition'));
    if (a > this.scanner.bytesLeft)
      this.giveUp(`the file ends before the ${counted(a, 'and-gate')} that its header promises`);
    const gates = this.binary ? { ands: this.readPackedAnds(a, i + l + 1) } : this.readAnds(a);
    const names = readSymbols(this.scanner, { i, l, o, b, c, j, f }, this.report);
    return {
      maxVariable: this.maxVariable,
      inputs,
      latches,
      outputs,
      bad,
      constraints,
      justice,
      fairness,
      ...gates,
      ...names,
    };
  }

  private readHeader(): number[] {
    const { scanner } = this;
    const magic = scanner.nextLine() ? /^\s*a([ai])g\b/i.exec(scanner.lineText()) : null;
    if (!magic || !scanner.readNumbers(magic[0].length) || scanner.numbers.length < 5 || scanner.numbers.length > 9) {
      this.giveUp("expected the header 'aag M I L O A', with up to four more numbers: B C J F");
    }
    const [maxVariable, ...counts] = scanner.numbers;
    const defined = counts[0] + counts[1] + counts[3];
    this.binary = magic[1].toLowerCase() === 'i';
    this.maxVariable = maxVariable;
    if (maxVariable > MAX_VARIABLES || counts.some((count) => count > MAX_GATES)) {
      this.giveUp(`the header describes a circuit over ${GATE_LIMIT}`);
    }
    const limit = leafLimitPassed(counts[0], counts[1]);
    if (limit) this.giveUp(`the header describes a circuit over ${limit}`);
    if (this.binary ? maxVariable !== defined : maxVariable < defined) {
      this.giveUp(
        `the header gives ${maxVariable} as the last variable, but has ${defined} inputs, latches and gates`,
        0,
      );
    }
    return [maxVariable, ...counts];
  }

  private readInput(): Entry {
    this.readLine('an input', 1);
    return { literal: this.definedLiteral(), line: this.scanner.line };
  }

  private readLatch(impliedLiteral: number): LatchEntry {
    const nextAt = this.binary ? 0 : 1;
    const numbers = this.readLine('a latch', nextAt + 1, nextAt + 2);
    const literal = this.binary ? impliedLiteral : this.definedLiteral();
    const reset = numbers[nextAt + 1] ?? 0;
    if (reset > 1 && reset !== literal) {
      this.fail(nextAt + 1, `a reset must be 0, 1 or the latch's own literal ${literal}, not ${reset}`);
    }
    return { literal, next: this.literal(nextAt), reset, line: this.scanner.line };
  }

  private readEntry(what: string): Entry {
    this.readLine(what, 1);
    return { literal: this.literal(0), line: this.scanner.line };
  }

  private readAnds(count: number): { ands: Int32Array; andLines: Int32Array } {
    const ands = new Int32Array(3 * count);
    const andLines = new Int32Array(count);
    for (let gate = 0; gate < count; gate++) {
      this.readLine('an and-gate', 3);
      ands[3 * gate] = this.definedLiteral();
      ands[3 * gate + 1] = this.literal(1);
      ands[3 * gate + 2] = this.literal(2);
      andLines[gate] = this.scanner.line;
    }
    return { ands, andLines };
  }

  private readPackedAnds(count: number, firstVariable: number): Int32Array {
    const { scanner } = this;
    const ands = new Int32Array(3 * count);
    for (let gate = 0; gate < count; gate++) {
      const literal = 2 * (firstVariable + gate);
      const first = scanner.readPacked();
      const second = scanner.readPacked();
      if (second < 0) this.giveUp(`the file ends inside and-gate ${gate + 1} of ${count}`);
      if (first === 0 || first + second > literal) {
        this.giveUp(
          `and-gate ${gate + 1} of ${count} has an operand that does not come before it; the file is damaged`,
        );
      }
      ands[3 * gate] = literal;
      ands[3 * gate + 1] = literal - first;
      ands[3 * gate + 2] = literal - first - second;
    }
    return ands;
  }

  private readLine(what: string, fewest: number, most = fewest): number[] {
    const { scanner } = this;
    if (!scanner.nextLine()) this.giveUp(`the file ends where its header promises ${what}`);
    if (!scanner.readNumbers() || scanner.numbers.length < fewest || scanner.numbers.length > most) {
      const shape = fewest === most ? counted(most, 'number') : `${fewest} or ${most} numbers`;
      this.giveUp(
        `expected ${what} (${shape}), as the header promises, but found ${quoted(scanner.lineText().trim())}`,
      );
    }
    return scanner.numbers;
  }

  private literal(index: number): number {
    const literal = this.scanner.numbers[index];
    if (literal <= 2 * this.maxVariable + 1) return literal;
    this.fail(index, `literal ${literal} is beyond the header's last variable, ${this.maxVariable}`);
    return 0;
  }

  private definedLiteral(): number {
    const literal = this.scanner.numbers[0];
    if (literal >= 2 && literal % 2 === 0) return this.literal(0);
    this.fail(0, `an input, latch or gate needs an even literal of 2 or more, not ${literal}`);
    return 0;
  }

  private fail(index: number, message: string): void {
    this.report.error(this.scanner.position(index), message, String(this.scanner.numbers[index]).length);
  }

  private giveUp(message: string, index?: number): never {
    this.report.error(this.scanner.position(index), message);
    throw new LostPlace();
  }
}

/** Grows as it goes, so that a header cannot make it allocate more than the file holds. */
function repeat<Item>(count: number, read: (index: number) => Item): Item[] {
  const items: Item[] = [];
  while (items.length < count) items.push(read(items.length));
  return items;
}
