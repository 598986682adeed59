/** Whether a run stays linear in the number of latches: registers of independent bits, as whole processes. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { powerOfTwo, range } from '../../src/support/numbers.ts';
import { expectRight, ringside, type Suite, table } from '../harness.ts';

/** The .bench lines of one bit. */
const BITS: Record<string, (bit: number) => string> = {
  plain: (bit) => `INPUT(d${bit})\nq${bit} = DFF(d${bit})`,
  toggling: (bit) => `INPUT(d${bit})\nq${bit} = DFF(n${bit})\nn${bit} = XOR(q${bit}, d${bit})`,
  'with one enable': (bit) => `INPUT(d${bit})\nq${bit} = DFF(n${bit})\nn${bit} = MUX(load, d${bit}, q${bit})`,
};

export const suite: Suite = {
  title: 'A register of 1,000 and of 10,000 latches',
  async run({ wants }) {
    const folder = mkdtempSync(join(tmpdir(), 'ringside-'));
    const row = table('Register', '1,000 s', '10,000 s', 'Ratio', 'Ratio without start-up');
    for (const [kind, bitOf] of Object.entries(BITS).filter(([name]) => wants(name))) {
      const runs = [];
      for (const width of [1000, 10_000]) {
        const file = join(folder, 'register.bench');
        writeFileSync(file, ['INPUT(load)', 'OUTPUT(q0)', ...range(width).map(bitOf), ''].join('\n'));
        const run = await ringside(['reach', file]);
        expectRight(run.json.states === String(powerOfTwo(width)), `the ${kind} register of ${width} bits`);
        runs.push(run);
      }
      const [small, large] = runs;
      const ratios = [large.seconds / small.seconds, large.json.seconds / small.json.seconds];
      row(kind, small.seconds.toFixed(2), large.seconds.toFixed(2), ...ratios.map((ratio) => ratio.toFixed(1)));
    }
    rmSync(folder, { recursive: true });
  },
};
