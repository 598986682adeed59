import { describe, expect, it } from 'vitest';
import { readCircuit } from '../circuit/load.ts';
import { propertiesOf } from './property.ts';
import { writeVcd } from './vcd.ts';
import { readWitness, replayWitness, writeWitness } from './witness.ts';

/** A latch that takes the input. It is bad when set, and the justice property asks for it again and again. */
const follower = readCircuit('follower.aag', 'aag 2 1 1 0 0 1 0 1\n2\n4 2\n4\n1\n4\n');
const replay = (text, circuit = follower) =>
  replayWitness(circuit, propertiesOf(circuit), readWitness(circuit, 'w', text));
const frames = (...rows) => rows.map((row) => Uint8Array.from(row, Number));

describe('witnesses', () => {
  it('cuts a safety witness at its first bad frame, through comments, x and CRLF', () => {
    const [{ property, trace, fault }] = replay('c a comment\r\n0\r\nj0\r\n.\r\n1\r\nb0\r\nx\r\n1\r\nx\r\n0\r\n.\r\n');
    expect([property, trace.inputs.length, fault]).toEqual([0, 2, undefined]);
  });

  it('finds the loop of a justice witness, and writes it back the same', () => {
    const text = '1\nj0\n0\n1\n1\n.\n';
    const [{ property, trace, fault }] = replay(text);
    expect([property, trace.loop, fault]).toEqual([1, 1, undefined]);
    expect(writeWitness(follower, propertiesOf(follower)[1], trace)).toBe(text);
    expect(replay('1\nj0\n0\n0\n.\n')[0].fault).toContain('misses a justice');
  });

  it('reads every witness of a file', () => {
    const two = readCircuit('two.aag', 'aag 3 1 2 0 0 2\n2\n4 2\n6 3\n4\n6\n');
    const text = '1\nb0\n00\n1\n0\n.\n1\nb1\n00\n0\n0\n.\n';
    expect(replay(text, two)).toMatchObject([0, 1].map((property) => ({ property, fault: undefined })));
    expect(replayWitness(two, propertiesOf(two).slice(1), readWitness(two, 'w', text))).toMatchObject([
      { fault: undefined },
    ]);
  });

  it('takes the empty lines of a circuit without inputs', () => {
    const toggle = readCircuit('toggle.aag', 'aag 1 0 1 0 0 1\n2 3\n2\n');
    expect(replay('1\nb0\n0\n\n\n.\n', toggle)).toMatchObject([{ fault: undefined, trace: { inputs: { length: 2 } } }]);
  });

  it.each([
    ['1\nb0\n0\n11\n.\n', 4, 'this line has 2 values, but the circuit has 1 input'],
    ['1\nb0\n0\n?\n.\n', 4, "expected 0, 1 or x, but found '?'"],
    ['0\nb0\n.\n', 1, 'it holds no counterexample: no status line is 1'],
    ['1\nb0\n0\n.\n', 4, 'a witness needs a first state and at least one line of inputs'],
  ])('refuses %j', (text, line, message) => {
    expect(readWitness(follower, 'w', text)).toMatchObject({ line, message });
  });
});

it('dumps buses as vectors, dotted names in scopes, and only what changes', () => {
  const circuit = readCircuit('top.bench', 'INPUT($end)\nOUTPUT(u.q[1])\nu.q[0] = DFF($end)\nu.q[1] = DFF(u.q[0])');
  const lines = writeVcd(circuit, { initial: Uint8Array.of(0, 0), inputs: frames('1', '1', '0') }).split('\n');
  expect(lines.slice(2).join(' ')).toBe(
    '$scope module top $end $var wire 1 ! _$end $end $scope module u $end $var wire 2 " q [1:0] $end $upscope $end ' +
      '$upscope $end $enddefinitions $end #0 $dumpvars 1! b00 " $end #1 b01 " #2 0! b11 " #3 ',
  );
});

it('dumps a bus with its declared range, and the bits around a gap under their own indices', () => {
  const names = ['c[0]', 'c[1]', 'g[1].d[4]', 'g[1].d[5]', 'q[0]', 'q[2]', 'q[5]'];
  const netlist = readCircuit('top.bench', names.map((name) => `${name} = DFF(${name})`).join('\n'));
  const circuit = { ...netlist, buses: [{ name: 'c', left: 0, right: 1 }] };
  const vcd = writeVcd(circuit, { initial: Uint8Array.of(0, 1, 1, 0, 0, 0, 1), inputs: frames('') });
  for (const part of ['2 ! c [0:1]', 'b01 !', 'module g[1]', '2 " d [5:4]', 'b01 "', '1 % q[5]', '\n1%']) {
    expect(vcd).toContain(part);
  }
});
