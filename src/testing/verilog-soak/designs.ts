/**
 * Seeded random designs: widths and signs, selects, memories, case forms, generate blocks, interfaces and clocks. Every
 * register starts at a known value, and `x` arises only in the probes, which are plain reads that may be out of range.
 */
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { Expressions } from './expressions.ts';
import {
  type Bounds,
  declarationOf,
  indicesOf,
  readOf,
  type Signal,
  sizeOf,
  widthOf,
  wordsOf,
  writeOf,
} from './signals.ts';

export interface Design {
  readonly seed: number;
  /** Its top module is `top_SEED`, with the inputs `INPUTS` and the output `y`. */
  readonly text: string;
  /** The same for Icarus, with a task `show` that prints the seed and the outputs. */
  readonly reference: string;
  /** If not, all is on the rising edge of `clk`. */
  readonly hasFreeClocks: boolean;
}

/** With their widths. The clocks come first. */
export const INPUTS = { clk: 1, clk2: 1, rst: 1, a: 4, b: 3, c: 5 };

const PORTS = 'input clk, input clk2, input rst, input [3:0] a, input signed [2:0] b, input [2:6] c';
const INPUT_SIGNALS: Signal[] = [
  { name: 'a', dimensions: [{ left: 3, right: 0 }], unpacked: 0, isSigned: false },
  { name: 'b', dimensions: [{ left: 2, right: 0 }], unpacked: 0, isSigned: true },
  { name: 'c', dimensions: [{ left: 2, right: 6 }], unpacked: 0, isSigned: false },
];

export function randomDesign(seed: number): Design {
  const ours = new Generator(seed, false);
  return {
    seed,
    text: ours.design(),
    reference: new Generator(seed, true).design(),
    hasFreeClocks: ours.hasFreeClocks,
  };
}

class Generator {
  private readonly random: Random;
  readonly hasFreeClocks: boolean;
  /** To a simulator, a clock's first value is an edge. */
  private readonly afterStart: string;
  private readonly signals = [...INPUT_SIGNALS];
  private readonly functions: string[] = [];
  private readonly modules: string[] = [];
  private readonly items: string[] = [];
  private readonly outputs: [string, number][] = [];
  private names = 0;

  constructor(
    private readonly seed: number,
    private readonly forIcarus: boolean,
  ) {
    this.afterStart = forIcarus ? 'if ($time > 0)' : '';
    this.random = new Random(seed);
    this.hasFreeClocks = this.random.chance(0.3);
  }

  design(): string {
    const { random, seed, hasFreeClocks } = this;
    if (hasFreeClocks) {
      this.register('posedge clk');
      this.clockDomain();
    }
    const kinds = [this.net, this.register, this.array, this.array, this.combinational, this.choice, this.choice];
    kinds.push(this.lanes, this.bus, this.subroutine, this.probe, ...(hasFreeClocks ? [this.clockDomain] : []));
    for (const _ of range(2 + random.below(2))) random.pick(kinds).call(this);
    this.probe();
    const width = this.outputs.reduce((sum, [, bits]) => sum + bits, 0);
    const all = `{${this.outputs.map(([value]) => value).join(', ')}}`;
    return [
      ...this.modules,
      `module top_${seed}(${PORTS}, output [${width - 1}:0] y);`,
      ...this.items,
      this.forIcarus ? `task show; $display("${seed} %b", ${all}); endtask` : `assign y = ${all};`,
      'endmodule\n',
    ].join('\n');
  }

  private expressions(signals: readonly Signal[] = this.signals, functions: readonly string[] = []): Expressions {
    return new Expressions(this.random, this.forIcarus, signals, functions);
  }

  /** Over all that the top module has so far. */
  private anything(...more: Signal[]): Expressions {
    return this.expressions([...this.signals, ...more], this.functions);
  }

  private bounds(most: number, lowest: number): Bounds {
    const { random } = this;
    const low = random.chance(0.5) ? 0 : lowest + random.below(6);
    const high = low + random.below(most);
    return random.chance(0.3) ? { left: low, right: high } : { left: high, right: low };
  }

  private signal(unpacked = 0, packed = 1): Signal {
    const dimensions = [
      ...range(unpacked).map(() => this.bounds(unpacked > 1 ? 3 : 5, 0)),
      ...range(packed).map(() => this.bounds(unpacked + packed > 1 ? 4 : 7, unpacked + packed > 1 ? 0 : -2)),
    ];
    return { name: `s${this.names++}`, dimensions, unpacked, isSigned: packed === 1 && this.random.chance(0.35) };
  }

  private declared(signal: Signal): string {
    return declarationOf(signal, this.forIcarus);
  }

  /** From now on it is read by others, and compared. */
  private publish(signal: Signal): void {
    this.signals.push(signal);
    for (const word of wordsOf(signal)) this.outputs.push([word, widthOf(signal)]);
  }

