import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { range } from '../support/numbers.ts';
import { abcPath, scratchFolder } from '../testing/cli.ts';
import { ExplicitGraph } from '../testing/explicit-search.ts';
import { randomCircuit } from '../testing/random-circuit.ts';
import { meaningOf, netTable } from '../testing/readings.ts';
import { readCircuit } from './load.ts';
import { writeBlifWithDontCares, writeCircuit } from './save.ts';

const SMALL = { latches: 3, inputs: 2 };
const roundTrip = (circuit, format, options) =>
  readCircuit(`t.${format}`, writeCircuit(circuit, format).bytes, options);

test.each(['aag', 'aig'])('%s keeps behaviour, names, resets and every kind of property', (format) => {
  for (const seed of range(60)) {
    const circuit = randomCircuit(seed, { ...SMALL, justice: seed % 3, fairness: seed % 2 });
    expect(meaningOf(roundTrip(circuit, format))).toEqual(meaningOf(circuit));
  }
});

test.each(['bench', 'blif'])('%s keeps behaviour, resets and the name of every net', (format) => {
  for (const seed of range(60)) {
    const circuit = randomCircuit(seed, { ...SMALL, bad: 0, constraints: 0 });
    const hasFree = circuit.latches.some(({ reset }) => reset === 'free');
    const copy = roundTrip(circuit, format, format === 'bench' ? { init: 'free' } : {});
    expect(meaningOf(copy)).toEqual(meaningOf(circuit));
    for (const { name } of circuit.nets) expect(netTable(copy, name)).toBe(netTable(circuit, name));
    expect(writeCircuit(circuit, format).warnings).toHaveLength(hasFree && format === 'bench' ? 1 : 0);
  }
});

test.each(['bench', 'blif'])('%s warns of each kind of property, and keeps bad states as outputs', (format) => {
  const circuit = randomCircuit(1, { ...SMALL, bad: 1, constraints: 1, justice: 1, fairness: 1 });
  const warnings = writeCircuit(circuit, format).warnings.join('\n');
  for (const name of ['b0', 'c0', 'j0', 'f0']) expect(warnings).toContain(`'${name}'`);
  expect(meaningOf(roundTrip(circuit, format)).outputs).toContainEqual(meaningOf(circuit).bad[0]);
});

test.each(['bench', 'blif'])('%s renames, with a warning, what it cannot spell or tell apart', (format) => {
  const circuit = readCircuit(
    't.aag',
    'aag 3 2 0 4 1\n2\n4\n6\n6\n3\n1\n6 2 5\ni0 a #b\ni1 a__b\no0 y\no1 y\no2 a__b\no3 z\\\n',
  );
  const tables = ({ outputs }) => outputs.map(([, table]) => table);
  expect(tables(meaningOf(roundTrip(circuit, format)))).toEqual(tables(meaningOf(circuit)));
  expect(writeCircuit(circuit, format).warnings.join()).toContain("'a #b' as 'a__b'");
});

describe.skipIf(!abcPath)('ABC', () => {
  const file = scratchFolder();
  const abc = (script) => execFileSync(abcPath, ['-q', script], { encoding: 'utf8' });
  const circuits = range(8)
    .map((seed) => randomCircuit(seed, { latches: 6, inputs: 2, constraints: 0, bad: seed % 2 }))
    .map((circuit) => ({
      ...circuit,
      latches: circuit.latches.map((latch) => ({ ...latch, reset: latch.reset === 1 ? 1 : 0 })),
    }));

  test.each(['bench', 'blif', 'aig'])('finds in our %s the states that explicit search does', (format) => {
    const reach = (circuit, index) =>
      `read ${file(`${index}.${format}`, writeCircuit(circuit, format).bytes)}; strash; reach -y -v`;
    const runs = abc(circuits.map(reach).join('; '))
      .split(/Reachability analysis (?:completed|is stopped)/)
      .slice(1);
    const counts = runs.map((text) => Number(/Reachable states = (\d+)/.exec(text)[1]));
    expect(counts).toEqual(circuits.map((circuit) => new ExplicitGraph(circuit).distances.size));
  });

  test.each(['write_bench', 'write_bench -l', 'write_blif', 'write_aiger -s'])(
    '%s gives us back the same logic',
    (command) => {
      const functions = (circuit) => meaningOf(circuit).latches.map(([name, , next]) => [name, next]);
      const circuit = { ...circuits[0], latches: circuits[0].latches.map((latch) => ({ ...latch, reset: 0 })) };
      const copy = file(`copy.${/_(aig|blif|bench)/.exec(command)[1]}`);
      const mapping = command === 'write_bench' ? 'if -K 5;' : '';
      abc(`read ${file('in.blif', writeCircuit(circuit, 'blif').bytes)}; strash; ${mapping} ${command} ${copy}`);
      expect(functions(readCircuit(copy, readFileSync(copy)))).toEqual(functions(circuit));
    },
  );

  test("reads the don't-cares beside the logic, and we skip them", () => {
    const circuit = readCircuit('t.bench', 'INPUT(x)\nOUTPUT(y)\np = DFF(y)\nq = DFF(p)\ny = XOR(x, q)');
    const { bytes } = writeBlifWithDontCares(
      circuit,
      readCircuit('d.bench', 'INPUT(a)\nINPUT(b)\nOUTPUT(d)\nd = AND(a, b)'),
    );
    abc(`read ${file('dc.blif', bytes)}; exdc_get; write_blif ${file('network.blif')}`);
    expect(netTable(readCircuit('network.blif', readFileSync(file('network.blif'))), 'y')).toBe('00000011');
    expect(meaningOf(readCircuit('dc.blif', bytes))).toEqual(meaningOf(circuit));
  });
});
