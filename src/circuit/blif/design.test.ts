import { describe, expect, test } from 'vitest';
import { range } from '../../support/numbers.ts';
import { Random } from '../../support/random.ts';
import { messagesFor, netTable } from '../../testing/readings.ts';
import { loadCircuit, readCircuit } from '../load.ts';

const read = (text, options) => readCircuit('t.blif', text, options);
const names = (signals) => signals.map(({ name }) => name);
const BIT =
  '.model bit\n.inputs in\n.outputs out\n.latch d q 0\n.names in q d\n10 1\n01 1\n.names in q out\n11 1\n.end\n';

describe('covers', () => {
  test('any cover means its rows, whether or not it is taken for a plain gate', () => {
    const random = new Random(1);
    const types = new Set();
    for (const _ of range(3000)) {
      const inputs = ['a', 'b', 'c'].slice(0, random.below(4));
      const rows = range(random.below(4)).map(() => inputs.map(() => random.pick('01-')).join(''));
      const value = rows.length === 0 ? 1 : random.bit();
      const circuit = read(
        `.inputs a b c\n.outputs y\n.names ${inputs.join(' ')} y\n${rows.map((row) => `${row} ${value}\n`).join('')}`,
      );
      const covers = (code) =>
        rows.some((row) => [...row].every((digit, at) => digit === '-' || Number(digit) === ((code >> at) & 1)));
      expect(netTable(circuit, 'y')).toBe(
        range(8)
          .map((code) => (covers(code) ? value : 1 - value))
          .join(''),
      );
      types.add(circuit.nets.find(({ name }) => name === 'y').driver.type);
    }
    expect([...types].sort().join(' ')).toBe('AND BUFF GND NAND NOR NOT OR SOP VDD XNOR XOR');
  });

  test('continuations join names and rows, but a stray one swallows no directive', () => {
    const circuit = read('.inputs a\\\n b \\ # more\n\n c \\\n\n.outputs y # no \\\n.names a b c y\n10\\\n1 1\n');
    expect(names(circuit.inputs)).toEqual(['a', 'b', 'c']);
    expect(netTable(circuit, 'y')).toBe('00000100');
  });

  test("timing, a KISS table beside the logic, and don't-cares are skipped", () => {
    const kiss = '.start_kiss\n.i 1\n.o 1\n0 A A 1\n.end_kiss\n.code A 0\n';
    const circuit = read(
      `.model m\n.inputs a\n.outputs y\n.area 3\n${kiss}.names a y\n0 1\n.exdc\n.inputs a\n.outputs y\n.names a y\n1 1\n.end`,
    );
    expect(netTable(circuit, 'y')).toBe('10');
  });
});

describe('latches', () => {
  test('resets 2, 3 and none are free, with or without a clock', () => {
    const { latches, inputs } = read(
      '.inputs d\n.clock c\n.latch d p 1\n.latch d q re c 0\n.latch d r 2\n.latch d s re NIL 3\n.latch d t\n.latch d u re c',
    );
    expect(latches.map(({ reset }) => reset)).toEqual([1, 0, 'free', 'free', 'free', 'free']);
    expect(names(inputs)).toEqual(['d']);
  });

  test.each([
    ['.latch d p re c1 0\n.latch d q re c2 0', "several clocks are read as one: 'c1' (rising), 'c2' (rising)"],
    ['.latch d p re c1 0\n.latch d q fe c1 0', "'c1' (rising), 'c1' (falling)"],
    ['.latch d p ah c1 0', "level-sensitive latches are read as stepping on the one clock: 'p'"],
    ['.names c1 d g\n11 1\n.latch d p re g 0', "clock 'g' comes from logic"],
    ['.latch lost p 0', "net 'lost' has no driver, and is read as a free input"],
  ])('%j warns', async (body, warning) => {
    expect(await messagesFor('t.blif', `.inputs d c1 c2\n${body}`)).toEqual([expect.stringMatching(/warning/)]);
    expect((await messagesFor('t.blif', `.inputs d c1 c2\n${body}`))[0]).toContain(warning);
  });
});

