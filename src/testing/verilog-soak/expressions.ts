/** Random Verilog expressions that never give `x`. */
import { range } from '../../support/numbers.ts';
import type { Random } from '../../support/random.ts';
import { type Bounds, lowOf, readOf, type Select, type Signal, sizeOf } from './signals.ts';

const BINARY = '+ - * & | ^ ~^ && || == != === < <= > >= << >> <<< >>>'.split(' ');
const UNARY = '+ - ~ ! & | ^ ~^ ~& ~|'.split(' ');

/** An index as it is written, and its value as a signed expression of 32 bits. */
type Index = readonly [text: string, value: string];

export class Expressions {
  constructor(
    private readonly random: Random,
    private readonly forIcarus: boolean,
    private readonly signals: readonly Signal[],
    private readonly functions: readonly string[] = [],
  ) {}

  any(depth = 2): string {
    const { random } = this;
    if (depth <= 0) return random.chance(0.2) ? this.number() : this.read(0);
    const [a, b] = [this.any(depth - 1), this.any(random.below(depth))];
    return random.pick([
      ...range(5).map(() => () => `(${a} ${random.pick(BINARY)} ${b})`),
      () => `(${random.pick(UNARY)}${a})`,
      () => `(${this.any(0)} ? ${a} : ${b})`,
      () => `$${random.pick(['signed', 'unsigned'])}(${a})`,
      () => `{${this.read(depth - 1)}, {${1 + random.below(2)}{${this.read(0)}}}}`,
      () => `(${this.read(0)} ${random.pick(['/', '%'])} (${this.read(0)} | 2'sd1))`,
      () => `(${this.read(0)} ** 2'd${random.below(4)})`,
      () => (this.functions.length > 0 ? `${random.pick(this.functions)}(${a}, ${b})` : a),
      () => this.read(depth),
      () => this.cast(1 + random.below(4), this.read(0), this.read(0)),
      () => this.read(depth),
    ])();
  }

  number(): string {
    const { random } = this;
    const width = 1 + random.below(5);
    const value = random.below(2 ** width);
    return random.chance(0.2) ? `${value % 7}` : `${width}'${random.chance(0.4) ? 's' : ''}d${value}`;
  }

  /** Selects whose indices are sometimes in range and sometimes not. */
  anySelects(signal: Signal, least = 0): Select[] {
    return this.selects(signal, least, (bounds) => this.anyIndex(bounds));
  }

  /** Icarus 11 mistakes the sign of a cast, so the operand is unsigned. */
  private cast(width: number, a: string, b: string): string {
    return `${width}'({${a}} + ${b})`;
  }

  /** Its width, sign and arithmetic vary. */
  private anyIndex(bounds: Bounds): Index {
    const { random } = this;
    const { name, dimensions, isSigned } = random.pick(this.signals.filter((signal) => signal.dimensions.length === 1));
    const narrow = `{${name}[${lowOf(dimensions[0])} +: ${Math.min(sizeOf(dimensions[0]), 1 + random.below(3))}]}`;
    const near = lowOf(bounds) + random.below(3) - 1;
    // Icarus would widen the arithmetic of an index, which the language does not.
    const unsigned = (text: string): Index => [this.forIcarus ? `{${text}}` : text, `($signed({1'b0, ${text}}) + 0)`];
    // It also reads a narrow negative index of a write as a positive one.
    const signed = (text: string): Index => [this.forIcarus ? `(${text} + 0)` : text, `(${text} + 0)`];
    return random.pick([
      unsigned(narrow),
      isSigned ? signed(name) : unsigned(name),
      signed(`$signed(${narrow})`),
      signed(`$signed(${narrow}) + ${near + 1}`),
      signed(`$signed({1'b0, ${narrow}}) + ${near}`),
      unsigned(`${narrow} + 32'd${Math.max(near, 0)}`),
      unsigned(`${narrow} + 3'd${Math.max(near, 0)}`),
    ]);
  }

  /** One for each unpacked dimension and perhaps more, of which the last may be a part. */
  private selects(signal: Signal, least: number, indexFor: (bounds: Bounds, count: number) => Index): Select[] {
    const { random } = this;
    const { dimensions, unpacked } = signal;
    const length = Math.max(
      least,
      random.chance(0.5) ? unpacked : unpacked + random.below(dimensions.length - unpacked + 1),
    );
    return dimensions.slice(0, length).map((bounds, at) => {
      const isPart = at === length - 1 && at >= unpacked && sizeOf(bounds) > 1 && random.chance(0.5);
      const count = isPart ? 2 + random.below(Math.min(sizeOf(bounds) - 1, 2)) : 1;
      const [index, lowest] = indexFor(bounds, count);
      const part = random.chance(0.5) ? `${index} +: ${count}` : `${lowest} + ${count - 1} -: ${count}`;
      return { text: `[${isPart ? part : index}]`, lowest, count };
    });
  }

  private read(depth: number): string {
    const { random } = this;
    const signal = random.pick(this.signals);
    const inRange = (bounds: Bounds, count: number): Index => {
      const choices = sizeOf(bounds) - count + 1;
      const step = depth <= 0 ? random.below(choices) : `$signed({1'b0, ${this.read(depth - 1)}}) % ${choices}`;
      const index = typeof step === 'number' ? `${lowOf(bounds) + step}` : `${step} + ${lowOf(bounds)}`;
      return [index, index];
    };
    return readOf(signal, this.selects(signal, 0, inRange), this.forIcarus, false);
  }
}
