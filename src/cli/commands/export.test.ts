import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readCircuit } from '../../circuit/load.ts';
import { writeCircuit } from '../../circuit/save.ts';
import { evaluate, literalValue } from '../../circuit/simulator.ts';
import { ringside, scratchFolder } from '../../testing/cli.ts';
import { ExplicitGraph } from '../../testing/explicit-search.ts';
import { randomCircuit } from '../../testing/random-circuit.ts';

const file = scratchFolder();
const graph = new ExplicitGraph(randomCircuit(3, { latches: 6, inputs: 2, constraints: 0 }));
const model = file('model.aag', writeCircuit(graph.circuit, 'aag').bytes);
const isReachable = graph.states.map((_, code) => graph.distances.has(code));

function exported(flag, name) {
  expect(ringside('reach', model, flag, file(name)).status).toBe(0);
  return readFileSync(file(name));
}

const outputOn = (logic) =>
  graph.states.map((state) => literalValue(evaluate(logic, [], state), logic.outputs[0].literal) === 1);

describe('reach --export', () => {
  it('is tried on a set that is neither tiny nor everything', () => {
    expect(graph.distances.size).toBeGreaterThan(4);
    expect(graph.distances.size).toBeLessThan(64);
  });

  it.each(['set.aag', 'set.aig', 'set.blif'])(
    'writes %s with an input for each latch and an output that is 1 on the set',
    (name) => {
      const logic = readCircuit(name, exported('--export', name));
      expect(logic.inputs.map(({ name }) => name)).toEqual(graph.circuit.latches.map(({ name }) => name));
      expect(outputOn(logic)).toEqual(isReachable);
    },
  );

  it('writes clauses that hold exactly on the set', () => {
    const lines = String(exported('--export', 'set.cnf')).trim().split('\n');
    const clauses = lines.filter((line) => !/^[cp]/.test(line)).map((line) => line.split(' ').slice(0, -1).map(Number));
    // The gates' variables are defined in order, so each clause either decides one or is a test.
    const holds = (state) => {
      const values = [undefined, ...state];
      return clauses.every((clause) => {
        const open = clause.filter((literal) => values[Math.abs(literal)] !== (literal > 0 ? 0 : 1));
        if (open.length === 1) values[Math.abs(open[0])] = open[0] > 0 ? 1 : 0;
        return open.length > 0;
      });
    };
    expect(graph.states.map(holds)).toEqual(isReachable);
  });

  it('writes a graph', () => {
    expect(String(exported('--export', 'set.dot'))).toMatch(/digraph[\s\S]*q\d[\s\S]*dashed/);
  });

  it("writes the circuit with the other states as don't cares", () => {
    const [logic, dontCares] = String(exported('--export-exdc', 'cares.blif')).split('.exdc');
    expect(readCircuit('logic.blif', logic).latches).toHaveLength(6);
    expect(dontCares).toContain('.names');
  });

  it.each([
    ['set.png', /extension must be one of aag/],
    ['absent/set.aag', /cannot write .*no such file or folder/],
  ])('refuses %s before it runs', (name, cause) => {
    expect(ringside('reach', model, '--export', file(name))).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(cause),
    });
    expect(existsSync(file(name))).toBe(false);
  });
});
