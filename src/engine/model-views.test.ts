/** What the views get of a model whose encoding adds latches. */
import { expect, it } from 'vitest';
import { Arena } from '../bdd/arena.ts';
import { cubeValues } from '../circuit/bus-values.ts';
import { loadCircuit } from '../circuit/load.ts';
import { withEncodingUnread } from '../circuit/model/encoding-unread.ts';
import { parseState } from '../circuit/parse-state.ts';
import { SchematicSource } from '../circuit/schematic/schematic.ts';
import { prepareProperties } from '../evidence/prepare.ts';
import { cubeOf } from '../explain/cubes.ts';
import { coreOfModel } from '../explain/model-core.ts';
import { variableName } from '../machine/variables.ts';
import { Budget } from '../support/budget.ts';
import { drawBdd } from './queries/sets/draw-bdd.ts';
import { runHere } from './run-here.ts';

const load = async (text) => (await loadCircuit([{ name: 'm.smv', content: `MODULE main\n${text}` }])).circuit;
const circuit = await load(`VAR up : boolean; n : 0..3;
  INIT n = 0 & up | n = 1 & !up
  TRANS next(n) = n + 1 & next(up) = up`);
const context = { arena: new Arena(), budget: Budget.unlimited, report: () => {} };

it('the BDD and the schematic leave those latches out', async () => {
  expect(circuit.latches.slice(3).map(({ name }) => name)).toEqual(['$initial', '$halted']);
  const { set } = (await runHere({ circuit, verb: 'reach', strategy: 'bfs' })).answer;
  const { variables, count } = drawBdd(context, { circuit, source: { set }, complementEdges: false });
  expect(variables.map((variable) => variableName(circuit, variable)).sort()).toEqual(['n[0]', 'n[1]', 'up']);
  expect(count).toBe(7n);
  const { parts } = new SchematicSource(withEncodingUnread(circuit)).around([], 1000);
  expect(parts.filter(({ type }) => type === 'DFF')).toHaveLength(3);
  expect(parts.flatMap(({ nets }) => nets).join()).not.toMatch(/\$(halt|initial|valid)/);
});

it('a core that holds only after the initial states gets the values that exclude those too', () => {
  const state = parseState(circuit, 'up = FALSE, n = 0');
  const [, low, high, notInitial] = cubeOf(circuit, state);
  expect(cubeValues(circuit, coreOfModel(circuit, [low, high, notInitial], state, () => false).core)).toEqual([
    { name: 'up', text: 'FALSE' },
    { name: 'n', text: '0' },
  ]);
});

it('a check of LTL alone shows the states that it has met, without the monitor', async () => {
  const counter = await load('VAR n : 0..4;\nASSIGN init(n) := 0; next(n) := (n + 1) mod 4;\nLTLSPEC G F n = 0');
  const { properties } = prepareProperties({ circuit: counter, texts: [] });
  const { steps } = await runHere({ circuit: counter, verb: 'check', strategy: 'bfs', properties, history: true });
  expect([...new Set(steps.flatMap(({ reached }) => reached?.size.states ?? []))]).toEqual([1n, 2n, 3n, 4n]);
});
