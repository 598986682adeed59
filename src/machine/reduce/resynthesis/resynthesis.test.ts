import { describe, expect, it } from 'vitest';
import { type Circuit, gateCount } from '../../../circuit/circuit.ts';
import { readCircuit } from '../../../circuit/load.ts';
import { sizeOf } from '../../../circuit/observed.ts';
import { Budget } from '../../../support/budget.ts';
import { Random } from '../../../support/random.ts';
import { sameFromReset } from '../../../testing/same-behaviour.ts';
import { balance } from './balance.ts';
import { Resubstitution } from './resubstitute.ts';
import { rewrite } from './rewrite.ts';
import { ALL_ROWS, CUT_VARIABLES, structuresOf } from './small-functions.ts';

const pass = { budget: Budget.unlimited, random: new Random(1), mostLevels: 99, zeroGain: false };
const logic = (...lines: string[]): Circuit =>
  readCircuit('logic.bench', [...[...'abcdef'].map((name) => `INPUT(${name})`), 'OUTPUT(y)', ...lines].join('\n'));
const resubstituted = (circuit: Circuit): Circuit => new Resubstitution(circuit, pass.random).run(circuit, pass).after;

describe('resynthesis', () => {
  it('has only structures that compute their function', () => {
    const wrong: number[] = [];
    for (let table = 0; table <= ALL_ROWS; table += 97) {
      for (const { gates, output } of structuresOf(table)) {
        const tables = [0, ...CUT_VARIABLES];
        const tableOf = (literal: number): number => tables[literal >> 1] ^ ((literal & 1) * ALL_ROWS);
        for (let at = 0; at < gates.length; at += 2) tables.push(tableOf(gates[at]) & tableOf(gates[at + 1]));
        if (tableOf(output) !== table) wrong.push(table);
      }
    }
    expect(wrong).toEqual([]);
    const [a, b, c, d] = CUT_VARIABLES;
    const gatesFor = (table: number): number => structuresOf(table)[0].gates.length / 2;
    expect([a & b & c, (a & b) | (a & c) | (b & c), a ^ b ^ c ^ d].map(gatesFor)).toEqual([2, 4, 9]);
  });

  it('balances a chain', () => {
    const chain = logic('p = AND(a, b)', 'q = AND(p, c)', 'r = AND(q, d)', 's = AND(r, e)', 'y = AND(s, f)');
    expect(sizeOf(balance(chain, pass.budget, pass.random))).toMatchObject({ gates: 5, levels: 3 });
  });

  it.each([
    [
      'factors by rewriting',
      (of: Circuit) => rewrite(of, pass),
      logic('p = AND(a, b)', 'q = AND(a, c)', 'y = OR(p, q)'),
      2,
    ],
    [
      'reuses a gate over more inputs than a cut has',
      resubstituted,
      logic('OUTPUT(z)', 'z = AND(a, c, e, b, d)', 'y = AND(a, b, c, d, e, f)'),
      5,
    ],
    [
      'drops an operand that cannot be observed',
      resubstituted,
      logic('p = AND(a, b)', 'q = OR(p, c)', 'r = OR(p, d)', 'OUTPUT(z)', 'y = AND(q, a)', 'z = AND(r, a)'),
      4,
    ],
  ])('%s', (_, transform, circuit, gates) => {
    expect(gateCount(circuit)).toBeGreaterThan(gates);
    expect(gateCount(transform(circuit))).toBe(gates);
    expect(sameFromReset(circuit, transform(circuit))).toBe(true);
  });
});