  private event(): string {
    return this.hasFreeClocks ? this.random.pick(['posedge clk', 'negedge clk', 'posedge clk2']) : 'posedge clk';
  }

  /** Its indices may be out of range. */
  private write(target: Signal, operator: string, from: Expressions): string {
    const assignment = { operator, value: from.any(), block: `write${this.names++}` };
    const condition = this.random.chance(0.3) ? `if (${from.any(1)}) ` : '';
    return condition + writeOf(target, from.anySelects(target), assignment, this.forIcarus);
  }

  private net(): void {
    const signal = this.signal();
    this.items.push(`wire ${this.declared(signal)} = ${this.anything().any(3)};`);
    this.publish(signal);
  }

  private register(event = this.event(), sources = this.signals): void {
    const { random } = this;
    const signal = this.signal(0, random.chance(0.3) ? 2 : 1);
    const from = this.expressions([...sources, signal], this.functions);
    const body = `${this.afterStart} begin ${range(1 + random.below(2))
      .map(() => this.write(signal, '<=', from))
      .join(' ')} end`;
    const reset = random.chance(0.25) ? ` or posedge rst) if (rst) ${signal.name} <= ${from.number()}; else` : ')';
    this.items.push(`reg ${this.declared(signal)} = ${from.number()};`, `always @(${event}${reset} ${body}`);
    this.publish(signal);
  }

  private array(): void {
    const { random } = this;
    const signal = this.signal(random.chance(0.3) ? 2 : 1);
    const from = this.anything(signal);
    const starts = wordsOf(signal).map((word) => `${word} = ${from.number()};`);
    this.items.push(`reg ${this.declared(signal)};`, `initial begin ${starts.join(' ')} end`);
    const writes = range(random.below(3)).map(() => this.write(signal, '<=', from));
    if (writes.length > 0)
      this.items.push(`always @(${this.event()}) ${this.afterStart} begin ${writes.join(' ')} end`);
    this.publish(signal);
  }

  /** A vector or an array that a block fills and then patches. */
  private combinational(): void {
    const { random } = this;
    const signal = random.chance(0.5) ? this.signal(1) : this.signal(0, 1 + random.below(2));
    const from = this.anything();
    const starts = wordsOf(signal).map((word) => `${word} = a ^ ${from.any(0)};`);
    const patches = range(1 + random.below(2)).map(() => this.write(signal, '=', from));
    this.items.push(`reg ${this.declared(signal)};`, `always @* begin ${[...starts, ...patches].join(' ')} end`);
    this.publish(signal);
  }

  private choice(): void {
    const { random } = this;
    const signal = this.signal();
    const from = this.anything();
    const keyword = random.pick(['case', 'case', 'casez', 'casex']);
    const isSigned = random.chance(0.2);
    // One unsigned part makes a whole case unsigned, which Icarus must be told.
    const unsigned = (text: string): string => (this.forIcarus ? `(${text} | 1'b0)` : text);
    const label = (): string => {
      if (isSigned) return `${2 + random.below(3)}'sd${random.below(4)}`;
      if (random.chance(0.5))
        return unsigned(random.chance(0.8) ? from.number() : this.expressions(INPUT_SIGNALS).any(0));
      const digits = range(1 + random.below(3)).map(() => random.pick('0101xz?'));
      return `${digits.length}'b${digits.join('')}`;
    };
    const arm = (labels: string): string => `${labels}: ${signal.name} = ${from.any(1)};`;
    const arms = range(1 + random.below(4)).map(() =>
      arm(
        range(1 + random.below(2))
          .map(label)
          .join(', '),
      ),
    );
    if (!isSigned) arms.push(arm(`1'b${random.bit()}`));
    if (random.chance(0.4)) arms.splice(random.below(arms.length + 1), 0, arm('default'));
    // Icarus reports where a promise is broken, and otherwise reads such a case as a plain one.
    const promise = random.pick(['', '', 'unique', 'priority', '(* full_case, parallel_case *)']);
    const subject = isSigned ? 'b' : unsigned(random.pick(['a[1:0]', 'b', 'a[0]', from.any(1)]));
    const body = `${signal.name} = a; ${this.forIcarus ? '' : promise} ${keyword} (${subject}) ${arms.join(' ')} endcase`;
    this.items.push(`reg ${this.declared(signal)};`, `always @* begin ${body} end`);
    this.publish(signal);
  }

  private subroutine(): void {
    const [result, ...inputs] = range(3).map(() => this.signal());
    const from = this.expressions(inputs);
    this.items.push(`function ${this.declared(result)}(${inputs.map((each) => `input ${this.declared(each)}`).join(', ')});
      begin ${result.name} = ${from.any()}; ${this.write(result, '=', from)} end endfunction`);
    this.functions.push(result.name);
    this.net();
  }