describe('hierarchies', () => {
  test("each instance has its own latch, in the file's order", () => {
    const top =
      '.model top\n.inputs a\n.outputs c\n.subckt bit in=a out=b\n.latch b mid 1\n.subckt bit out = c in= mid\n.cname high\n.end\n';
    const circuit = read(top + BIT);
    expect(names(circuit.latches)).toEqual(['bit_0.q', 'mid', 'high.q']);
    expect(netTable(circuit, 'c')).toBe('1111'.padStart(16, '0'));
  });

  test('an output may be bound twice, or be an input passed through', () => {
    const circuit = read(
      '.model top\n.inputs a\n.outputs p q r\n.subckt m x=a x=p y=q y=r\n.model m\n.inputs x\n.outputs x y\n.names x y\n0 1',
    );
    expect(['p', 'q', 'r'].map((name) => netTable(circuit, name))).toEqual(['01', '10', '10']);
  });

  test('the top is the first model that no other uses, unless one is chosen', () => {
    const text = `${BIT}.model pair\n.inputs a\n.subckt bit in=a out=b\n.subckt bit in=b\n.end`;
    expect([read(text).latches.length, read(text, { top: 'bit' }).latches.length]).toEqual([2, 1]);
    expect(() => read(text, { top: 'nope' })).toThrow("the models are 'bit', 'pair'");
  });

  test('.search resolves against the file that says it, and reads each file once', async () => {
    const disk = { 'lib/all.blif': '.search ./cells/bit.blif\n.search ../src/top.blif', 'lib/cells/bit.blif': BIT };
    const main = {
      name: 'src/top.blif',
      content: '.search ..\\lib\\all.blif\n.search ../lib/all.blif\n.model top\n.inputs a\n.subckt bit in=a',
    };
    const fromDisk = await loadCircuit([main], {}, { readFile: async (name) => disk[name] && Buffer.from(disk[name]) });
    const dropped = await loadCircuit([
      main,
      { name: 'all.blif', content: '.search cells/bit.blif' },
      { name: 'bit.blif', content: BIT },
    ]);
    for (const { circuit, diagnostics } of [fromDisk, dropped])
      expect([diagnostics, circuit.latches.length]).toEqual([[], 1]);
    expect((await messagesFor(main.name, main.content))[0]).toBe(
      "src/top.blif:1:9: error: cannot find the file 'lib/all.blif'",
    );
  });

  const tower = (depth, copies) =>
    range(depth)
      .map(
        (level) =>
          `.model m${level}\n.inputs a\n${level + 1 < depth ? `.subckt m${level + 1} a=a\n`.repeat(copies) : '.latch a q 0\n'}`,
      )
      .join('');

  test('limits are refused before anything is copied', () => {
    expect(read(tower(256, 1)).latches).toHaveLength(1);
    expect(() => read(tower(257, 1))).toThrow('limit of 256');
    expect(() => read(tower(20_000, 1))).toThrow('limit of 256');
    expect(() => read(tower(200, 2))).toThrow('limit of 10 million gates');
  });
});

test.each([
  ['.names a y\n1 1\n0 0', '6:3: error: a cover lists rows for 1 or rows for 0'],
  ['.names a y\n2 1', "5:1: error: a row of a cover holds only 0, 1 and -, but this has '2'"],
  ['.names a y\n11', '5:1: error: a row needs 1 input, a space'],
  ['.name a y\n1 1', "4:1: error: unknown directive '.name'; did you mean '.names'?"],
  ['.latch a y 4', "4:12: error: a latch's reset is 0, 1, 2 or 3"],
  ['.latch a y up a', "4:12: error: a latch's type"],
  ['.gate nand2 a=a b=a O=y', '4:1: error: .gate needs a cell library'],
  ['.subckt bit inn=a out=y', "4:13: error: model 'bit' has no port 'inn'; did you mean 'in'?"],
  ['.subckt bit in=y out=a', "4:22: error: net 'a' has two drivers"],
  ['.subckt bit in=a out=y\n.subckt bit in=a out=y', "5:22: error: net 'y' has two drivers"],
  ['.subckt bti in=a out=y', "4:9: error: there is no model 'bti'; did you mean 'bit'?"],
  ['.subckt bit in=y out=y', 'combinational loop'],
  ['.subckt top a=a y=y', "model 'top' contains itself"],
  ['.start_kiss\n.i 1\n.end_kiss', '4:1: error: a KISS2 state table is read only where'],
  ['.subckt box\n.model box\n.blackbox', '6:1: error: a .blackbox model'],
  ['.end\n.latch a y 0', '5:1: error: '],
  ['.model bit', "model 'bit' is already defined"],
])('%j is refused', (body, message) => {
  expect(() => read(`.model top\n.inputs a\n.outputs y\n${body}\n.end\n${BIT}`)).toThrow(message);
});