  /** A generate loop of instances with a parameter, which drive an array of nets. */
  private lanes(): void {
    const { seed } = this;
    const [input, signal] = [this.signal(), this.signal(1)];
    const [lanes, word] = signal.dimensions;
    const name = `lane_${seed}_${signal.name}`;
    const inner = this.expressions([input]);
    this.modules.push(`module ${name} #(parameter K = 0) (input clk, input ${this.declared(input)}, output reg [${sizeOf(word) - 1}:0] q = K);
      if (K % 2) begin : odd always @(posedge clk) ${this.afterStart} q <= q + ${inner.any(1)}; end
      else begin : even always @(posedge clk) ${this.afterStart} q <= ${inner.any(1)} >>> K; end endmodule`);
    // A connection is an assignment to its port, which Icarus must be told.
    const value = `${this.anything().any(1)} + ${this.random.pick(['i', "1'b1", "2'sd1"])}`;
    const [first, last] = [indicesOf(lanes)[0], indicesOf(lanes).at(-1)];
    this.items.push(`wire ${this.declared(signal)};
      for (genvar i = ${first}; i <= ${last}; i = i + 1) begin : g${signal.name}
        ${this.forIcarus ? `wire ${this.declared(input)} = ${value};` : ''}
        ${name} #(.K(i)) u(.clk(clk), .${input.name}(${this.forIcarus ? input.name : value}), .q(${signal.name}[i]));
      end`);
    this.publish(signal);
  }

  /** An interface with ports and logic, and a module that drives it. Icarus has no such ports, so it gets the same logic flat. */
  private bus(): void {
    const { random, seed } = this;
    const [given, mixed, kept] = range(3).map(() => this.signal());
    const [type, user, instance] = ['bus', 'user', 'link'].map((word) => `${word}_${seed}_${given.name}`);
    const mixing = `wire ${this.declared(mixed)} = ${this.expressions([given, kept]).any()} + K;`;
    const storage = `logic ${this.declared(kept)} = K;`;
    const update = this.write(kept, '<=', this.expressions([given, mixed, kept]));
    const [k, value] = [random.below(8), this.anything().any()];
    const modport = random.chance(0.5) ? '.side' : '';
    if (this.forIcarus) {
      this.items.push(`if (1) begin : ${instance} localparam K = ${k}; wire ${this.declared(given)} = ${value};
        ${storage} ${mixing} always @(posedge clk) ${this.afterStart} ${update} end`);
    } else {
      this.modules.push(`interface ${type} #(parameter K = 1) (input clk, input ${this.declared(given)}); ${storage} ${mixing}
          modport side(input clk, ${given.name}, ${mixed.name}, output ${kept.name}); endinterface
        module ${user}(${type}${modport} p); always @(posedge p.clk) ${update.replace(/(?<!')\bs\d+/g, 'p.$&')} endmodule`);
      this.items.push(`${type} #(${k}) ${instance}(clk, ${value}); ${user} u${given.name}(${instance});`);
    }
    for (const member of [mixed, kept]) this.outputs.push([`${instance}.${member.name}`, widthOf(member)]);
  }

  /** Gated, divided and tied clocks, and latches, each in a form that has no race in a simulator. */
  private clockDomain(): void {
    const { random } = this;
    const name = `k${this.names++}`;
    const condition = `(${this.anything().any(1)}) != 0`;
    const edge = random.pick(['posedge', 'negedge']);
    random.pick([
      () => this.register(random.pick(['negedge clk', 'posedge clk2', 'negedge clk2'])),
      () => {
        this.items.push(
          `reg ${name} = 0; always @(negedge clk) ${this.afterStart} ${name} <= ${condition}; wire ${name}g = clk & ${name};`,
        );
        this.register(`${edge} ${name}g`);
      },
      () => {
        this.items.push(
          `reg ${name} = ${random.bit()}; always @(posedge clk2) ${this.afterStart} ${name} <= !${name};`,
        );
        this.register(`${edge} ${name}`, INPUT_SIGNALS);
      },
      () => {
        this.items.push(`wire ${name} = ${random.pick(["1'b0", "1'b1", '~clk', 'clk ^ clk2'])};`);
        this.register(`${edge} ${name}`);
        this.register('posedge clk2');
      },
      () => {
        const signal = this.signal();
        const value = this.expressions(INPUT_SIGNALS).any();
        this.items.push(
          `reg ${this.declared(signal)} = 1; always @* if (${random.pick(['clk', '!clk2'])}) ${signal.name} <= ${value};`,
        );
        this.publish(signal);
      },
    ])();
  }

  private probe(): void {
    const from = this.anything();
    const signal = this.random.chance(0.7) ? this.signals[this.signals.length - 1] : this.random.pick(this.signals);
    const selects = from.anySelects(signal, 1);
    this.outputs.push([readOf(signal, selects, this.forIcarus, true), widthOf(signal, selects)]);
  }
}
